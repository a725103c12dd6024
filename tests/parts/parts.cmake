set(PANELSIM_PART_TESTS axis gearbox pixels symbols blocks link)

# pnl_add_parts(PREFIX RTL files... [FLAGS verilator flags...])
# The tests of this folder on that RTL, each as the program PREFIX_NAME, and their PREFIX_parts.
# The RTL must have pnl_parts_bench in it.
function(pnl_add_parts prefix)
  cmake_parse_arguments(arg "" "" "RTL;FLAGS" ${ARGN})
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(benches ${prefix}_parts)
  add_library(${benches} STATIC ${here}/shim.cpp ${here}/blocks.cpp)
  foreach(bench parts video attributes fifo mvid pacer packer blanking framer scrambler
                pwm sequencer backlight capabilities edid_reader trainer link core)
    pnl_verilate(${benches} ${bench}_bench RTL ${arg_RTL} ${here}/block_benches.sv INCLUDE_DIRS ${here}
                 FLAGS --x-initial unique -Wno-MULTIDRIVEN ${arg_FLAGS})
  endforeach()
  foreach(name IN LISTS PANELSIM_PART_TESTS)
    add_executable(${prefix}_${name} ${here}/test_${name}.c ${here}/block_steps.c)
    target_link_libraries(${prefix}_${name} PRIVATE support ${benches})
  endforeach()
endfunction()
