# Mends two things in the .deb that CPack has no setting for. It adds maintainer scripts that call
# ldconfig, where Debian wants the trigger alone; and modes follow the umask of whoever builds.
function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
endfunction()

list(FILTER CPACK_PACKAGE_FILES INCLUDE REGEX "\\.deb$")
foreach(package IN LISTS CPACK_PACKAGE_FILES)
  set(tree ${package}.tree)
  run(dpkg-deb --raw-extract ${package} ${tree})
  file(REMOVE ${tree}/DEBIAN/postinst ${tree}/DEBIAN/postrm)
  run(chmod -R u+w,go=rX ${tree})
  run(dpkg-deb --root-owner-group --build ${tree} ${package})
  file(REMOVE_RECURSE ${tree})
endforeach()
