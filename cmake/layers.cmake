# The layers, from the bottom. Each is a target that sees only its own folders and those of the
# layers that it uses, so an include from anywhere else does not compile.

# pnl_declare_layer(NAME IN model|sim FOLDERS folders... [USES layers...])
function(pnl_declare_layer name)
  cmake_parse_arguments(arg "" "IN" "FOLDERS;USES" ${ARGN})
  set(view ${PROJECT_BINARY_DIR}/${arg_IN}/layers/${name})
  file(REMOVE_RECURSE ${view}) # That removes the links, not what they lead to.
  foreach(folder IN LISTS arg_FOLDERS)
    set(path ${PROJECT_SOURCE_DIR}/${arg_IN}/${folder})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY ${view}/${parent})
    file(CREATE_LINK ${path} ${view}/${folder} SYMBOLIC)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${path}/*.c)
    set_property(GLOBAL APPEND PROPERTY pnl_sources_of_${name} ${sources})
    set_property(GLOBAL APPEND PROPERTY pnl_folders ${path})
  endforeach()
  set(views ${view} ${PROJECT_SOURCE_DIR}/model/include)
  foreach(used IN LISTS arg_USES)
    get_property(more GLOBAL PROPERTY pnl_views_of_${used})
    list(APPEND views ${more})
  endforeach()
  list(REMOVE_DUPLICATES views)
  set_property(GLOBAL PROPERTY pnl_views_of_${name} ${views})
  set_property(GLOBAL APPEND PROPERTY pnl_layers_in_${arg_IN} ${name})
endfunction()

pnl_declare_layer(descriptions IN model FOLDERS base findings mode picture link panel edid builder catalogue)
pnl_declare_layer(transmitters IN model FOLDERS video lvds edp cdc auxch ddc power stream axis top USES descriptions)
pnl_declare_layer(vpanel IN model FOLDERS vpanel USES descriptions)
pnl_declare_layer(testbed IN model FOLDERS testbed api USES transmitters vpanel)

pnl_declare_layer(support IN sim FOLDERS support USES descriptions)
pnl_declare_layer(formats IN sim FOLDERS formats USES support testbed)
pnl_declare_layer(report IN sim FOLDERS report USES formats)
pnl_declare_layer(pinmap IN sim FOLDERS pinmap USES formats)
pnl_declare_layer(pinfind IN sim FOLDERS pinfind USES pinmap)
pnl_declare_layer(judge IN sim FOLDERS judge USES pinmap)
pnl_declare_layer(cosim IN sim FOLDERS cosim USES support testbed)
pnl_declare_layer(design IN sim FOLDERS design USES support)

# What some runs share.
pnl_declare_layer(trace IN sim FOLDERS commands/trace USES cosim formats)
pnl_declare_layer(dump_run IN sim FOLDERS commands/dump_run USES pinfind judge report)

# One run cannot see another.
pnl_declare_layer(sim IN sim FOLDERS commands/sim USES trace judge report)
pnl_declare_layer(bringup IN sim FOLDERS commands/bringup USES trace judge report)
pnl_declare_layer(vectors IN sim FOLDERS commands/vectors USES cosim formats)
pnl_declare_layer(check IN sim FOLDERS commands/check USES dump_run)
pnl_declare_layer(dut IN sim FOLDERS commands/dut USES design cosim dump_run)
pnl_declare_layer(board IN sim FOLDERS commands/board USES formats)
pnl_declare_layer(front IN sim FOLDERS commands/front commands/cli commands/config commands/regress
                  USES sim bringup vectors check dut board)

file(GLOB unplaced LIST_DIRECTORIES true CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/model/* ${PROJECT_SOURCE_DIR}/sim/* ${PROJECT_SOURCE_DIR}/sim/commands/*)
get_property(placed GLOBAL PROPERTY pnl_folders)
list(REMOVE_ITEM unplaced ${placed} ${PROJECT_SOURCE_DIR}/model/include)
foreach(path IN LISTS unplaced)
  file(GLOB sources ${path}/*.c)
  if(sources)
    message(FATAL_ERROR "${path} is in no layer; add it to cmake/layers.cmake")
  endif()
endforeach()

# pnl_add_layered(TARGET model|sim SETTINGS): a static library of all those layers. Each is compiled
# as TARGET_LAYER, with the usage requirements of the interface library SETTINGS.
function(pnl_add_layered target where settings)
  get_property(layers GLOBAL PROPERTY pnl_layers_in_${where})
  add_library(${target} STATIC)
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C)
  foreach(layer IN LISTS layers)
    get_property(sources GLOBAL PROPERTY pnl_sources_of_${layer})
    get_property(views GLOBAL PROPERTY pnl_views_of_${layer})
    add_library(${target}_${layer} OBJECT ${sources})
    target_include_directories(${target}_${layer} PRIVATE ${views} ${panelsim_BINARY_DIR}/${where})
    target_link_libraries(${target}_${layer} PRIVATE ${settings})
    set_target_properties(${target}_${layer} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${target}_${layer}>)
  endforeach()
endfunction()
