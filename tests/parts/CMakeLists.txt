# Blocks alone, each against its twin and against what it promises.
include(parts.cmake)
pnl_add_parts(test RTL ${PANELSIM_RTL} parts_bench.sv)
foreach(name IN LISTS PANELSIM_PART_TESTS)
  add_test(NAME test_${name} COMMAND test_${name})
endforeach()
