#include "waves.h"

#include <stdlib.h>

#include "base/text.h"
#include "support/process.h"

enum { MAX_CONTROL_PINS = 32 };

static const struct {
    const char *name;
    unsigned width;
} panel_signals[PANEL_SIGNALS] = {{"vdd", 0}, {"vled", 0},     {"screen", 3},
                                  {"scl", 1}, {"sda", 1},      {"hpd", 1},
                                  {"aux", 1}, {"gpio_psr", 1}, {"h_sync", 1}};

struct slow_signal {
    bool declared; /* False if this panel or link lacks the signal. */
    unsigned number, width;
    double value;
};

struct change {
    int64_t time_ps;
    const struct slow_signal *signal;
    double value;
};

struct bringup_waves {
    struct wave_file *file;
    struct trace trace;
    struct slow_signal control[MAX_CONTROL_PINS], panel[PANEL_SIGNALS];
    struct change *changes;
    size_t change_count, written, room;
    int64_t from_ps, to_ps;
    bool window_open, link_shown_off;
};

static bool has_panel_signal(const struct pnl_panel *panel, const struct pnl_link *link, int signal)
{
    if (signal <= WAVE_SCREEN)
        return true;
    if (signal >= WAVE_GPIO_PSR)
        return panel->psr_hz > 0;
    const bool is_edp_signal = signal == WAVE_HPD || signal == WAVE_AUX;
    return is_edp_signal == (link->kind == PNL_LINK_EDP);
}

static bool has_control_pin(const struct pnl_link *link, const struct pin *pin)
{
    return pin->group && (link->kind == PNL_LINK_EDP || strcmp(pin->group, "Training") != 0);
}

static void push(struct bringup_waves *w, int64_t time_ps, struct slow_signal *signal, double value)
{
    if (!signal->declared || value == signal->value)
        return;
    signal->value = value;
    if (w->change_count == w->room)
        w->changes = must_resize(w->changes, w->room = 2 * w->room + 64, sizeof *w->changes);
    w->changes[w->change_count++] = (struct change){time_ps, signal, value};
}

static void declare(struct bringup_waves *w, struct slow_signal *signal, const char *name,
                    unsigned width)
{
    *signal = (struct slow_signal){true, wave_file_declare(w->file, name, width), width, -1};
    push(w, 0, signal, 0);
}

struct bringup_waves *bringup_waves_start(FILE *file, enum wave_format format,
                                          const struct pnl_panel *panel,
                                          const struct pnl_link *link, struct pnl_error *error)
{
    struct wave_file *waves = wave_file_start(file, format, BRINGUP_MARK, panel->name, error);
    if (!waves)
        return NULL;
    struct bringup_waves *w = must_allocate(1, sizeof *w);
    unsigned count = 0;
    const struct pin *pins = control_pins(&count);
    w->file = waves;
    wave_file_scope(waves, false, "panel");
    for (int i = 0; i < PANEL_SIGNALS; i++)
        if (has_panel_signal(panel, link, i))
            declare(w, &w->panel[i], panel_signals[i].name, panel_signals[i].width);
    wave_file_scope(waves, true, "rtl");
    for (unsigned i = 0; i < count; i++)
        if (has_control_pin(link, &pins[i]))
            declare(w, &w->control[i], pins[i].name, pins[i].width);
    trace_declare(&w->trace, waves, link, false);
    wave_file_scope(waves, true, NULL);
    bringup_waves_settle(w, 0, true);
    return w;
}

void bringup_waves_control(struct bringup_waves *waves, int64_t time_ps, uint64_t pins)
{
    unsigned count = 0;
    const struct pin *fields = control_pins(&count);
    for (unsigned i = 0; waves && i < count; i++)
        push(waves, time_ps, &waves->control[i], (double)pin_value(&fields[i], &pins));
}

void bringup_waves_panel(struct bringup_waves *waves, int64_t time_ps, enum panel_signal signal,
                         double value)
{
    if (waves)
        push(waves, time_ps, &waves->panel[signal], value);
}

