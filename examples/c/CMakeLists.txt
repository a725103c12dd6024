cmake_minimum_required(VERSION 3.21)
project(panelsim_examples C)

# With -DPANELSIM_GIT=URL the library is fetched and built; else the installed one is used.
if(PANELSIM_GIT)
  include(FetchContent)
  FetchContent_Declare(panelsim GIT_REPOSITORY ${PANELSIM_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(panelsim)
else()
  find_package(panelsim 1.0 REQUIRED)
endif()

add_executable(clocks clocks.c)
target_link_libraries(clocks PRIVATE panelsim::panelsim)

add_executable(ticks ticks.c)
target_link_libraries(ticks PRIVATE panelsim::panelsim)

add_executable(judge judge.c)
target_link_libraries(judge PRIVATE panelsim::static)
