foreach(folder builtin linux)
  file(GLOB panel_files CONFIGURE_DEPENDS catalogue/${folder}/*.ini)
  pnl_embed_texts(${CMAKE_CURRENT_BINARY_DIR}/${folder}_panels.inc ${panel_files})
endforeach()

file(GLOB ticked video/*.c lvds/*.c edp/*.c cdc/*.c)
set_source_files_properties(${ticked} PROPERTIES UNITY_GROUP ticked)

# pnl_add_model(TARGET [FLAG...]): tests build the same sources again, under sanitizers.
function(pnl_add_model target)
  add_library(${target}_settings INTERFACE)
  target_compile_definitions(${target}_settings INTERFACE PNL_VERSION="${panelsim_VERSION}")
  target_compile_options(${target}_settings INTERFACE ${PANELSIM_WARNINGS} -Wpedantic ${ARGN})
  pnl_add_layered(${target} model ${target}_settings)
  # As one unit, a transmitter's blocks are inlined into its tick. clang-tidy needs them apart.
  if(NOT CMAKE_BUILD_TYPE STREQUAL "Lint")
    set_target_properties(${target}_transmitters PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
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
