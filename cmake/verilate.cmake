# Builds the benches with Verilator, behind the shim.
# It is the one that the shell finds, which is also the one that `sim --dut` runs.
execute_process(COMMAND verilator --getenv VERILATOR_ROOT
                OUTPUT_VARIABLE verilator_home OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_package(verilator 5.006 QUIET HINTS $ENV{VERILATOR_ROOT} ${verilator_home} NO_CMAKE_ENVIRONMENT_PATH)
if(NOT verilator_FOUND)
  message(FATAL_ERROR "panelsim needs Verilator 5.006 or newer; versions found: ${verilator_CONSIDERED_VERSIONS}")
endif()
find_package(Threads REQUIRED)

file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/files.f PANELSIM_RTL REGEX "\\.sv$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/files.f)
list(TRANSFORM PANELSIM_RTL PREPEND ${PROJECT_SOURCE_DIR}/rtl/)
set(PANELSIM_PINS_DIR ${panelsim_BINARY_DIR}/pins)
include(${CMAKE_CURRENT_LIST_DIR}/pins.cmake)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PANELSIM_PIN_LIST} ${PANELSIM_INPUT_LIST})
set(PANELSIM_CONVERGE_LIMIT 5000) # shim.cpp holds it against the steps of a batch.
set(PANELSIM_VERILATOR_FLAGS -O3 --x-assign fast --x-initial unique --noassert
    --converge-limit ${PANELSIM_CONVERGE_LIMIT})

# pnl_verilate(TARGET NAME [SHIM file] RTL files... [INCLUDE_DIRS folders...] [FLAGS verilator flags...])
# Adds the module pnl_NAME as the class VNAME. Its C++ is compiled as one unit, together with the shim.
function(pnl_verilate target name)
  cmake_parse_arguments(arg "" "SHIM" "RTL;INCLUDE_DIRS;FLAGS" ${ARGN})
  # Which files Verilator writes depends on its version, and CMake lists them only for a new folder.
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/verilator-${verilator_VERSION}/${target}/${name})
  target_sources(${target} PRIVATE ${arg_SHIM})
  verilate(${target} PREFIX V${name} TOP_MODULE pnl_${name} DIRECTORY ${folder} SOURCES ${arg_RTL}
           INCLUDE_DIRS ${PROJECT_SOURCE_DIR}/rtl/edp ${PROJECT_SOURCE_DIR}/rtl/auxch ${arg_INCLUDE_DIRS}
           VERILATOR_ARGS ${arg_FLAGS})
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(IS_PREFIX folder ${source} NORMALIZE is_generated)
    # clang-tidy knows only the files that are compiled by themselves.
    if(is_generated OR (source STREQUAL "${arg_SHIM}" AND NOT CMAKE_BUILD_TYPE STREQUAL "Lint"))
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${name})
    elseif(source MATCHES "/verilated[a-z_]*\\.cpp$")
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP runtime)
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_compile_features(${target} PRIVATE cxx_std_17)
  target_link_libraries(${target} PUBLIC Threads::Threads)
endfunction()

# pnl_add_benches(TARGET RTL files... [FLAGS verilator flags...] [PLAIN_CLOCKS] [TOPS_AT hertz [ONLY_TOPS]])
# Bring-ups need the benches of the tops, which are built for one control clock. PLAIN_CLOCKS is for
# the benchmark's baselines.
function(pnl_add_benches target)
  cmake_parse_arguments(arg "PLAIN_CLOCKS;ONLY_TOPS" "TOPS_AT" "RTL;FLAGS" ${ARGN})
  set(cosim ${PROJECT_SOURCE_DIR}/sim/cosim)
  add_library(${target} STATIC ${cosim}/shim.cpp)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/model)
  target_compile_definitions(${target} PRIVATE PNL_CONVERGE_LIMIT=${PANELSIM_CONVERGE_LIMIT})
  # The scheduler stores its flags one by one, and a vector load of those stalls the processor.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2> $<$<CXX_COMPILER_ID:GNU>:-fno-tree-vectorize>)
  if(arg_PLAIN_CLOCKS)
    target_compile_definitions(${target} PRIVATE PNL_PLAIN_CLOCKS)
    list(APPEND arg_FLAGS -DPNL_PLAIN_CLOCKS "-GEVAL_PER_EDGE=1'b1")
  endif()
  if(NOT arg_ONLY_TOPS)
    set(benches lvds edp control)
    target_compile_definitions(${target} PRIVATE PNL_BLOCK_BENCHES)
  endif()
  if(arg_TOPS_AT)
    list(APPEND benches lvds_top edp_top)
    target_compile_definitions(${target} PRIVATE PNL_TOP_BENCHES)
  endif()
  foreach(bench IN LISTS benches)
    if(bench MATCHES "_top$")
      set(clock -GCLOCK_HZ=${arg_TOPS_AT})
    endif()
    pnl_verilate(${target} ${bench}_bench SHIM ${cosim}/${bench}_shim.cpp
                 RTL ${arg_RTL} ${cosim}/${bench}_bench.sv INCLUDE_DIRS ${cosim} ${PANELSIM_PINS_DIR}
                 FLAGS ${PANELSIM_VERILATOR_FLAGS} ${arg_FLAGS} ${clock})
  endforeach()
endfunction()
