/* The vector widths that every loop is compiled for. One is chosen at run time. */
#ifndef CM_CORE_VECTOR_H
#define CM_CORE_VECTOR_H

typedef enum { CM_BASELINE, CM_AVX2, CM_AVX512, CM_WIDTH_COUNT } cm_width;

/* target_clones would be shorter, but exports its resolvers and crashes under ThreadSanitizer. */
#define CM_TARGET_baseline
#if defined(__x86_64__) && defined(__clang__)
#define CM_TARGET_avx2 __attribute__((target("avx2,fma")))
#define CM_TARGET_avx512 __attribute__((target("avx512f,avx512dq,fma")))
#elif defined(__x86_64__)
#define CM_TARGET_avx2 __attribute__((target("avx2,fma")))
#define CM_TARGET_avx512 __attribute__((target("avx512f,avx512dq,fma,prefer-vector-width=512")))
#else
#define CM_TARGET_avx2
#define CM_TARGET_avx512
#endif

/* The widest that this processor runs. */
cm_width cm_widest(void);

#endif
