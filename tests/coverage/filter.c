/* Linked into a test program, it runs only the tests that match the pattern in PANELSIM_ONLY. */
#include <stdlib.h>

#include "testing.h"

__attribute__((constructor)) static void set_filter(void)
{
    cmocka_set_test_filter(getenv("PANELSIM_ONLY"));
}
