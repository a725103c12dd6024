#include "definitions.h"

#include <string.h>

#include "base/text.h"
#include "formats/waves/wave_format.h"
#include "numbers.h"

bool definitions_enter(struct definitions *definitions, const char *scope, struct pnl_error *error)
{
    struct definitions *d = definitions;
    const size_t length = strlen(d->path);
    if (length + strlen(scope) + 2 >= sizeof d->path || d->depth == PNL_COUNT(d->path_ends))
        return PNL_FAIL(error, "a scope's path is past the limit of 4096 bytes");
    /* Up to release 1.1.0, a bring-up's waves have no mark. They have a comment and then this
     * scope. A user's simulation that we converted has no comment. */
    d->dump->is_our_bringup |=
        d->is_ours && d->has_comment && !d->depth && strcmp(scope, "panel") == 0;
    d->dump->has_inner_clock |=
        d->is_ours && d->has_comment && !d->depth && strcmp(scope, "rtl") == 0;
    d->path_ends[d->depth++] = length;
    pnl_append(d->path, sizeof d->path, "%s%s", length ? "." : "", scope);
    return true;
}

void definitions_leave(struct definitions *definitions)
{
    if (definitions->depth)
        definitions->path[definitions->path_ends[--definitions->depth]] = '\0';
}

bool definitions_add(struct definitions *definitions, struct declaration variable,
                     struct pnl_error *error)
{
    struct definitions *d = definitions;
    variable.name += *variable.name == '\\' && variable.name[1];
    variable.scope = d->path;
    /* A Vivado ILA has one scope. It holds three status bits, and probes named by full path. */
    if (strcmp(d->path, "dut") == 0) {
        d->is_ila |= strcmp(variable.name, "_TRIGGER") == 0;
        if (strcmp(variable.name, "_WINDOW") == 0)
            d->timeline.window_id = variable.id;
        if (strcmp(variable.name, "_GAP") == 0)
            d->timeline.gap_id = variable.id;
        if (strchr(variable.name, '/'))
            return signals_add_path(&d->dump->signals, variable.name, variable.id, variable.width,
                                    error);
    }
    return signals_add(&d->dump->signals, variable, error);
}

void definitions_writer(struct definitions *definitions, const char *text)
{
    definitions->is_ours = pnl_starts_with(text, "panelsim");
    definitions->dump->is_our_bringup = definitions->is_ours && strstr(text, BRINGUP_MARK);
}

/* sigrok writes "Acquisition with 2/8 channels at 24 MHz". */
void definitions_comment(struct definitions *definitions, const char *text)
{
    const char *rate = strstr(text, "channelsat");
    definitions->has_comment = true;
    if (pnl_starts_with(text, "Acquisitionwith") && rate)
        number_parse_rate(rate + strlen("channelsat"), &definitions->analyser_hz);
}

/* A tick counts as one sample in an ILA's file, and when it is longer than the period that
 * --sample-rate gives. */
struct timeline definitions_end(struct definitions *definitions)
{
    struct dump *dump = definitions->dump;
    struct timeline timeline = definitions->timeline;
    const int64_t given_hz = dump->hints.sample_hz;
    const bool is_ila = definitions->is_ila;
    if (is_ila || (given_hz && (double)timeline.tick_fs * (double)given_hz > 1.5e15)) {
        dump_set_rows(dump, DUMP_PER_CLOCK, 0);
        timeline.tick_fs = dump->unit_fs;
    } else if (!timeline.tick_fs) {
        dump_set_rows(dump, DUMP_SIMULATED, 0);
        timeline.tick_fs = dump->unit_fs = given_hz ? dump->unit_fs : 1000000;
    } else if (given_hz || definitions->analyser_hz) {
        dump_set_rows(dump, DUMP_SAMPLED, definitions->analyser_hz);
    } else {
        dump->unit_fs = timeline.tick_fs;
    }
    dump->vcd_tick_fs = is_ila ? 0 : timeline.tick_fs;
    if (!is_ila)
        timeline.window_id = timeline.gap_id = 0;
    return timeline;
}
