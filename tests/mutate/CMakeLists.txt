# The co-simulation tests, on a netlist that holds every mutant. See run.sh.
pnl_add_benches(mutant_benches RTL ${PANELSIM_MUTANTS} FLAGS -DPNL_MUTANTS -Wno-fatal -Wno-lint -Wno-UNOPTFLAT)
target_compile_definitions(mutant_benches PRIVATE PNL_MUTANTS)
foreach(bench IN LISTS PANELSIM_PROPERTY_TESTS)
  add_executable(kill_${bench} ../cosim/test_${bench}_property.c)
  target_link_libraries(kill_${bench} PRIVATE support panelsim_sim mutant_benches)
endforeach()
