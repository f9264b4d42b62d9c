# Vector loops and threads. No flag here changes the host's floating-point mode or breaks NaN.
include(CheckLibraryExists)
set(vector_libraries "") # for hosts of the static library to link

target_compile_options(cutmech_options INTERFACE
  -fopenmp-simd -fno-math-errno -fno-trapping-math -ffp-contract=fast)

if(CUTMECH_LIBMVEC AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # atan2 arrived in glibc 2.35, the last of the functions that the formulas use.
  check_library_exists(mvec _ZGVdN4vv_atan2 "" CUTMECH_HAS_LIBMVEC)
endif()
if(CUTMECH_LIBMVEC AND CUTMECH_HAS_LIBMVEC)
  target_compile_definitions(cutmech_options INTERFACE CM_LIBMVEC)
  target_link_libraries(cutmech_options INTERFACE mvec)
  list(APPEND vector_libraries -lmvec)
  if(CMAKE_C_COMPILER_ID MATCHES "Clang")
    target_compile_options(cutmech_options INTERFACE -fveclib=libmvec)
  endif()
endif()
if(CMAKE_C_COMPILER_ID MATCHES "Clang")
  # A loop that clang leaves scalar is slower but still right.
  target_compile_options(cutmech_options INTERFACE -Wno-pass-failed)
endif()

if(CUTMECH_OPENMP)
  find_package(OpenMP COMPONENTS C)
  if(OpenMP_C_FOUND)
    target_link_libraries(cutmech_options INTERFACE OpenMP::OpenMP_C)
    list(APPEND vector_libraries ${OpenMP_C_LIBRARIES})
  endif()
endif()
