/* image.h: pictures in and out. */
#pragma once
#include <stdio.h>

#include "picture/picture.h"

/* Reads PNG, JPEG, BMP or PPM, detected by content. Transparency is blended onto black. */
bool image_read(const char *path, struct pnl_picture *picture, struct pnl_error *error);

/* 8 bits per colour, or 16 for a deeper picture. A failed write shows in ferror(). */
void image_write_png(FILE *file, const struct pnl_picture *picture);
