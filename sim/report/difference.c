#include "difference.h"

#include <stdlib.h>

#include "html_image.h"

enum { LEAST_BRIGHT = 96, ZOOM_COLUMNS = 13, ZOOM_ROWS = 7, CELL = 20 };

static uint32_t difference_of(uint32_t expected, uint32_t received, unsigned bpc)
{
    const unsigned top = (1U << bpc) - 1;
    unsigned shown[3], grey = 0;
    for (unsigned channel = 0; channel < 3; channel++) {
        const unsigned off = (unsigned)abs((int)pnl_channel(expected, channel) -
                                           (int)pnl_channel(received, channel));
        shown[channel] = off ? LEAST_BRIGHT + (255 - LEAST_BRIGHT) * off / top : 0;
        grey += 20 * pnl_channel(expected, channel) / top;
    }
    return expected == received ? pnl_rgb(grey, grey, grey) : pnl_rgb(shown[0], shown[1], shown[2]);
}

bool difference_draw(const struct pnl_difference *difference, struct pnl_picture *picture,
                     struct pnl_error *error)
{
    const struct pnl_picture *expected = &difference->expected;
    if (!pnl_picture_init(picture, expected->width, expected->height, 8, error))
        return false;
    for (size_t i = 0; i < (size_t)expected->width * (size_t)expected->height; i++)
        picture->pixels[i] =
            difference_of(expected->pixels[i], difference->received.pixels[i], expected->bpc);
    return true;
}

/* The start of a window of `count` pixels, centred on `at` but kept within `size`. */
static int32_t window_start(int32_t at, int32_t count, int32_t size)
{
    const int32_t start = at - count / 2 < size - count ? at - count / 2 : size - count;
    return start > 0 ? start : 0;
}

static void put_zoom(FILE *file, const struct pnl_picture *picture, int32_t x, int32_t y)
{
    const int32_t left = window_start(x, ZOOM_COLUMNS, picture->width),
                  top = window_start(y, ZOOM_ROWS, picture->height);
    fprintf(file, "<svg viewBox=\"0 0 %d %d\" role=img aria-label=\"Enlarged pixels\">",
            ZOOM_COLUMNS * CELL, ZOOM_ROWS * CELL);
    for (int32_t row = 0; row < ZOOM_ROWS && top + row < picture->height; row++)
        for (int32_t column = 0; column < ZOOM_COLUMNS && left + column < picture->width;
             column++) {
            const uint32_t pixel = pnl_pixel_change_depth(
                pnl_picture_row(picture, top + row)[left + column], picture->bpc, 8);
            fprintf(file,
                    "<rect x=%d y=%d width=%d height=%d stroke=#888 stroke-width=.5 "
                    "fill=\"#%02x%02x%02x\" />",
                    column * CELL, row * CELL, CELL, CELL, pnl_channel(pixel, 0),
                    pnl_channel(pixel, 1), pnl_channel(pixel, 2));
        }
    for (int ring = 0; ring < 2; ring++)
        fprintf(file, "<rect x=%d y=%d width=%d height=%d fill=none stroke=%s stroke-width=%d />",
                (x - left) * CELL + 1, (y - top) * CELL + 1, CELL - 2, CELL - 2,
                ring ? "#fff" : "#000", ring ? 2 : 4);
    fputs("</svg>", file);
}

void difference_put_html(FILE *file, const struct pnl_difference *difference)
{
    static const char *const titles[] = {"Expected", "Received", "Difference"};
    struct pnl_picture drawn;
    const struct pnl_picture *pictures[] = {&difference->expected, &difference->received, &drawn};
    const size_t count = (size_t)pictures[0]->width * (size_t)pictures[0]->height;
    size_t first = 0, wrong = 0;
    if (!difference_draw(difference, &drawn, NULL))
        return;
    for (size_t i = count; i--;)
        if (pictures[0]->pixels[i] != pictures[1]->pixels[i]) {
            first = i;
            wrong++;
        }
    const int32_t x = (int32_t)(first % (size_t)drawn.width),
                  y = (int32_t)(first / (size_t)drawn.width);
    fputs("<h2>The first wrong picture</h2>\n<p>", file);
    if (difference->whole)
        fprintf(file, "Frame %llu", (unsigned long long)difference->frame);
    else
        fprintf(file, "Lines %d to %d of a frame that is not whole", difference->top,
                difference->top + drawn.height - 1);
    fprintf(file,
            ": %zu of %zu pixels differ, the first at x %d, y %d. In the difference, right pixels "
            "are dark grey; a wrong one has the colours that are wrong, the brighter the "
            "more.</p>\n<div class=three>\n",
            wrong, count, x, y + difference->top);
    for (size_t i = 0; i < PNL_COUNT(pictures); i++) {
        fprintf(file, "<figure><figcaption>%s</figcaption>", titles[i]);
        html_image_of_picture(file, pictures[i], titles[i]);
        fputs("</figure>\n", file);
    }
    for (size_t i = 0; i < PNL_COUNT(pictures); i++) {
        int values[3];
        for (unsigned channel = 0; channel < 3; channel++)
            values[channel] = i < 2 ? (int)pnl_channel(pictures[i]->pixels[first], channel)
                                    : (int)pnl_channel(pictures[1]->pixels[first], channel) -
                                          (int)pnl_channel(pictures[0]->pixels[first], channel);
        fputs("<figure>", file);
        put_zoom(file, pictures[i], x, y);
        fprintf(file,
                i < 2 ? "<figcaption>R %d, G %d, B %d</figcaption></figure>\n"
                      : "<figcaption>R %+d, G %+d, B %+d</figcaption></figure>\n",
                values[0], values[1], values[2]);
    }
    fputs("</div>\n", file);
    pnl_picture_free(&drawn);
}
