#include "made_design.h"

#include <stdlib.h>

#include "base/text.h"
#include "commands/dump_run/dump_run.h"
#include "commands/dump_run/pin_report.h"
#include "judge/feed.h"
#include "mode/modeline.h"
#include "support/process.h"

enum { TICKS = 8 /* In a pixel. */, MAX_NETS = 160, DECOY_KINDS = 9 };

/* What a net carries, beside the roles. */
enum { ALL_PINS = ROLE_COUNT, TINY_PINS, DECOY };

struct made_net {
    int kind;
    unsigned low, width;
    bool inside;
    uint64_t seed, value;
};

struct made {
    const struct made_design *design;
    struct made_net nets[MAX_NETS];
    unsigned count;
    uint64_t step;
    double pixel_ps, step_ps;
};

static uint64_t scramble(uint64_t number)
{
    number = (number ^ number >> 31) * 0x9e3779b97f4a7c15;
    return (number ^ number >> 29) * 0xbf58476d1ce4e5b9 >> 20;
}

static bool sync_level(const struct pnl_axis *axis, int64_t at)
{
    const bool active = at >= axis->active + axis->front && at < pnl_axis_total(axis) - axis->back;
    return active == (axis->polarity == PNL_ACTIVE_HIGH);
}

static uint64_t video_at(const struct made_design *d, int role, int64_t pixel)
{
    const struct pnl_mode *mode = &d->mode;
    const int64_t line = pnl_axis_total(&mode->h), frame = pnl_mode_frame_clocks(mode);
    const int64_t late = role == ROLE_VS  ? mode->h.active + mode->h.front
                         : role >= ROLE_R ? d->colour_delay
                                          : 0,
                  at = (pixel + frame - late) % frame, x = at % line, y = at / line;
    const bool de = x < mode->h.active && y < mode->v.active;
    if (role == ROLE_HS || role == ROLE_VS)
        return role == ROLE_HS ? sync_level(&mode->h, x) : sync_level(&mode->v, y + 1);
    if (role == ROLE_DE || !de)
        return de;
    uint64_t bus = 0;
    for (unsigned colour = 0; colour < 3; colour++)
        if (role == ROLE_RGB || role == ROLE_R + (int)colour)
            bus = bus << d->bits[colour] |
                  pnl_change_depth(pnl_channel(pnl_picture_row(d->picture, (int32_t)y)[x], colour),
                                   10, d->bits[colour]);
    return bus;
}

static uint64_t decoy_at(const struct made_net *net, int64_t pixel)
{
    const uint64_t n = (uint64_t)pixel, period = 37 + net->seed % 400;
    switch (net->seed % DECOY_KINDS) {
    case 0:
        return n;
    case 1:
        return n % period;
    case 2:
        return n % period < period / 5; /* PWM. */
    case 3:
        return n / 50 % 12 == 0 ? 0 : n / 50 % 12 > 8 || scramble(n / 50) & 1; /* A UART. */
    case 4:
        return n / (10 * period) & 1;
    case 5:
        return scramble(n + net->seed);
    case 6:
        return n % period == 0;
    case 7:
        return n % period < 32 && n & 2; /* A serial clock in bursts. */
    default:
        return n > 5;
    }
}

static unsigned decoy_width(uint64_t seed)
{
    const uint64_t kind = seed % DECOY_KINDS;
    return kind <= 1 ? 10 : kind == 5 ? 1 + (unsigned)(seed / DECOY_KINDS % 16) : 1;
}

static uint64_t clock_at(const struct made_design *d, int64_t tick)
{
    if (d->clocking == CLOCKED_WITH_ENABLE || d->clocking == CLOCKED_FAST)
        return tick % 2 == 0;
    return (tick % TICKS < TICKS / 2) != (d->clocking == CLOCKED_INVERTED);
}

static uint64_t pin_at(const struct made_design *d, int role, int64_t tick, bool inside)
{
    const int64_t pixel = d->first_pixel + tick / TICKS + inside;
    if (!inside && d->dead_roles >> role & 1)
        return 0;
    if (role == ROLE_CLK || role == ROLE_CE)
        return role == ROLE_CLK ? clock_at(d, tick) : tick % TICKS >= TICKS - 2;
    const uint64_t value = video_at(d, role, pixel);
    if (role == ROLE_DE && d->clocking == CLOCKED_GATING_DE && !inside)
        return value & clock_at(d, tick);
    if (role == ROLE_RGB && d->clocking == CLOCKED_DDR && tick % TICKS >= TICKS / 2)
        return value >> (d->bits[0] + d->bits[1] + d->bits[2]) / 2;
    return value;
}

static uint64_t net_at(const struct made_design *d, const struct made_net *net, int64_t tick)
{
    uint64_t value = 0;
    if (net->kind == DECOY)
        return decoy_at(net, tick / TICKS);
    if (net->kind < ALL_PINS)
        return pin_at(d, net->kind, tick, net->inside) >> net->low;
    const uint64_t hs = pin_at(d, ROLE_HS, tick, false), vs = pin_at(d, ROLE_VS, tick, false);
    if (net->kind == ALL_PINS)
        return (pin_at(d, ROLE_RGB, tick, false) << 2 | hs << 1 | vs) << !d->no_de |
               (d->no_de ? 0 : pin_at(d, ROLE_DE, tick, false));
    for (int colour = 0; colour < 3; colour++) {
        const uint64_t bits = pin_at(d, ROLE_R + colour, tick, false);
        value |= (bits >> 1 | (bits & 1) << 4) << colour;
    }
    return value | hs << 7 | vs << 3;
}

