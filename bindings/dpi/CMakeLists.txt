# libpanelsim-dpi: the C side of the monitors and sources. It holds all that it needs of the model
# and the program, and exports only the imports.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(panelsim_dpi SHARED ${sources})
target_link_libraries(panelsim_dpi PRIVATE panelsim_sim)
if(APPLE)
  target_link_options(panelsim_dpi PRIVATE LINKER:-dead_strip LINKER:-dead_strip_dylibs)
else()
  target_link_options(panelsim_dpi PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections LINKER:--as-needed)
endif()
set_target_properties(panelsim_dpi PROPERTIES OUTPUT_NAME panelsim-dpi EXPORT_NAME dpi
                      C_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(panelsim::dpi ALIAS panelsim_dpi)

# `panelsim sim --dut` looks for these folders beside the program.
add_dependencies(panelsim_program panelsim_dpi)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/data)
foreach(folder bindings/dpi rtl sim/design/cells)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/data/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/sim/design/harness ${PROJECT_BINARY_DIR}/data/stage SYMBOLIC)
