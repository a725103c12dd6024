/* content.h: what the picture shows, and a line-at-a-time way to draw it. */
#pragma once
#include "picture.h"

/* The values are those of the RTL's pattern_i. */
enum pnl_pattern_kind {
    PNL_PATTERN_TESTCARD,
    PNL_PATTERN_BARS,
    PNL_PATTERN_GREY_RAMP,
    PNL_PATTERN_COLOUR_RAMP,
    PNL_PATTERN_CHECKERBOARD,
    PNL_PATTERN_BORDER,
    PNL_PATTERN_WALKING_BIT,
    PNL_PATTERN_NOISE,
    PNL_PATTERN_SOLID,
    PNL_PATTERN_MOVING,
    PNL_PATTERN_EXTERNAL /* The pixel port; for a whole picture, `image`. */
};

#define PNL_MOVING_FRAMES 64 /* The moving pattern repeats after this many. */

/* Zero is the test card. */
struct pnl_content {
    enum pnl_pattern_kind pattern;
    uint32_t seed;                   /* For the noise pattern; 30 bits. */
    uint32_t colour;                 /* For the solid pattern, at 10 bits per colour. */
    const struct pnl_picture *image; /* Any size and depth; it must outlive its users. */
};

/* How a picture went into a design that passes it on. Zero: it is drawn at the receiver's depth. */
struct pnl_sent_depth {
    unsigned bpc;     /* It was drawn at this depth, ... */
    unsigned bits[3]; /* ... and R, G and B were then changed to these. */
};

/* Names of the kinds below PNL_PATTERN_EXTERNAL, NULL-terminated. */
const char *const *pnl_pattern_names(void);

/* Reads a pattern's name, "noise:SEED" or "solid:RRGGBB". */
bool pnl_content_parse(const char *text, struct pnl_content *content, struct pnl_error *error);

/* Draws the lines of one frame from the top. Equal to the pattern generator's output. */
struct pnl_painter {
    struct pnl_content content;
    int32_t width, height, y;
    unsigned bpc, frame;
    uint32_t noise;
};

struct pnl_painter pnl_painter_start(const struct pnl_content *content, int32_t width,
                                     int32_t height, unsigned bpc, uint64_t frame);
void pnl_painter_line(struct pnl_painter *painter, uint32_t *row);

/* Draws a whole frame at the size and depth of `picture`. */
void pnl_content_draw(const struct pnl_content *content, uint64_t frame,
                      struct pnl_picture *picture);