static void declare(struct dump *dump, struct made_net net, const char *name)
{
    struct made *m = dump->state;
    char scope[80] = "tb";
    for (unsigned i = 0; i < m->design->wrappers + net.inside; i++)
        pnl_append(scope, sizeof scope, ".u%u", i);
    assert_true(m->count < MAX_NETS);
    assert_true(signals_add(
        &dump->signals,
        (struct declaration){.scope = scope, .name = name, .id = m->count, .width = net.width},
        NULL));
    m->nets[m->count++] = net;
}

static void declare_pin(struct dump *dump, int role, unsigned width, bool inside)
{
    static const char *const names[][ROLE_CE + 1] = {
        {"pclk", "de", "hs", "vs", "r", "g", "b", "rgb", "ce"},
        {"clk", "vga_blank_n", "vga_h_sync", "vga_v_sync", "vga_red", "vga_green", "vga_blue",
         "vga_colour", "pix_stb"},
        {"LCD_CLK", "LCD_DEN", "LCD_HYNC", "LCD_SYNC", "LCD_R", "LCD_G", "LCD_B", "LCD_DATA",
         "LCD_CE"},
        {"i_clk", "oDataEnable", "oHSync", "oVSync", "oRed", "oGrn", "oBlu", "oPixel", "clk_en"}};
    const struct made *m = dump->state;
    const enum made_naming naming = inside ? NAMED_PLAINLY : m->design->naming;
    const bool singly =
        !inside && m->design->packing == PACKED_SINGLY && role >= ROLE_R && role <= ROLE_B;
    for (unsigned bit = 0; bit < (singly ? width : 1); bit++) {
        char name[40] = "";
        if (naming == NAMED_NOT)
            pnl_append(name, sizeof name, "J%u_%u",
                       (unsigned)(scramble(m->design->seed + m->count) % 9), m->count);
        else if (role == ROLE_CLK && m->design->has_system_clock)
            pnl_append(name, sizeof name, "sys_clk");
        else
            pnl_append(name, sizeof name, singly ? "%s%u" : "%s", names[naming][role], bit);
        declare(dump,
                (struct made_net){
                    .kind = role, .low = bit, .width = singly ? 1 : width, .inside = inside},
                name);
    }
}

static void declare_pins(struct dump *dump, const struct made_design *d, bool inside)
{
    const enum made_packing packing = inside ? PACKED_NOT : d->packing;
    const unsigned all = d->bits[0] + d->bits[1] + d->bits[2];
    if (d->clocking != CLOCKED_NOT && d->clocking != CLOCKED_ON_CHIP &&
        d->clocking != CLOCKED_BY_ANALYSER_ALONE)
        declare_pin(dump, ROLE_CLK, 1, inside);
    if (d->clocking == CLOCKED_WITH_ENABLE)
        declare_pin(dump, ROLE_CE, 1, inside);
    if (d->no_video)
        return;
    if (packing >= PACKED_ALL) {
        const bool tiny = packing == PACKED_TINY;
        declare(dump,
                (struct made_net){.kind = tiny ? TINY_PINS : ALL_PINS,
                                  .width = tiny ? 8 : all + 2 + !d->no_de},
                tiny && d->naming != NAMED_NOT ? "uo_out" : "gpio");
        return;
    }
    for (int role = d->no_de && !inside ? ROLE_HS : ROLE_DE; role <= ROLE_VS; role++)
        declare_pin(dump, role, 1, inside);
    for (int colour = 0; colour < 3 && packing != PACKED_COLOURS; colour++)
        declare_pin(dump, ROLE_R + colour, d->bits[colour], inside);
    if (packing == PACKED_COLOURS)
        declare_pin(dump, ROLE_RGB, d->clocking == CLOCKED_DDR ? all / 2 : all, inside);
}

static bool made_open(struct dump *dump, struct pnl_error *error)
{
    static const char *const names[] = {"count",  "led",  "valid", "data",  "tx",
                                        "enable", "busy", "sync",  "active"};
    struct made *m = dump->state;
    const struct made_design *d = m->design;
    (void)error;
    const int64_t tick_ps = PNL_PS_PER_SECOND / TICKS / d->mode.clock_hz;
    m->pixel_ps = (double)(TICKS * tick_ps);
    m->step_ps = m->pixel_ps / (d->clocking == CLOCKED_ON_CHIP  ? 1
                                : d->clocking > CLOCKED_ON_CHIP ? d->samples_per_pixel
                                                                : TICKS);
    if (d->clocking >= CLOCKED_ON_CHIP)
        dump_set_rows(dump, d->clocking == CLOCKED_ON_CHIP ? DUMP_PER_CLOCK : DUMP_SAMPLED,
                      (int64_t)(1e12 / m->step_ps));
    declare_pins(dump, d, false);
    if (d->has_inside)
        declare_pins(dump, d, true);
    for (unsigned i = 0; i < d->decoys; i++) {
        const uint64_t seed = scramble(d->seed + 1000 + i);
        char name[40] = "";
        pnl_append(name, sizeof name, "%s%u", names[scramble(seed) % PNL_COUNT(names)], i);
        declare(dump,
                (struct made_net){
                    .kind = DECOY, .width = decoy_width(seed), .inside = i % 2, .seed = seed},
                name);
    }
    return true;
}

