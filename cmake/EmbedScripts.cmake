# Writes OUTPUT, the C table that src/bind/scripts.h declares, from the Lua files SCRIPTS under ROOT.
# They stay source text: bytecode would tie the library to one build of Lua.
set(arrays "")
set(entries "")
foreach(script ${SCRIPTS})
  string(REGEX REPLACE "(/init)?\\.lua$" "" module ${script})
  string(REPLACE "/" "." module ${module})
  string(MAKE_C_IDENTIFIER ${script} array)

  file(READ ${ROOT}/${script} bytes HEX)
  string(REGEX REPLACE "(................................)" "\\1\n" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")

  string(APPEND arrays "static const unsigned char ${array}[] = {\n${bytes}0};\n")
  string(APPEND entries "    {\"${module}\", \"@${script}\", ${array}, sizeof ${array} - 1},\n")
endforeach()

file(WRITE ${OUTPUT}
  "#include \"bind/scripts.h\"\n\n${arrays}\nconst cm_script cm_scripts[] = {\n${entries}    {NULL}};\n")
