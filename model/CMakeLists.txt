foreach(shelf builtin linux)
  file(GLOB panel_files CONFIGURE_DEPENDS catalogue/${shelf}/*.ini)
  pnl_embed_texts(${CMAKE_CURRENT_BINARY_DIR}/${shelf}_panels.inc ${panel_files})
endforeach()

# pnl_add_model(TARGET [FLAG...]): tests build the same sources again, under sanitizers.
function(pnl_add_model target)
  add_library(${target}_settings INTERFACE)
  target_compile_definitions(${target}_settings INTERFACE PNL_VERSION="${panelsim_VERSION}")
  target_compile_options(${target}_settings INTERFACE ${PANELSIM_WARNINGS} -Wpedantic ${ARGN})
  pnl_add_layered(${target} model ${target}_settings)
  target_include_directories(${target} INTERFACE $<BUILD_INTERFACE:${panelsim_SOURCE_DIR}/model/include>)
endfunction()

# One set of objects makes both libraries. The shared one exports only what is marked PNL_API.
pnl_add_model(panelsim_model)
set_target_properties(panelsim_model PROPERTIES OUTPUT_NAME panelsim EXPORT_NAME static)
add_library(panelsim::static ALIAS panelsim_model)

get_target_property(objects panelsim_model SOURCES)
add_library(panelsim_shared SHARED ${objects})
target_include_directories(panelsim_shared INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(panelsim_shared PROPERTIES OUTPUT_NAME panelsim EXPORT_NAME panelsim LINKER_LANGUAGE C
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(panelsim::panelsim ALIAS panelsim_shared)
