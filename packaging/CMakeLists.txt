# What `make install` and `make package` ship. The installed tree can be moved as a whole.
include(CMakePackageConfigHelpers)
set(root ${PROJECT_SOURCE_DIR})
set(data ${CMAKE_INSTALL_DATADIR}/panelsim)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/panelsim)

set(targets panelsim_model panelsim_shared)
set(pc_files panelsim)
if(PANELSIM_PROGRAM)
  list(APPEND targets panelsim_dpi panelsim_program)
  list(APPEND pc_files panelsim-dpi)
  set_target_properties(panelsim_program PROPERTIES EXPORT_NAME program)
endif()
add_custom_target(installed DEPENDS ${targets})

install(TARGETS ${targets} EXPORT panelsim INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${root}/model/include/ TYPE INCLUDE)
install(EXPORT panelsim NAMESPACE panelsim:: FILE panelsim-config.cmake DESTINATION ${cmake_folder})
write_basic_package_version_file(panelsim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/panelsim-config-version.cmake DESTINATION ${cmake_folder})

# conda's Verilator links with a toolchain of its own, which does not see the system's libraries.
if(NOT APPLE)
  set(pc_bench_flags " -Wl,--allow-shlib-undefined")
endif()
set(pc_prefix ${CMAKE_INSTALL_PREFIX})
cmake_path(RELATIVE_PATH pc_prefix BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
foreach(name IN LISTS pc_files)
  configure_file(${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

file(READ ${root}/LICENSE own_licence)
configure_file(copyright.in copyright @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright ${root}/README.md ${root}/CHANGELOG.md
              ${root}/CONTRIBUTING.md ${root}/LICENSE TYPE DOC)
install(DIRECTORY ${root}/docs ${root}/examples TYPE DOC USE_SOURCE_PERMISSIONS)
if(NOT PANELSIM_PROGRAM)
  return()
endif()

install(DIRECTORY ${root}/rtl ${root}/vectors ${root}/waves/filters ${root}/sim/design/cells DESTINATION ${data})
install(DIRECTORY ${root}/sim/design/harness/ DESTINATION ${data}/stage)
install(DIRECTORY ${root}/bindings/dpi DESTINATION ${data} FILES_MATCHING REGEX "\\.(svh?|f)$")
install(FILES ${root}/panelsim.core DESTINATION ${data})
install(FILES panelsim.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME panelsim)

# Debian wants these at gzip's best, with no name or time inside.
function(pnl_install_gzipped file folder)
  cmake_path(GET file FILENAME name)
  add_custom_command(OUTPUT ${name}.gz COMMAND gzip -9nc ${file} > ${name}.gz DEPENDS ${file} VERBATIM)
  add_custom_target(panelsim_gzip_${name} ALL DEPENDS ${name}.gz)
  add_dependencies(installed panelsim_gzip_${name})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz DESTINATION ${folder})
endfunction()
configure_file(panelsim.1.in panelsim.1 @ONLY)
pnl_install_gzipped(${CMAKE_CURRENT_BINARY_DIR}/panelsim.1 ${CMAKE_INSTALL_MANDIR}/man1)
pnl_install_gzipped(${CMAKE_CURRENT_SOURCE_DIR}/changelog ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_STRIP_FILES ON)
# A package must name an address. The project has none, and this domain is reserved for examples.
set(CPACK_PACKAGE_CONTACT "The panelsim project <panelsim@example.org>")
set(CPACK_POST_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/repack.cmake)
set(CPACK_PACKAGE_DESCRIPTION
    "A cycle-accurate C model and matching RTL of LVDS and eDP transmitters, and
a virtual panel that judges a design's pins from a dump, from C, or live in a
SystemVerilog bench.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_SOURCE_DIR}/triggers)
# Only for `sim --dut`, the DPI modules and `waves`.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "verilator (>= 5.006), g++, make, pkgconf, gtkwave")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, yosys, iverilog, ghdl, libsdl2-2.0-0")
include(CPack)
