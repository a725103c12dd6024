file(GLOB panel_files CONFIGURE_DEPENDS panel/builtin/*.ini)
pnl_embed_panels(${CMAKE_CURRENT_BINARY_DIR}/builtin_panels.inc ${panel_files})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
set_property(GLOBAL PROPERTY PANELSIM_MODEL_SOURCES ${sources})

# Tests build the same sources again, under sanitizers.
function(pnl_add_model target type)
  get_property(sources GLOBAL PROPERTY PANELSIM_MODEL_SOURCES)
  add_library(${target} ${type} ${sources})
  target_include_directories(${target} PRIVATE ${panelsim_BINARY_DIR}/model)
  target_compile_definitions(${target} PRIVATE PNL_VERSION="${panelsim_VERSION}")
  target_compile_options(${target} PRIVATE ${PANELSIM_WARNINGS} -Wpedantic)
endfunction()

pnl_add_model(panelsim_model STATIC)
