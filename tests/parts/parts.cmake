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
    verilate(${benches} PREFIX V${bench}_bench TOP_MODULE pnl_${bench}_bench
             SOURCES ${arg_RTL} ${here}/block_benches.sv
             INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl/edp ${PROJECT_SOURCE_DIR}/rtl/auxch ${here}
             VERILATOR_ARGS --x-initial unique -Wno-MULTIDRIVEN ${arg_FLAGS})
  endforeach()
  set_target_properties(${benches} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  # So that clang-tidy finds them.
  set_source_files_properties(${here}/shim.cpp ${here}/blocks.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(${benches} PUBLIC Threads::Threads)
  foreach(name IN LISTS PANELSIM_PART_TESTS)
    add_executable(${prefix}_${name} ${here}/test_${name}.c ${here}/block_steps.c)
    target_link_libraries(${prefix}_${name} PRIVATE support ${benches})
  endforeach()
endfunction()
