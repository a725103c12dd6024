# Builds the benches with Verilator, behind the shim.
find_package(verilator 5.006 REQUIRED HINTS $ENV{VERILATOR_ROOT})
find_package(Threads REQUIRED)

file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/files.f PANELSIM_RTL REGEX "\\.sv$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/files.f)
list(TRANSFORM PANELSIM_RTL PREPEND ${PROJECT_SOURCE_DIR}/rtl/)
set(PANELSIM_PINS_DIR ${panelsim_BINARY_DIR}/pins)
include(${CMAKE_CURRENT_LIST_DIR}/pins.cmake)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PANELSIM_PIN_LIST})
set(PANELSIM_BENCHES lvds_bench edp_bench control_bench)
set(PANELSIM_VERILATOR_FLAGS -O3 --x-assign fast --x-initial unique --noassert)

# pnl_add_benches(TARGET RTL files... [FLAGS verilator flags...] [COVERAGE] [TOPS_AT hertz [ONLY_TOPS]])
# Bring-ups need the benches of the tops, which are built for one control clock.
function(pnl_add_benches target)
  cmake_parse_arguments(arg "COVERAGE;ONLY_TOPS" "TOPS_AT" "RTL;FLAGS" ${ARGN})
  set(cosim ${PROJECT_SOURCE_DIR}/sim/cosim)
  if(arg_COVERAGE)
    set(coverage COVERAGE)
  endif()
  add_library(${target} STATIC ${cosim}/shim.cpp)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/model)
  target_compile_features(${target} PRIVATE cxx_std_17)
  # Enough to inline the search for triggers, of which little is then left. See shim_eval.h.
  target_compile_options(${target} PRIVATE
                         "$<$<CXX_COMPILER_ID:GNU>:--param=max-inline-insns-auto=90;--param=large-function-insns=10000>")
  if(NOT arg_ONLY_TOPS)
    set(benches ${PANELSIM_BENCHES})
    target_compile_definitions(${target} PRIVATE PNL_BLOCK_BENCHES)
  endif()
  if(arg_TOPS_AT)
    list(APPEND benches lvds_top_bench edp_top_bench)
    target_compile_definitions(${target} PRIVATE PNL_TOP_BENCHES)
  endif()
  foreach(bench IN LISTS benches)
    if(bench MATCHES "_top_")
      set(clock -GCLOCK_HZ=${arg_TOPS_AT})
    endif()
    verilate(${target} ${coverage} PREFIX V${bench} TOP_MODULE pnl_${bench}
             SOURCES ${arg_RTL} ${cosim}/${bench}.sv
             INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl/edp ${PROJECT_SOURCE_DIR}/rtl/auxch ${cosim} ${PANELSIM_PINS_DIR}
             VERILATOR_ARGS ${PANELSIM_VERILATOR_FLAGS} ${arg_FLAGS} ${clock})
  endforeach()
  # As one unit, the scheduler is inlined into each step, and the runtime headers are read once.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${target} PUBLIC Threads::Threads)
endfunction()
