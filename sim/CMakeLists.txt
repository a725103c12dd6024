find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET GLOBAL zlib libpng inih jansson libxcvt)
pkg_check_modules(isal QUIET IMPORTED_TARGET GLOBAL libisal)
find_library(PANELSIM_LIBFDT fdt REQUIRED)

file(GLOB filters CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/waves/filters/*.txt)
pnl_embed_texts(${CMAKE_CURRENT_BINARY_DIR}/filters.inc ${filters})

file(GLOB sources CONFIGURE_DEPENDS */*.c)
set_property(GLOBAL PROPERTY PANELSIM_SIM_SOURCES ${sources})

# All of the program but main() and the benches.
function(pnl_add_sim target model)
  get_property(sources GLOBAL PROPERTY PANELSIM_SIM_SOURCES)
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/sim ${PROJECT_SOURCE_DIR}/model
                                       PRIVATE ${PROJECT_BINARY_DIR}/sim)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  target_compile_definitions(${target} PUBLIC _GNU_SOURCE PRIVATE PANELSIM_BIN_TO_LIB="${bin_to_lib}")
  target_compile_options(${target} PUBLIC $<$<COMPILE_LANGUAGE:C>:${PANELSIM_WARNINGS}>)
  target_link_libraries(${target} PUBLIC ${model} PkgConfig::libraries ${PANELSIM_LIBFDT} Threads::Threads m)
  if(PANELSIM_ISAL AND TARGET PkgConfig::isal)
    target_compile_definitions(${target} PRIVATE PANELSIM_ISAL)
    target_link_libraries(${target} PUBLIC PkgConfig::isal)
  endif()
endfunction()

pnl_add_sim(panelsim_sim panelsim_model)
# The DPI library takes single functions from it, and none of the co-simulation.
set_target_properties(panelsim_sim PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_compile_options(panelsim_sim PRIVATE -ffunction-sections -fdata-sections)

# On x86, a prefetch for writing needs this flag. Processors without it ignore the instruction.
include(CheckCCompilerFlag)
check_c_compiler_flag(-mprfchw PANELSIM_HAS_PRFCHW)
if(PANELSIM_HAS_PRFCHW)
  set_property(SOURCE cosim/rtl_side.c PROPERTY COMPILE_OPTIONS -mprfchw)
endif()

pnl_add_benches(panelsim_benches RTL ${PANELSIM_RTL})

add_executable(panelsim_program main.c)
set_target_properties(panelsim_program PROPERTIES OUTPUT_NAME panelsim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(panelsim_program PRIVATE panelsim_sim panelsim_benches)
add_executable(panelsim::program ALIAS panelsim_program)
