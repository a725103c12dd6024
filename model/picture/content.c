#include "content.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"

const char *const *pnl_pattern_names(void)
{
    static const char *const names[] = {"testcard",     "bars",   "grey-ramp",   "colour-ramp",
                                        "checkerboard", "border", "walking-bit", "noise",
                                        "solid",        "moving", NULL};
    return names;
}

static bool parse_colour(const char *text, uint32_t *colour, struct pnl_error *error)
{
    text += *text == '#';
    if (strlen(text) != 6 || strspn(text, "0123456789abcdefABCDEF") != 6)
        return PNL_FAIL(error, "'%.40s' is not a colour: write six hex digits, as solid:ff8000",
                        text);
    const unsigned rgb = (unsigned)strtoul(text, NULL, 16);
    *colour = pnl_pixel_change_depth(pnl_rgb(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff), 8, 10);
    return true;
}

bool pnl_content_parse(const char *text, struct pnl_content *content, struct pnl_error *error)
{
    const char *argument = strchr(text, ':');
    char name[96];
    int kind = 0;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, ":"), text);
    if (pnl_same_name(name, "gray-ramp"))
        kind = PNL_PATTERN_GREY_RAMP;
    else if (pnl_same_name(name, "color-ramp"))
        kind = PNL_PATTERN_COLOUR_RAMP;
    else if (!pnl_choose("pattern", name, pnl_pattern_names(), &kind, error))
        return false;

    *content =
        (struct pnl_content){.pattern = (enum pnl_pattern_kind)kind, .colour = pnl_white(10)};
    if (!argument)
        return true;
    if (kind == PNL_PATTERN_SOLID)
        return parse_colour(argument + 1, &content->colour, error);
    if (kind != PNL_PATTERN_NOISE)
        return PNL_FAIL(error, "the pattern '%s' takes nothing after ':'", name);
    int64_t seed = 0;
    if (!pnl_parse_integer(argument + 1, 0, (1 << 30) - 1, &seed, error))
        return false;
    content->seed = (uint32_t)seed;
    return true;
}

struct pnl_painter pnl_painter_start(const struct pnl_content *content, int32_t width,
                                     int32_t height, unsigned bpc, uint64_t frame)
{
    return (struct pnl_painter){.content = *content,
                                .width = width,
                                .height = height,
                                .bpc = bpc,
                                .frame = (unsigned)(frame % PNL_MOVING_FRAMES),
                                .noise = content->seed ^ 0x9e3779b9};
}

/* The position where a level of a ramp starts. A narrow ramp rises by one per pixel. */
static int32_t level_start(int32_t level, int32_t steps, int32_t length)
{
    const int32_t start = length <= steps ? level : (level * length + steps - 1) / steps;
    return start < length ? start : length;
}

static void fill(uint32_t *row, int32_t from, int32_t to, uint32_t pixel)
{
    for (int32_t x = from; x < to; x++)
        row[x] = pixel;
}

static void draw_bars(const struct pnl_painter *p, uint32_t *row)
{
    static const uint8_t rgb[8][3] = {{1, 1, 1}, {1, 1, 0}, {0, 1, 1}, {0, 1, 0},
                                      {1, 0, 1}, {1, 0, 0}, {0, 0, 1}, {0, 0, 0}};
    for (int32_t bar = 0; bar < 8; bar++)
        fill(row, level_start(bar, 8, p->width), level_start(bar + 1, 8, p->width),
             pnl_rgb(rgb[bar][0], rgb[bar][1], rgb[bar][2]) * ((1U << p->bpc) - 1));
}

/* `tint` 0 to 3: red, green, blue, grey. */
static void draw_ramp(const struct pnl_painter *p, int32_t tint, uint32_t *row)
{
    const uint32_t unit = tint == 3 ? pnl_rgb(1, 1, 1) : pnl_rgb(tint == 0, tint == 1, tint == 2);
    const int32_t steps = 1 << p->bpc;
    for (int32_t level = 0; level < steps; level++)
        fill(row, level_start(level, steps, p->width), level_start(level + 1, steps, p->width),
             unit * (uint32_t)level);
}

