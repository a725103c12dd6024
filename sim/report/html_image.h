/* html_image.h: an img element with an embedded PNG. `label` is not escaped. */
#pragma once
#include <stdio.h>

#include "picture/picture.h"

void html_image_of_png(FILE *file, FILE *png, const char *label);
void html_image_of_picture(FILE *file, const struct pnl_picture *picture, const char *label);
