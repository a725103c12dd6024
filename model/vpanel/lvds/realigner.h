/* realigner.h: learns where DE and HS change in a line, and notices when they move to other slots
 * of the word. It then moves their lane back, so that timing is still judged after a slip. */
#pragma once
#include "vpanel/common/slip.h"
#include "vpanel/common/types.h"
#include "word.h"

/* In words, from the rise of DE. */
struct pnl_line_shape {
    int64_t period, width;
    int64_t hs_at[2]; /* Where HS goes to each level. */
    unsigned hs_edges, vs_edges;
    bool hs_at_start;
};

struct pnl_followed_link {
    struct pnl_line_shape shape; /* Of the last line. */
    struct pnl_line_shape begun;
    bool known;                  /* Two lines in a row had that shape, or it is the mode's. */
    int64_t line_at, de_rose_at; /* The start of any line with that shape, and of the last. */
    unsigned levels;
    int shift; /* The slots by which the lane is late. */
};

typedef void pnl_word_fn(void *context, const struct pnl_word *word);

struct pnl_realigner {
    int64_t now, due;             /* Words passed on so far, and the next that needs a look. */
    uint64_t watched[2], last[2]; /* Bits whose change needs a look, and their levels. */

    const struct pnl_vpanel_setup *setup;
    pnl_word_fn *pass_on;
    void *context;
    struct pnl_followed_link links[2];
    /* Words wait here while they are in doubt. The first has been passed on already. */
    struct pnl_word *held;
    size_t held_count, next_try;
    struct pnl_slip slip;
};

bool pnl_realigner_init(struct pnl_realigner *realigner, const struct pnl_vpanel_setup *setup,
                        pnl_word_fn *pass_on, void *context);
void pnl_realigner_free(struct pnl_realigner *realigner);

/* The fast path. If it returns true, the caller passes the word on; else it pushes it. */
static inline bool pnl_realigner_skips(struct pnl_realigner *r, const struct pnl_word *word)
{
    if (r->now >= r->due || ((word->bits[0] ^ r->last[0]) & r->watched[0]) |
                                ((word->bits[1] ^ r->last[1]) & r->watched[1]))
        return false;
    r->now++;
    return true;
}

void pnl_realigner_push(struct pnl_realigner *realigner, const struct pnl_word *word);

/* Passes on all that it holds. What follows is a new start-up. */
void pnl_realigner_flush(struct pnl_realigner *realigner);
