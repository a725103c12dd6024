#include "picker.h"

enum { BATCH = 512 };

struct picker picker_start(const struct plan *plan, enum pnl_stream_kind kind)
{
    const struct pnl_signal *signal = &plan->signal;
    /* LVDS words appear one clock after their last pixel. */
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

static bool starts_line(const uint64_t *sample, unsigned second, unsigned line_start)
{
    return (sample[0] >> (PIN_AT(k_o) + second) & 1) &&
           (uint8_t)(sample[0] >> (PIN_AT(bytes_o) + 8 * second)) == line_start;
}

static inline size_t pick_symbols(struct picker *p, const uint64_t *sample, size_t clocks,
                                  bool codes, uint64_t *values)
{
    const unsigned line_start = pnl_edp_control_byte(PNL_ROLE_BE);
    size_t count = 0;
    for (; count < 2 * clocks; sample += MAX_LINK_WORDS)
        for (unsigned second = 0; second < 2; second++) {
            if (starts_line(sample, second, line_start) && !p->lines_left--) {
                p->done = true;
                return count;
            }
            values[count++] =
                codes ? pins_edp_codes(sample, second) : pins_edp_symbols(sample, second);
        }
    return count;
}

static void take_symbols(struct picker *p, const struct block *block, rows_fn *take, void *context)
{
    const size_t clocks = block->settings->video.rst ? 0 : block->counts[LINK_DOMAIN];
    for (size_t i = 0; i < clocks && !p->done; i += BATCH / 2) {
        uint64_t values[BATCH];
        const uint64_t *samples = block->samples[LINK_DOMAIN] + i * MAX_LINK_WORDS;
        const size_t now = clocks - i < BATCH / 2 ? clocks - i : BATCH / 2;
        take(context, values,
             p->kind == PNL_STREAM_EDP ? pick_symbols(p, samples, now, false, values)
                                       : pick_symbols(p, samples, now, true, values));
    }
}

void picker_take(struct picker *picker, const struct block *block, rows_fn *take, void *context)
{
    if (picker->kind >= PNL_STREAM_EDP)
        take_symbols(picker, block, take, context);
    else
        take_pixel_clocks(picker, block, take, context);
}