void bringup_waves_window(struct bringup_waves *waves, int64_t from_ps, int64_t to_ps)
{
    if (!waves)
        return;
    waves->from_ps = waves->window_open ? waves->from_ps : from_ps;
    waves->to_ps = waves->window_open && waves->to_ps > to_ps ? waves->to_ps : to_ps;
    waves->window_open = true;
}

static void put_changes_before(struct bringup_waves *w, int64_t time_ps)
{
    for (; w->written < w->change_count && w->changes[w->written].time_ps <= time_ps;
         w->written++) {
        const struct change *change = &w->changes[w->written];
        const struct slow_signal *signal = change->signal;
        wave_file_time(w->file, change->time_ps);
        if (signal->width)
            wave_file_value(w->file, signal->number, (uint32_t)change->value);
        else
            wave_file_real(w->file, signal->number, change->value);
    }
    if (w->written == w->change_count)
        w->written = w->change_count = 0;
}

void bringup_waves_block(struct bringup_waves *waves, const struct clocks *clocks,
                         const struct block *block)
{
    struct bringup_waves *w = waves;
    const int64_t block_end = spread_time(&clocks->spreads[PIXEL_DOMAIN],
                                          pnl_clock_time(&clocks->pixel, block->end.pixel_edges));
    if (!w->window_open || block_end < w->from_ps)
        return;
    const int64_t end = block_end < w->to_ps ? block_end : w->to_ps;
    w->link_shown_off = false;
    put_changes_before(w, w->from_ps);
    while (w->written < w->change_count && w->changes[w->written].time_ps < end) {
        const int64_t next = w->changes[w->written].time_ps;
        trace_block(&w->trace, clocks, block, NULL, w->from_ps, next);
        put_changes_before(w, w->from_ps = next);
    }
    trace_block(&w->trace, clocks, block, NULL, w->from_ps, w->to_ps);
    if (block_end > w->to_ps) {
        wave_file_time(w->file, w->to_ps);
        trace_blank(&w->trace, true);
        w->window_open = false;
    }
}

void bringup_waves_settle(struct bringup_waves *waves, int64_t time_ps, bool link_off)
{
    put_changes_before(waves, time_ps);
    if (link_off && !waves->link_shown_off) {
        wave_file_time(waves->file, time_ps);
        trace_blank(&waves->trace, false);
        waves->link_shown_off = true;
        waves->window_open = false;
    }
}

bool bringup_waves_finish(struct bringup_waves *waves, int64_t end_ps, const char *name,
                          struct pnl_error *error)
{
    put_changes_before(waves, INT64_MAX);
    wave_file_time(waves->file, end_ps);
    const bool ok = wave_file_finish(waves->file, name, error);
    free(waves->changes);
    free(waves);
    return ok;
}

static void view_signal(struct gtkw *view, const char *scope, const char *name, unsigned width,
                        bool is_screen)
{
    char path[64] = "";
    pnl_append(path, sizeof path, "%s.%s", scope, name);
    if (width > 1)
        pnl_append(path, sizeof path, "[%u:0]", width - 1);
    if (is_screen)
        gtkw_filtered(view, path, SCREEN_FILTER);
    else
        gtkw_signal(view, path, !width ? GTKW_ANALOG : width > 1 ? GTKW_DECIMAL : GTKW_BINARY);
}

void bringup_waves_view(struct gtkw *view, const struct pnl_panel *panel,
                        const struct pnl_link *link)
{
    static const char *const groups[] = {"Power", "Link", "Training"};
    unsigned count = 0;
    const struct pin *pins = control_pins(&count);
    gtkw_group(view, "At the panel");
    for (int i = 0; i < PANEL_SIGNALS; i++)
        if (has_panel_signal(panel, link, i))
            view_signal(view, "panel", panel_signals[i].name, panel_signals[i].width,
                        i == WAVE_SCREEN);
    for (size_t g = 0; g < (link->kind == PNL_LINK_EDP ? 3U : 2U); g++) {
        gtkw_group(view, groups[g]);
        for (unsigned i = 0; i < count; i++)
            if (pins[i].group && strcmp(pins[i].group, groups[g]) == 0)
                view_signal(view, "rtl", pins[i].name, pins[i].width, false);
    }
    trace_view(view, link, false);
}
