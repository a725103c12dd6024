/* testing.h: what all C tests share. */
#pragma once
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "stream/stream.h"
#include "vpanel/vpanel.h"

#define TEST(name) static void name(void **state __attribute__((unused)))
#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }
#define T cmocka_unit_test

void assert_contains(const char *text, const char *part);

/* `codes` lists every finding, in order, with spaces between. Warnings end in '?', notes in '.'. */
void assert_findings(const struct pnl_findings *findings, const char *codes);

/* From a modeline, link settings such as "link=edp lanes=2", and a pattern. */
struct pnl_signal signal_of(const char *modeline, const char *settings, const char *pattern);

/* A seeded generator: from `low` to `high`, both included. */
int32_t random_between(uint64_t *seed, int32_t low, int32_t high);

/* The rows of this many frames. Free them with free(). */
uint64_t *stream_rows(enum pnl_stream_kind kind, const struct pnl_signal *signal, unsigned frames,
                      size_t *count);

/* How many of a property's `full` cases to run. The plain build runs them all, so the one under
 * sanitizers, where each costs three times as much, runs the first fifth. */
int case_count(int full);