static void draw_walking_bit(const struct pnl_painter *p, uint32_t *row)
{
    const int32_t period = 3 * (int32_t)p->bpc;
    for (int32_t x = 0; x < p->width; x++)
        row[x] = x >= period ? row[x - period]
                             : 1U << (20 - 10 * ((unsigned)x / p->bpc) + (unsigned)x % p->bpc);
}

static void draw_noise(struct pnl_painter *p, uint32_t *row)
{
    const uint32_t white = pnl_white(p->bpc);
    uint32_t state = p->noise;
    for (int32_t x = 0; x < p->width; x++) {
        row[x] = state & white;
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
    }
    p->noise = state;
}

static void draw_moving(const struct pnl_painter *p, uint32_t *row)
{
    const unsigned top = (1U << p->bpc) - 1, y = (unsigned)p->y, shift = 4 * p->frame;
    for (unsigned x = 0; x < (unsigned)p->width; x++)
        row[x] =
            pnl_rgb((x + p->frame) & top, (y + p->frame) & top, (x + y + shift) & 32 ? top : 0);
}

static void draw_border(const struct pnl_painter *p, uint32_t *row)
{
    if (p->y == 0 || p->y == p->height - 1)
        fill(row, 0, p->width, pnl_white(p->bpc));
    row[0] = row[p->width - 1] = pnl_white(p->bpc);
}

static void draw_testcard(struct pnl_painter *p, int32_t band, uint32_t *row)
{
    draw_noise(p, row); /* The noise advances on every line, even where another band covers it. */
    if (band < 2)
        draw_bars(p, row);
    else if (band < 6)
        draw_ramp(p, band - 2, row);
    else if (band == 6)
        draw_walking_bit(p, row);
    draw_border(p, row);
}

static void draw_image(const struct pnl_painter *p, uint32_t *row)
{
    const struct pnl_picture *image = p->content.image;
    const int32_t y = image ? p->y - (p->height - image->height) / 2 : -1;
    if (y < 0 || y >= image->height) {
        fill(row, 0, p->width, 0);
        return;
    }
    const struct pnl_picture from = {image->width, 1, image->bpc, pnl_picture_row(image, y)};
    struct pnl_picture to = {p->width, 1, p->bpc, row};
    pnl_picture_fit(&to, &from);
}

void pnl_painter_line(struct pnl_painter *painter, uint32_t *row)
{
    const int32_t y = painter->y, width = painter->width;
    const int32_t band = painter->height <= 8 ? y : y * 8 / painter->height;
    switch (painter->content.pattern) {
    case PNL_PATTERN_TESTCARD:
        draw_testcard(painter, band, row);
        break;
    case PNL_PATTERN_BARS:
        draw_bars(painter, row);
        break;
    case PNL_PATTERN_GREY_RAMP:
        draw_ramp(painter, 3, row);
        break;
    case PNL_PATTERN_COLOUR_RAMP:
        draw_ramp(painter, band / 2, row);
        break;
    case PNL_PATTERN_CHECKERBOARD:
        for (int32_t x = 0; x < width; x++)
            row[x] = (x + y) % 2 ? 0 : pnl_white(painter->bpc);
        break;
    case PNL_PATTERN_BORDER:
        fill(row, 0, width, 0);
        draw_border(painter, row);
        break;
    case PNL_PATTERN_WALKING_BIT:
        draw_walking_bit(painter, row);
        break;
    case PNL_PATTERN_NOISE:
        draw_noise(painter, row);
        break;
    case PNL_PATTERN_SOLID:
        fill(row, 0, width, pnl_pixel_change_depth(painter->content.colour, 10, painter->bpc));
        break;
    case PNL_PATTERN_MOVING:
        draw_moving(painter, row);
        break;
    case PNL_PATTERN_EXTERNAL:
        draw_image(painter, row);
        break;
    }
    painter->y++;
}

void pnl_content_draw(const struct pnl_content *content, uint64_t frame,
                      struct pnl_picture *picture)
{
    struct pnl_painter painter =
        pnl_painter_start(content, picture->width, picture->height, picture->bpc, frame);
    for (int32_t y = 0; y < picture->height; y++)
        pnl_painter_line(&painter, pnl_picture_row(picture, y));
}
