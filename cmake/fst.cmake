# panelsim_fst: GTKWave's FST library with its two packers, compiled from where Verilator ships it.
# Its users include <fstapi.h>, <lz4.h> and <fastlz.h>.
set(fst_sources ${VERILATOR_ROOT}/include/gtkwave)
if(NOT EXISTS ${fst_sources}/fstapi.c)
  message(FATAL_ERROR "${fst_sources}/fstapi.c is missing; Verilator's package should have it")
endif()
find_package(ZLIB REQUIRED)

# A bench with --trace-fst has the same functions. Static and linked after it, these then stay out.
add_library(panelsim_fst STATIC ${fst_sources}/fstapi.c ${fst_sources}/lz4.c ${fst_sources}/fastlz.c)
target_include_directories(panelsim_fst SYSTEM PUBLIC ${fst_sources})
target_compile_definitions(panelsim_fst PRIVATE
                           _GNU_SOURCE FST_CONFIG_INCLUDE="fst_config.h" HAVE_LIBPTHREAD FST_WRITER_PARALLEL)
# It is not ours to mend, and reads unaligned words on purpose.
target_compile_options(panelsim_fst PRIVATE -w -fno-strict-aliasing -fno-sanitize=undefined -ffunction-sections)
target_link_libraries(panelsim_fst PRIVATE ZLIB::ZLIB Threads::Threads)
set_target_properties(panelsim_fst PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
