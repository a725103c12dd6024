#include "picker.h"

enum { BATCH = 512 };

struct picker picker_start(const struct plan *plan, enum pnl_stream_kind kind)
{
    const struct pnl_signal *signal = &plan->signal;
    /* Words come a clock after the last pixel that is in them. */
    const uint64_t first =
        plan->first_pixel +
        (kind == PNL_STREAM_LVDS ? pnl_stream_row_values(kind, &signal->link) : 0);
    return (struct picker){plan,
                           kind,
                           first,
                           first + plan->frames * (uint64_t)pnl_mode_frame_clocks(&signal->mode),
                           plan->frames * (uint64_t)signal->mode.v.active,
                           false};
}

static void take_pixel_clocks(struct picker *p, const struct block *block, rows_fn *take,
                              void *context)
{
    const unsigned per_row = pnl_stream_row_values(p->kind, &p->plan->signal.link);
    const uint64_t first = block_first(block, PIXEL_DOMAIN),
                   after = first + block->counts[PIXEL_DOMAIN];
    while (p->next < after && p->next < p->end) {
        uint64_t values[BATCH];
        size_t count = 0;
        for (; count < BATCH && p->next < after && p->next < p->end; p->next += per_row)
            for (unsigned i = 0; i < per_row; i++)
                values[count++] =
                    block->samples[PIXEL_DOMAIN][(p->next - first) * PIXEL_WORDS +
                                                 (p->kind == PNL_STREAM_LVDS ? 2 + i : 0)];
        take(context, values, count / per_row);
    }
}

static void take_symbols(struct picker *p, const struct block *block, rows_fn *take, void *context)
{
    const uint64_t line_start = PNL_EDP_K | pnl_edp_control_byte(PNL_ROLE_BE);
    const size_t symbols = block->settings->video.rst ? 0 : 2 * block->counts[LINK_DOMAIN];
    for (size_t i = 0; i < symbols && !p->done;) {
        uint64_t values[BATCH];
        size_t count = 0;
        for (; count < BATCH && i < symbols; i++) {
            const uint64_t *sample = block->samples[LINK_DOMAIN] + i / 2 * MOST_LINK_WORDS;
            const uint64_t row = pins_edp_symbols(sample, i % 2);
            p->done = (row & 0x1ff) == line_start && !p->lines_left--;
            if (p->done)
                break;
            values[count++] = p->kind == PNL_STREAM_EDP ? row : pins_edp_codes(sample, i % 2);
        }
        take(context, values, count);
    }
}

void picker_take(struct picker *picker, const struct block *block, rows_fn *take, void *context)
{
    if (picker->kind >= PNL_STREAM_EDP)
        take_symbols(picker, block, take, context);
    else
        take_pixel_clocks(picker, block, take, context);
}
