# Blocks that are in no transmitter, each against its twin and against what it promises.
add_library(parts_bench STATIC shim.cpp)
verilate(parts_bench PREFIX Vparts_bench TOP_MODULE pnl_parts_bench SOURCES ${PANELSIM_RTL} parts_bench.sv
         INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl/edp ${PROJECT_SOURCE_DIR}/rtl/auxch VERILATOR_ARGS --x-initial unique)
set_target_properties(parts_bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(shim.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # So that clang-tidy finds it.
target_link_libraries(parts_bench PUBLIC Threads::Threads)
foreach(name test_axis test_gearbox)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE support parts_bench)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
