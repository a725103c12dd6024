/* letters.h: a 5 x 7 bitmap font with capitals, digits and common punctuation. */
#pragma once
#include <stdbool.h>

enum { LETTER_WIDTH = 5, LETTER_HEIGHT = 7 };

/* Lower case is drawn as upper case, and an unknown character as a question mark. */
bool letter_has_dot(char letter, int x, int y);
