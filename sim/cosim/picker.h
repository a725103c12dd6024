/* picker.h: extracts the rows of a vector stream from a run's blocks. */
#pragma once
#include "plan.h"

typedef void rows_fn(void *context, const uint64_t *values, size_t count);

struct picker {
    const struct plan *plan;
    enum pnl_stream_kind kind;
    uint64_t next, end;  /* Pixel clocks. */
    uint64_t lines_left; /* eDP: at 0, the stream ends before the next BE. */
    bool done;
};

struct picker picker_start(const struct plan *plan, enum pnl_stream_kind kind);
void picker_take(struct picker *picker, const struct block *block, rows_fn *take, void *context);
