/* finding FILE named|nameless: writes a VCD of 5,000 signals with a little over two frames of
 * video, and prints the CPU seconds of finding its pins and of reading them. Nameless pins have no
 * DE, which is the slowest kind to find. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pinfind/pinfind.h"

enum { SIGNALS = 5000, PINS = 7, BUSY = 150 /* Changes in each clock. */, LINE = 200, LINES = 60 };

static uint64_t next_random(uint64_t *state)
{
    *state = *state * 6364136223846793005 + 1442695040888963407;
    return *state >> 24;
}

static unsigned width_of(unsigned signal)
{
    static const unsigned pins[PINS] = {1, 1, 1, 8, 8, 8, 1}, others[] = {1, 1, 1, 1, 4, 8, 16, 32};
    return signal < PINS ? pins[signal] : others[signal % 8];
}

static void put_value(FILE *file, unsigned signal, uint64_t value)
{
    const unsigned width = width_of(signal);
    char digits[64];
    for (unsigned i = 0; i < width; i++)
        digits[i] = (char)('0' + (value >> (width - 1 - i) & 1));
    fprintf(file, width > 1 ? "b%.*s %c%c\n" : "%.*s%c%c\n", (int)width, digits, '!' + signal % 90,
            '!' + signal / 90);
}

static void write_header(FILE *file, bool named)
{
    static const char *const pins[PINS] = {"pclk", "hs", "vs", "r", "g", "b", "de"},
                             *const others[] = {"valid", "ready", "busy", "enable",
                                                "state", "count", "addr", "data"};
    fprintf(file, "$timescale 1ns $end\n$scope module tb $end\n");
    for (unsigned i = 0; i < SIGNALS; i++) {
        if (i >= PINS && (i - PINS) % 100 == 0)
            fprintf(file, "%s$scope module unit%u $end\n", i > PINS ? "$upscope $end\n" : "",
                    i / 100);
        if (i < PINS && named)
            fprintf(file, "$var wire %u %c! %s $end\n", width_of(i), '!' + i, pins[i]);
        else if (i != PINS - 1)
            fprintf(file, "$var wire %u %c%c %s%u $end\n", width_of(i), '!' + i % 90, '!' + i / 90,
                    i < PINS ? "net" : others[i % 8], i);
    }
    fprintf(file, "$upscope $end\n$upscope $end\n$enddefinitions $end\n");
}

static void write_changes(FILE *file)
{
    static uint64_t values[SIGNALS];
    uint64_t state = 1;
    for (unsigned clock = 0; clock < 9 * LINE * LINES / 4; clock++) {
        const unsigned x = clock % LINE, y = clock / LINE % LINES;
        const uint64_t de = x < 160 && y < 48, colour = de ? next_random(&state) : 0,
                       pins[PINS] = {1,
                                     x < 168 || x >= 188,
                                     y < 51 || y >= 53,
                                     colour & 255,
                                     colour >> 8 & 255,
                                     colour >> 16 & 255,
                                     de};
        fprintf(file, "#%u\n", 40 * clock);
        for (unsigned i = 0; i < PINS; i++)
            if (!i || !clock || pins[i] != values[i])
                put_value(file, i, values[i] = pins[i]);
        for (unsigned n = 0; n < BUSY; n++) {
            const unsigned i = PINS + (unsigned)(next_random(&state) % (SIGNALS - PINS));
            put_value(file, i, values[i] += i % 8 > 5 ? next_random(&state) : 1);
        }
        fprintf(file, "#%u\n0!!\n", 40 * clock + 20);
    }
}

static void ignore_step(void *context, const struct changes *changes)
{
    (void)context;
    (void)changes;
}

static bool read_pins(struct dump *dump, const struct roles *roles, struct pnl_error *error)
{
    struct changes changes;
    bool ok = true;
    changes_init(&changes, ROLE_COUNT, ignore_step, NULL);
    for (int role = 0; role < ROLE_COUNT; role++)
        if (roles_have(roles, role))
            changes_watch(&changes, roles->pins[role].taps[0], (size_t)role, 0);
    for (bool more = true; ok && more;)
        ok = dump_read(dump, &changes, &more, error);
    changes_free(&changes);
    return ok;
}

int main(int argc, char **argv)
{
    static struct dump dump;
    static struct pin_map pin_map;
    static const struct pnl_request request;
    static const struct pnl_texts no_signals;
    struct pnl_error error = {"the wrong pins were found"};
    FILE *file = argc == 3 ? fopen(argv[1], "w") : NULL;
    if (!file)
        return 2;
    write_header(file, strcmp(argv[2], "named") == 0);
    write_changes(file);
    fclose(file);

    const clock_t start = clock();
    bool ok =
        dump_open_file(&dump, argv[1], (struct dump_hints){0}, &error) &&
        pins_find(&pin_map, &dump, &request, &(struct pin_hints){.signals = &no_signals}, &error);
    const clock_t found = clock();
    ok = ok && read_pins(&dump, &pin_map.roles, &error);
    for (int role = 0; ok && role <= ROLE_B; role++)
        ok = role == ROLE_DE ||
             (roles_have(&pin_map.roles, role) && pin_map.roles.pins[role].taps[0].net->depth == 1);
    printf("%.3f %.3f\n", (double)(found - start) / CLOCKS_PER_SEC,
           (double)(clock() - found) / CLOCKS_PER_SEC);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    dump_close(&dump);
    return !ok;
}
