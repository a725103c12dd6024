/* font.h: a 5 x 7 bitmap font with capitals, digits and common punctuation. */
#pragma once
#include <stdbool.h>

enum { FONT_WIDTH = 5, FONT_HEIGHT = 7 };

/* Lower case is drawn as upper case, and an unknown character as a question mark. */
bool font_has_pixel(char letter, int x, int y);
