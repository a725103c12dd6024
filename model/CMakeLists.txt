file(GLOB panel_files CONFIGURE_DEPENDS panel/builtin/*.ini)
pnl_embed_panels(${CMAKE_CURRENT_BINARY_DIR}/builtin_panels.inc ${panel_files})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
set_property(GLOBAL PROPERTY PANELSIM_MODEL_SOURCES ${sources})

# Tests build the same sources again, under sanitizers.
function(pnl_add_model target type)
  get_property(sources GLOBAL PROPERTY PANELSIM_MODEL_SOURCES)
  add_library(${target} ${type} ${sources})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${panelsim_SOURCE_DIR}/model/include>
                                       PRIVATE ${panelsim_BINARY_DIR}/model)
  target_compile_definitions(${target} PRIVATE PNL_VERSION="${panelsim_VERSION}")
  target_compile_options(${target} PRIVATE ${PANELSIM_WARNINGS} -Wpedantic)
endfunction()

# One set of objects makes both libraries. The shared one exports only what is marked PNL_API.
pnl_add_model(panelsim_model STATIC)
set_target_properties(panelsim_model PROPERTIES OUTPUT_NAME panelsim EXPORT_NAME static
                      POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
add_library(panelsim::static ALIAS panelsim_model)

add_library(panelsim_shared SHARED $<TARGET_OBJECTS:panelsim_model>)
target_include_directories(panelsim_shared INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(panelsim_shared PROPERTIES OUTPUT_NAME panelsim EXPORT_NAME panelsim LINKER_LANGUAGE C
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_dependencies(panelsim_shared panelsim_model)
add_library(panelsim::panelsim ALIAS panelsim_shared)