static bool made_read(struct dump *dump, struct changes *changes, bool *more,
                      struct pnl_error *error)
{
    struct made *m = dump->state;
    const struct made_design *d = m->design;
    const int64_t pixels = d->pixels ? d->pixels : 13 * pnl_mode_frame_clocks(&d->mode) / 4;
    (void)error;
    for (int i = 0;
         i < 2000 && (*more = (double)m->step * m->step_ps < (double)pixels * m->pixel_ps);
         i++, m->step++) {
        const double time_ps = (double)m->step * m->step_ps;
        const int64_t tick = (int64_t)(time_ps * TICKS / m->pixel_ps + 1e-6);
        for (unsigned n = 0; n < m->count; n++) {
            struct made_net *net = &m->nets[n];
            if (d->clocking < CLOCKED_ON_CHIP && tick % (TICKS / 2) && net->kind != ROLE_CLK &&
                net->kind != ROLE_CE)
                continue;
            const uint64_t value = net_at(d, net, tick) & low_bits(net->width);
            if (value != net->value || !m->step)
                changes_put(changes, n, net->value = value, 0);
        }
        /* A simulation's first pixel lasts longer, as after a reset. */
        const double reset_ps =
            m->step && d->clocking < CLOCKED_ON_CHIP ? m->pixel_ps * (double)(d->seed % 8) / 16 : 0;
        changes_end_step(changes, (int64_t)(time_ps + reset_ps + 0.5));
    }
    return true;
}

static struct pnl_request *request_for(const struct made_design *design,
                                       const struct pnl_mode *mode, bool expect_picture,
                                       const struct pnl_options *options)
{
    static struct pnl_panel panel;
    char modeline[160];
    struct pnl_picture image;
    if (mode) {
        pnl_modeline_format(mode, modeline, sizeof modeline);
        assert_true(pnl_panel_from_modeline(modeline, &panel, NULL));
    }
    struct pnl_request *request = pnl_request_new(mode ? &panel : NULL, options, NULL);
    assert_non_null(request);
    if (expect_picture) {
        assert_true(
            pnl_picture_init(&image, design->picture->width, design->picture->height, 10, NULL));
        pnl_picture_fit(&image, design->picture);
        pnl_request_set_image(request, image);
    }
    return request;
}

const struct made_result *made_design_check(const struct made_design *design,
                                            const struct pnl_mode *panel, bool expect_picture,
                                            const char *words)
{
    static const struct dump_format format = {.open = made_open, .read = made_read};
    static struct made_result result;
    static struct dump dump;
    static struct pin_map pin_map;
    static struct feed feed;
    struct pnl_options options;
    struct made *made = must_allocate(1, sizeof *made);
    struct pnl_testbed *testbed = NULL;
    made->design = design;
    result = (struct made_result){0};
    assert_true(pnl_options_parse_line("check", words, UINT64_MAX, &options, NULL));
    struct pnl_request *request = request_for(design, panel, expect_picture, &options);
    assert_true(dump_open_live(&dump, "design", &format, made, NULL));
    const struct pin_hints hints = pin_hints_of(&options);
    bool judged = pins_find(&pin_map, &dump, request, &hints, &result.error);
    if (judged && !pin_map_is_empty(&pin_map)) {
        judged = feed_open(&feed, &dump, request, &pin_map, &result.error) &&
                 (testbed = pnl_testbed_new(request, &feed.pinout, NULL, NULL, &result.error)) &&
                 feed_run(&feed, testbed, &result.error) &&
                 feed_finish(&feed, &result.verdict, &result.error);
        feed_close(&feed);
    }
    result.ok = judged && dump_has_video(&dump, &pin_map, &result.verdict, &result.error);
    result.no_video = judged && !result.ok;
    for (int role = 0; role < ROLE_COUNT; role++) {
        char *name =
            roles_have(&pin_map.roles, role) ? roles_pin_name(&pin_map.roles.pins[role]) : NULL;
        if (name)
            pnl_append(result.signals, sizeof result.signals, "%s=%s ", role_names()[role], name);
        free(name);
    }
    struct guesses guesses = {0};
    pin_report_guesses(&guesses, &pin_map, request, &hints);
    for (const struct guess *guess = guesses.items; guess < guesses.items + guesses.count; guess++)
        pnl_append(result.stated, sizeof result.stated, " --%s %s", guess->option, guess->value);
    guesses_free(&guesses);
    pnl_testbed_free(testbed);
    dump_close(&dump);
    pnl_request_free(request);
    pnl_options_free(&options);
    return &result;
}
