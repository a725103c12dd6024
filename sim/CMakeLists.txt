find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET GLOBAL zlib liblz4 libpng libjpeg jansson libxcvt libzip yaml-0.1
                  expat icu-i18n icu-uc)
pkg_check_modules(isal QUIET IMPORTED_TARGET GLOBAL libisal)
find_library(PANELSIM_LIBFDT fdt REQUIRED)
find_path(PANELSIM_LIBFDT_HEADERS libfdt.h REQUIRED)

file(GLOB filters CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/waves/filters/*.txt)
pnl_embed_texts(${CMAKE_CURRENT_BINARY_DIR}/filters.inc ${filters})
file(GLOB templates CONFIGURE_DEPENDS commands/board/templates/*.in)
pnl_embed_texts(${CMAKE_CURRENT_BINARY_DIR}/board_templates.inc ${templates})

# pnl_add_sim(TARGET MODEL [FLAG...]): all of the program but main() and the benches.
function(pnl_add_sim target model)
  set(settings ${target}_settings)
  file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  add_library(${settings} INTERFACE)
  target_compile_definitions(${settings} INTERFACE _GNU_SOURCE PANELSIM_BIN_TO_LIB="${bin_to_lib}")
  # The DPI library takes single functions from it, and none of the co-simulation.
  target_compile_options(${settings} INTERFACE
                         "$<$<COMPILE_LANGUAGE:C>:${PANELSIM_WARNINGS};-ffunction-sections;-fdata-sections>" ${ARGN})
  target_link_options(${settings} INTERFACE ${ARGN})
  target_link_libraries(${settings} INTERFACE PkgConfig::libraries ${PANELSIM_LIBFDT} Threads::Threads m)
  target_include_directories(${settings} SYSTEM INTERFACE ${PANELSIM_LIBFDT_HEADERS})
  if(PANELSIM_ISAL AND TARGET PkgConfig::isal)
    target_compile_definitions(${settings} INTERFACE PANELSIM_ISAL)
    target_link_libraries(${settings} INTERFACE PkgConfig::isal)
  endif()
  pnl_add_layered(${target} sim ${settings})
  target_include_directories(${target} INTERFACE ${PROJECT_SOURCE_DIR}/sim ${PROJECT_SOURCE_DIR}/model)
  target_link_libraries(${target} INTERFACE ${model} ${settings})
endfunction()

pnl_add_sim(panelsim_sim panelsim_model)

pnl_add_benches(panelsim_benches RTL ${PANELSIM_RTL} TOPS_AT 8000000)
target_compile_definitions(panelsim_benches PRIVATE $<$<CONFIG:Release>:PNL_FLATTEN>)
# On x86, a prefetch for writing needs this flag. Processors without it ignore the instruction.
include(CheckCCompilerFlag)
check_c_compiler_flag(-mprfchw PANELSIM_HAS_PRFCHW)
if(PANELSIM_HAS_PRFCHW)
  target_compile_options(panelsim_benches PRIVATE -mprfchw)
  set_property(SOURCE commands/trace/trace.c commands/trace/trace_vector.c
               PROPERTY COMPILE_OPTIONS -mprfchw)
endif()

# The window loads SDL2 when it opens, so only the headers are needed here.
pkg_check_modules(sdl2 QUIET sdl2)
if(PANELSIM_SDL2 AND sdl2_FOUND)
  set_property(SOURCE commands/dut/window/window.c PROPERTY COMPILE_DEFINITIONS PANELSIM_SDL2)
  list(TRANSFORM sdl2_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE sdl2_options)
  set_property(SOURCE commands/dut/window/window.c PROPERTY COMPILE_OPTIONS ${sdl2_options})
endif()

add_executable(panelsim_program main.c)
set_target_properties(panelsim_program PROPERTIES OUTPUT_NAME panelsim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(panelsim_program PRIVATE panelsim_sim panelsim_benches)
add_executable(panelsim::program ALIAS panelsim_program)
