/* difference.h: shows how a received picture differs from the expected one. */
#pragma once
#include <stdio.h>

#include "vpanel/common/types.h"

/* Right pixels are dark grey. A wrong one has the colours that are wrong, the brighter the more. */
bool difference_draw(const struct pnl_difference *difference, struct pnl_picture *picture,
                     struct pnl_error *error);

/* The three pictures side by side, and enlarged around the first wrong pixel. */
void difference_put_html(FILE *file, const struct pnl_difference *difference);
