# The baselines have the program's RTL and flags. Only `make bench` builds them.
function(pnl_add_baseline name benches)
  add_executable(baseline_${name} baseline.c)
  target_link_libraries(baseline_${name} PRIVATE panelsim_sim ${benches})
endfunction()

pnl_add_baseline(own panelsim_benches)
pnl_add_benches(bare_benches RTL ${PANELSIM_RTL} PLAIN_CLOCKS)
pnl_add_baseline(bare bare_benches)

set(probes ${CMAKE_CURRENT_SOURCE_DIR}/probes)
foreach(format vcd fst)
  set(flag --trace-${format})
  if(format STREQUAL "vcd" AND verilator_VERSION VERSION_LESS 5.036)
    set(flag --trace)
  endif()
  pnl_add_benches(traced_${format} RTL ${probes}.vlt ${PANELSIM_RTL} ${probes}.sv FLAGS ${flag} PLAIN_CLOCKS)
  pnl_add_baseline(${format} traced_${format})
  # Traced benches do not compile as one unit; link-time optimisation gives them the same inlining.
  set_target_properties(traced_${format} baseline_${format} PROPERTIES UNITY_BUILD OFF INTERPROCEDURAL_OPTIMIZATION ON)
endforeach()

add_executable(finding finding.c)
target_link_libraries(finding PRIVATE panelsim_sim)
