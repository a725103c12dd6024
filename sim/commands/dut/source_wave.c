#include "source_wave.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"
#include "testbed/source.h"

enum {
    LVDS_SLOTS_IN_A_WORD = 7,
    MOST_PIN_BITS = 64,
    /* Parallel data follows the falling edge by this, so that neither edge races with it. */
    OUTPUT_DELAY_PS = 10,
    MOST_TOGGLES_IN_A_ROW = 2 * MOST_PIN_BITS * LVDS_SLOTS_IN_A_WORD
};

struct source_wave {
    const struct source_pins *pins;
    struct pnl_source *lead_in, *frames; /* The first is NULL once its frame has ended. */
    struct pnl_pins row;
    unsigned bpc;
    int64_t hold_ps;
    struct pnl_clock_walk time; /* Of the next row or slot. */
    uint64_t levels[SOURCE_ROLES];
    struct wire_toggle toggles[MOST_TOGGLES_IN_A_ROW];
    size_t count;
};

static void toggle(struct source_wave *w, int64_t time_ps, unsigned bit)
{
    struct wire_toggle *last = w->count ? &w->toggles[w->count - 1] : NULL;
    if (last && last->time_ps == time_ps && last->word == bit / 32)
        last->bits ^= 1U << bit % 32;
    else
        w->toggles[w->count++] = (struct wire_toggle){time_ps, bit / 32, 1U << bit % 32};
}

static void put(struct source_wave *w, int role, uint64_t value)
{
    const struct source_pin *pin = &w->pins->roles[role];
    for (uint64_t changed = pin->width ? w->levels[role] ^ value : 0; changed;
         changed &= changed - 1) {
        const int n = __builtin_ctzll(changed);
        toggle(w, w->time.time_ps, pin->bits[n]);
        if (pin->inverse_bits[n] != pin->bits[n])
            toggle(w, w->time.time_ps, pin->inverse_bits[n]);
    }
    w->levels[role] = value;
}

static void put_parallel_row(struct source_wave *w)
{
    const struct source_pin *roles = w->pins->roles;
    const unsigned colours[] = {w->row.r, w->row.g, w->row.b};
    uint64_t rgb = 0;
    put(w, ROLE_DE, w->row.de);
    put(w, ROLE_HS, w->row.hs);
    put(w, ROLE_VS, w->row.vs);
    for (int colour = 0; colour < 3; colour++) {
        const struct colour_field field = colour_field_of(roles[ROLE_RGB].width, colour);
        rgb |= (uint64_t)pnl_change_depth(colours[colour], w->bpc, field.width) << field.low;
        put(w, ROLE_R + colour,
            pnl_change_depth(colours[colour], w->bpc, roles[ROLE_R + colour].width));
    }
    put(w, ROLE_RGB, rgb);
    pnl_clock_walk_next(&w->time);
}

static void put_lvds_row(struct source_wave *w)
{
    const unsigned lanes = w->pins->lanes;
    for (int shift = LVDS_SLOTS_IN_A_WORD - 1; shift >= 0; shift--) {
        put(w, ROLE_CLK, w->row.clock_lane >> shift & 1);
        put(w, ROLE_CLKB, w->row.clock_lane >> shift & 1);
        for (unsigned lane = 0; lane < lanes; lane++) {
            put(w, ROLE_D0 + (int)lane, w->row.lanes[lane] >> shift & 1);
            put(w, ROLE_D0B + (int)lane, w->row.lanes[lanes + lane] >> shift & 1);
        }
        pnl_clock_walk_next(&w->time);
    }
}

static void next_row(struct source_wave *w)
{
    if (w->time.time_ps < w->hold_ps)
        return;
    if (w->row.ends_frame) {
        pnl_source_free(w->lead_in);
        w->lead_in = NULL;
    }
    pnl_source_next(w->lead_in ? w->lead_in : w->frames, &w->row);
}

size_t source_wave_read(void *context, uint8_t *buffer, size_t room)
{
    struct source_wave *w = context;
    size_t size = 0;
    while (size + sizeof w->toggles <= room) {
        next_row(w);
        (w->pins->kind == PNL_LINK_LVDS ? put_lvds_row : put_parallel_row)(w);
        /* An empty toggle lets the buffer fill even if no pin ever changes. */
        if (w->row.ends_frame && !w->count)
            w->toggles[w->count++] = (struct wire_toggle){.time_ps = w->time.time_ps};
        memcpy(buffer + size, w->toggles, w->count * sizeof *w->toggles);
        size += w->count * sizeof *w->toggles;
        w->count = 0;
    }
    return size;
}

/* The caller raises the minus wire of a parallel clock. */
static void raise_minus_wires(struct source_wave *w)
{
    for (int role = w->pins->kind == PNL_LINK_LVDS ? ROLE_CLK : ROLE_DE; role < SOURCE_ROLES;
         role++) {
        const struct source_pin *pin = &w->pins->roles[role];
        for (unsigned n = 0; n < pin->width; n++)
            if (pin->inverse_bits[n] != pin->bits[n])
                toggle(w, 0, pin->inverse_bits[n]);
    }
}

/* Skips to the first row after the last active line. */
static void skip_picture(struct source_wave *w, const struct pnl_mode *mode)
{
    const int64_t pixels = (int64_t)mode->v.active * pnl_axis_total(&mode->h);
    for (int64_t row = 0; row <= pixels / (w->pins->dual ? 2 : 1); row++)
        pnl_source_next(w->lead_in, &w->row);
}

struct source_wave *source_wave_open(const struct source_pins *pins,
                                     const struct pnl_request *request, struct pnl_clock clock,
                                     int64_t hold_ps, struct pnl_error *error)
{
    struct source_wave *w = must_allocate(1, sizeof *w);
    *w = (struct source_wave){.pins = pins, .bpc = request->signal.link.bpc, .hold_ps = hold_ps};
    w->lead_in = pnl_source_open(request, NULL, error);
    w->frames = w->lead_in ? pnl_source_open(request, NULL, error) : NULL;
    if (!w->frames) {
        source_wave_free(w);
        return NULL;
    }
    if (pins->kind == PNL_LINK_LVDS)
        clock.edges_per_second *= LVDS_SLOTS_IN_A_WORD;
    else
        clock.start_ps += OUTPUT_DELAY_PS;
    w->time = pnl_clock_walk_from(&clock, pins->kind == PNL_LINK_LVDS ? 0 : 1, 2);
    skip_picture(w, &request->signal.mode);
    raise_minus_wires(w);
    return w;
}

void source_wave_free(struct source_wave *wave)
{
    if (wave) {
        pnl_source_free(wave->lead_in);
        pnl_source_free(wave->frames);
    }
    free(wave);
}
