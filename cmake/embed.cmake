# Turns data files into C initializers. Editing such a file reconfigures the build.

function(pnl_c_string variable)
  string(REPLACE "\\" "\\\\" text "${${variable}}")
  string(REPLACE "\"" "\\\"" text "${text}")
  string(REPLACE "?" "\\?" text "${text}")
  string(REPLACE "\n" "\\n" text "${text}")
  set(${variable} "\"${text}\"" PARENT_SCOPE)
endfunction()

function(pnl_write_if_changed output text)
  file(WRITE "${output}.new" "${text}")
  file(COPY_FILE "${output}.new" "${output}" ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()

# One {name, text} per file.
function(pnl_embed_texts output)
  set(entries "")
  foreach(path IN LISTS ARGN)
    file(READ "${path}" content)
    cmake_path(GET path FILENAME name)
    pnl_c_string(content)
    string(APPEND entries "{\"${name}\", ${content}},\n")
  endforeach()
  pnl_write_if_changed("${output}" "${entries}" ${ARGN})
endfunction()
