/* letters.h: capitals, digits and common marks, five dots wide and seven high. */
#pragma once
#include <stdbool.h>

enum { LETTER_WIDTH = 5, LETTER_HEIGHT = 7 };

/* A small letter is drawn as its capital, and an unknown one as a question mark. */
bool letter_has_dot(char letter, int x, int y);
