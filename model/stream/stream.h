/* stream.h: the transmitters' output a line at a time. Far faster than ticking the blocks, and a
 * property test checks that both agree. */
#pragma once
#include "link/link.h"
#include "picture/content.h"

enum pnl_stream_kind { PNL_STREAM_PIXEL, PNL_STREAM_LVDS, PNL_STREAM_EDP, PNL_STREAM_EDP10 };

/* What a transmitter is set to send. An image in the content must outlive its users. */
struct pnl_signal {
    struct pnl_mode mode;
    struct pnl_link link;
    struct pnl_content content;
};

/* The start-up that a stream assumes: both clocks rise together, reset lasts this many pixel
 * clocks, and `run` is raised before pixel clock pnl_signal_run_clock(). */
#define PNL_RESET_CLOCKS 32
uint64_t pnl_signal_run_clock(const struct pnl_signal *signal);

/* A row is one clock, in one number, or two on a dual link:
 *   pixel  the colour as in picture.h, with DE, HS and VS in bits 32, 33 and 34
 *   lvds   lane n in bits 7n+6:7n, slot 0 on top
 *   edp    lane n in bits 16n+15:16n: a byte with the K flag in bit 8, scrambled and skewed
 *   edp10  the same, with 10-bit codes */
struct pnl_rows {
    const uint64_t *values;
    size_t count;
    bool ends_frame;
};

/* One row, taken apart. A pixel stream fills in the pins, the others `lanes`. */
struct pnl_sample {
    bool de, hs, vs;
    uint16_t r, g, b;
    unsigned lane_count;
    uint16_t lanes[2 * PNL_LVDS_MAX_LANES]; /* The second link's follow the first's. */
};

/* NULL-terminated. */
const char *const *pnl_stream_names(void);

/* Whether the link has such a stream. Every link has a pixel stream. */
bool pnl_stream_exists(enum pnl_stream_kind kind, const struct pnl_link *link);

static inline unsigned pnl_stream_row_values(enum pnl_stream_kind kind, const struct pnl_link *link)
{
    return kind == PNL_STREAM_LVDS && link->lvds.dual ? 2 : 1;
}

struct pnl_sample pnl_stream_sample(enum pnl_stream_kind kind, const struct pnl_link *link,
                                    const uint64_t *row);

struct pnl_stream;

/* Pixel and LVDS streams start at the first active pixel, eDP streams at reset. None ends. */
struct pnl_stream *pnl_stream_new(enum pnl_stream_kind kind, const struct pnl_signal *signal,
                                  struct pnl_error *error);
void pnl_stream_free(struct pnl_stream *stream);

/* The next line; on eDP, first of all the idle pattern. Valid until the next call. */
struct pnl_rows pnl_stream_line(struct pnl_stream *stream);
