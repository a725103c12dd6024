option(PANELSIM_FUZZ "Build only the fuzzers; needs Clang" OFF)
if(PANELSIM_FUZZ)
  # Only the layers that read files are built.
  add_library(readers STATIC)
  foreach(layer support formats pinmap pinfind judge)
    target_sources(readers PRIVATE $<TARGET_OBJECTS:panelsim_sim_${layer}>)
  endforeach()
  target_include_directories(readers INTERFACE $<TARGET_PROPERTY:panelsim_sim,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(readers INTERFACE $<TARGET_PROPERTY:panelsim_sim,INTERFACE_LINK_LIBRARIES>)
  foreach(reader dump capture tmds panel image config)
    add_executable(fuzz_${reader} fuzz/fuzz_${reader}.c)
    target_link_libraries(fuzz_${reader} PRIVATE readers -fsanitize=fuzzer)
  endforeach()
  set(replay commands/config/entries.c commands/config/keys.c commands/config/overrides.c
             commands/config/places.c commands/config/replay.c design/paths/paths.c)
  list(TRANSFORM replay PREPEND ${PROJECT_SOURCE_DIR}/sim/)
  target_sources(fuzz_config PRIVATE ${replay})
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(cmocka REQUIRED IMPORTED_TARGET cmocka)
file(GLOB support CONFIGURE_DEPENDS support/*.c)

# Model, program and test support under a sanitizer, as the libraries panelsim_{model,sim,support}_NAME.
function(pnl_add_variant name)
  pnl_add_model(panelsim_model_${name} -O1 -g ${ARGN})
  pnl_add_sim(panelsim_sim_${name} panelsim_model_${name} -O1 -g ${ARGN})
endfunction()
pnl_add_variant(asan -fsanitize=address,undefined -fno-sanitize-recover=all)
pnl_add_variant(tsan -fsanitize=thread)

foreach(suffix "" _asan)
  add_library(support${suffix} STATIC ${support})
  target_include_directories(support${suffix} PUBLIC support)
  target_compile_definitions(support${suffix} PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(support${suffix} PUBLIC panelsim_sim${suffix} PkgConfig::cmocka)
  file(GLOB programs CONFIGURE_DEPENDS unit/*.c cosim/*.c)
  foreach(source IN LISTS programs)
    cmake_path(GET source STEM name)
    add_executable(${name}${suffix} ${source})
    target_link_libraries(${name}${suffix} PRIVATE support${suffix} panelsim_sim${suffix} panelsim_benches)
    add_test(NAME ${name}${suffix} COMMAND ${name}${suffix})
    list(APPEND built ${name}${suffix})
  endforeach()
endforeach()
target_compile_definitions(support_asan PRIVATE UNDER_SANITIZERS)

# tests/mutate/run.sh and tests/coverage/run.sh set these, in build folders of their own.
set(PANELSIM_PROPERTY_TESTS lvds edp power training sink mishap)
if(PANELSIM_MUTANTS)
  add_subdirectory(mutate)
  return()
elseif(PANELSIM_COVERAGE)
  add_subdirectory(coverage)
  return()
endif()

add_subdirectory(parts)

function(pnl_add_program name sim benches)
  add_executable(${name} ${PROJECT_SOURCE_DIR}/sim/main.c)
  target_link_libraries(${name} PRIVATE ${sim} ${benches})
endfunction()
pnl_add_program(panelsim_asan panelsim_sim_asan panelsim_benches)
pnl_add_program(panelsim_tsan panelsim_sim_tsan panelsim_benches)

# A second program whose RTL has planted faults.
set(faulty ${CMAKE_CURRENT_BINARY_DIR}/faulty)
set(faulty_rtl ${PANELSIM_RTL})
# pnl_plant_fault(FILE SOUND BROKEN [SOUND BROKEN])
function(pnl_plant_fault file)
  set(source ${PROJECT_SOURCE_DIR}/rtl/${file})
  file(READ ${source} changed)
  math(EXPR last "${ARGC} - 1")
  foreach(sound RANGE 1 ${last} 2)
    math(EXPR broken "${sound} + 1")
    set(text "${changed}")
    string(REPLACE "${ARGV${sound}}" "${ARGV${broken}}" changed "${text}")
    if(changed STREQUAL text)
      message(FATAL_ERROR "The fault cannot be planted: ${file} has no '${ARGV${sound}}'")
    endif()
  endforeach()
  pnl_write_if_changed(${faulty}/${file} "${changed}" ${source})
  list(TRANSFORM faulty_rtl REPLACE ".*/rtl/${file}$" ${faulty}/${file})
  set(faulty_rtl ${faulty_rtl} PARENT_SCOPE)
endfunction()
# One bit of one pixel of the grey ramp, and a register that has lost its reset.
pnl_plant_fault(video/pattern.sv "{3{top & shade}}" "{3{top & shade}} ^ 30'(x_q == 10'd37 && y_q == 10'd5)")
pnl_plant_fault(edp/blanking.sv "rst_i ? '0 : starts" "starts")
# At 10 bpc, outputs that are right after their clock's rising edge, and wrong between two.
pnl_plant_fault(lvds/lvds_tx.sv "  pnl_video u_video (" "  logic [2:0] slot_q;
  logic request;
  always_ff @(posedge bit_clk_i) slot_q <= rst_i || slot_q == 3'd6 ? '0 : slot_q + 3'd1;
  assign request_o = request ^ (slot_q == 3'd3 && mapping_i > 3'd2);
  pnl_video u_video (" ".request_o," ".request_o(request),")
pnl_plant_fault(edp/tx_core.sv "  pnl_fifo u_fifo (" "  logic fell_q, rose_q, underflow;
  always_ff @(negedge link_clk_i) fell_q <= !rose_q;
  always_ff @(posedge link_clk_i) rose_q <= fell_q;
  assign underflow_o = underflow ^ (fell_q != rose_q && bpc_i == 4'd10);
  pnl_fifo u_fifo (" ".underflow_o" ".underflow_o(underflow)")
pnl_add_benches(panelsim_faulty_benches RTL ${faulty_rtl} TOPS_AT 8000000)
target_compile_options(panelsim_faulty_benches PRIVATE -O1)
pnl_add_program(panelsim_faulty panelsim_sim panelsim_faulty_benches)

# Programs that only bring panels up, with the tops built for other control clocks.
foreach(mhz 14 56)
  pnl_add_benches(panelsim_${mhz}mhz_benches RTL ${PANELSIM_RTL} TOPS_AT ${mhz}000000 ONLY_TOPS)
  target_compile_options(panelsim_${mhz}mhz_benches PRIVATE -O1)
  pnl_add_program(panelsim_${mhz}mhz panelsim_sim panelsim_${mhz}mhz_benches)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS e2e/test_*.sh)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME e2e_${name} COMMAND ${script})
  set_tests_properties(e2e_${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1200
                       ENVIRONMENT "BUILD=${PROJECT_BINARY_DIR}")
endforeach()
add_test(NAME regress COMMAND panelsim_program regress --vectors ${PROJECT_SOURCE_DIR}/vectors)
set_tests_properties(regress PROPERTIES PROCESSORS 2 COST 100)
# The long ones start first, so that no core idles at the end.
set(cost 99)
foreach(name package fuzz formal readme tops board dut dut_builds dut_faults bringup_intervals bringup_edp sim threads dpi
             bringup_lvds)
  set_tests_properties(e2e_test_${name} PROPERTIES COST ${cost})
  math(EXPR cost "${cost} - 1")
endforeach()

# `make check`: what a developer runs after each edit.
set(quick ${built})
list(FILTER quick EXCLUDE REGEX "_asan$|^test_edp_property$")
add_custom_target(quick DEPENDS panelsim_program ${quick})
foreach(name captures check deps explain export help keep refusals regress vectors)
  list(APPEND quick e2e_test_${name})
endforeach()
set_tests_properties(${quick} PROPERTIES LABELS quick)

# `make lint` compiles everything once, with warnings as errors.
file(GLOB other_sources CONFIGURE_DEPENDS bench/*.c fuzz/*.c ${PROJECT_SOURCE_DIR}/examples/*/*.c)
add_library(other_sources OBJECT EXCLUDE_FROM_ALL ${other_sources})
target_link_libraries(other_sources PRIVATE panelsim_sim)
list(FILTER built EXCLUDE REGEX "_asan$")
add_custom_target(linted DEPENDS panelsim_program other_sources ${built})
