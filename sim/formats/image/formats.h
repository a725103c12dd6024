/* formats.h: a reader for each picture format. The file's first two bytes have been read. */
#pragma once
#include "image.h"

typedef bool image_reader(FILE *file, struct pnl_picture *picture, struct pnl_error *error);

image_reader image_read_png, image_read_jpeg, image_read_bmp, image_read_text_ppm,
    image_read_binary_ppm;
