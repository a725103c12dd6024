# The tests of the RTL, on RTL that counts lines, and on RTL that counts toggles. See run.sh.
pnl_add_benches(line_benches RTL ${PANELSIM_RTL} FLAGS --coverage-line)
pnl_add_benches(toggle_benches RTL ${PANELSIM_RTL} FLAGS --coverage-toggle --coverage-max-width 32)

# Toggle counters make megabytes of code, most of which runs once.
set_target_properties(toggle_benches PROPERTIES UNITY_BUILD OFF)
get_target_property(once toggle_benches SOURCES)
list(FILTER once INCLUDE REGEX "__Slow\\.cpp$")
set_property(SOURCE ${once} PROPERTY COMPILE_OPTIONS -O0)

foreach(kind line toggle)
  set_property(TARGET ${kind}_benches PROPERTY VERILATOR_COVERAGE ON)
  foreach(bench IN LISTS PANELSIM_PROPERTY_TESTS)
    add_executable(${kind}_${bench} ../cosim/test_${bench}_property.c filter.c)
    target_link_libraries(${kind}_${bench} PRIVATE support panelsim_sim ${kind}_benches)
  endforeach()
endforeach()

include(../parts/parts.cmake)
pnl_add_parts(line RTL ${PANELSIM_RTL} ../parts/parts_bench.sv FLAGS --coverage-line)
set_property(TARGET line_parts PROPERTY VERILATOR_COVERAGE ON)
add_executable(line_edp14 ../cosim/test_edp14.c)
target_link_libraries(line_edp14 PRIVATE support panelsim_sim line_benches)

target_compile_options(panelsim_model_settings INTERFACE --coverage)
target_link_options(panelsim_model INTERFACE --coverage)

file(GLOB units ../unit/*.c)
list(TRANSFORM units REPLACE ".*/(.*)\\.c$" "\\1")
set(properties ${PANELSIM_PROPERTY_TESTS} edp14 ${PANELSIM_PART_TESTS})
list(TRANSFORM properties PREPEND line_)
add_custom_target(covered DEPENDS panelsim_program ${properties} ${units})
