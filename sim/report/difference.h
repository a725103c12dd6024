/* difference.h: shows how a received picture differs from the expected one. */
#pragma once
#include <stdio.h>

#include "vpanel/common/types.h"

/* Correct pixels are dark grey. A wrong pixel shows its wrong channels, brighter for a larger
 * error. */
bool difference_draw(const struct pnl_difference *difference, struct pnl_picture *picture,
                     struct pnl_error *error);

/* The three pictures side by side, and enlarged around the first wrong pixel. */
void difference_put_html(FILE *file, const struct pnl_difference *difference);
