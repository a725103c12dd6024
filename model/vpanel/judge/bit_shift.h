/* bit_shift.h: explains a wrong picture by colours that sit too high or too low on their bus. */
#pragma once
#include "mixups.h"

/* Zero is none. */
struct pnl_bit_shift {
    int up[3];      /* The places for R, G and B; negative for down. */
    unsigned links; /* Bit n: it holds for pixels whose x is n modulo 2. */
};

/* `depths` has the expected picture at 6, 8 and 10 bits. */
struct pnl_bit_shift pnl_bit_shift_find(const struct pnl_mixup_case *mixup_case,
                                        const struct pnl_picture depths[3]);

/* Appends a sentence without its full stop, such as "red sits 2 places too low". */
void pnl_bit_shift_describe(const struct pnl_bit_shift *shift, char *text, size_t size);
