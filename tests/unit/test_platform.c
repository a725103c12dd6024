/* The ways that platform.c takes on systems other than Linux. */
#define PANELSIM_POSIX_ONLY
#include "support/platform.c" /* NOLINT(bugprone-suspicious-include): to build its other half. */

#include "testing.h"

TEST(the_program_is_found_by_its_name)
{
    assert_null(platform_program_folder());
    assert_int_equal(setenv("PATH", "/nowhere::" SOURCE_DIR "/scripts", 1), 0);
    char *expected = realpath(SOURCE_DIR "/scripts", NULL);
    const char *const names[] = {"deps.sh", SOURCE_DIR "/tests/../scripts/deps.sh"};
    for (size_t i = 0; i < PNL_COUNT(names); i++) {
        platform_note_program(names[i]);
        char *folder = platform_program_folder();
        assert_string_equal(folder, expected);
        free(folder);
    }
    platform_note_program("no-such-program");
    assert_null(platform_program_folder());
    free(expected);
}

TEST(descriptors_work_and_close_on_exec)
{
    int ends[2];
    char byte = 0;
    const int file = platform_memory_file();
    assert_true(platform_pipe(ends));
    assert_true(fcntl(ends[0], F_GETFD) & fcntl(ends[1], F_GETFD) & fcntl(file, F_GETFD) &
                FD_CLOEXEC);
    assert_int_equal(pwrite(file, "x", 1, 3), 1);
    assert_int_equal(pread(file, &byte, 1, 3), 1);
    assert_int_equal(byte, 'x');
    assert_true(platform_core_count() >= 1);
}

RUN_TESTS(T(the_program_is_found_by_its_name), T(descriptors_work_and_close_on_exec))
