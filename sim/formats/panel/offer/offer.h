/* candidate.h: a reader's output. Each panel that a file describes is one candidate, which holds
 * either the keys of a panel file or an error. */
#pragma once
#include "panel/panel.h"
#include "support/pool.h"

enum { MOST_OFFERS = 256 };

/* Without --pick, the best rank is taken. */
enum offer_rank {
    RANK_IN_USE,
    RANK_UNKNOWN, /* In use, but the file has no timing for it. */
    RANK_SECOND,  /* An external monitor, or a timing that another overrides. */
    RANK_DISABLED,
    RANK_OTHER_BRANCH /* In an inactive preprocessor branch. */
};

struct offer_key {
    const char *section, *key, *value;
    enum pnl_origin origin;
    unsigned line; /* For error messages; 0 if unknown. */
};

struct offer {
    char label[200]; /* Shown in the list for --pick. */
    enum offer_rank rank;
    bool lists_any_mode;
    struct pnl_error failure; /* Empty if there is none. */
    struct pool pool;         /* Owns the keys. */
    struct offer_key *keys;
    size_t key_count;
    unsigned mode_count, note_count;
    char mode_section[64];
};

/* Zero-initialize it. */
struct offers {
    unsigned count;
    struct offer *items[MOST_OFFERS + 1]; /* The extra slot takes any overflow. */
    const char *noun;           /* What messages call a candidate; NULL if --pick does not apply. */
    char doubt[300];            /* Why there are several, if the noun does not explain it. */
    struct pnl_error near_miss; /* Reported if no reader adds a candidate. */
};

struct offer *offers_add(struct offers *offers, enum offer_rank rank, const char *label, ...)
    PNL_PRINTF(3, 4);
static inline bool offers_full(const struct offers *offers)
{
    return offers->count > MOST_OFFERS;
}

/* Appends a candidate, and takes ownership of it. */
void offers_take(struct offers *offers, struct offer *offer);
void offers_clear(struct offers *offers);
void offer_free(struct offer *offer);

/* Sets a key, replacing any earlier value. */
void offer_set(struct offer *offer, const char *section, const char *key, enum pnl_origin origin,
               const char *value, ...) PNL_PRINTF(5, 6);

/* Appends a line of a panel file, even if its key is already set. */
void offer_line(struct offer *offer, const char *section, const char *key, const char *value,
                enum pnl_origin origin, unsigned line);

/* NULL if the key is not set. */
const char *offer_get(const struct offer *offer, const char *section, const char *key);

void offer_name(struct offer *offer, const char *name);
void offer_size_mm(struct offer *offer, double width, double height);
void offer_edid(struct offer *offer, const uint8_t *bytes, size_t size);
void offer_note(struct offer *offer, enum pnl_code code, const char *format, ...) PNL_PRINTF(3, 4);

/* Records the first non-empty error. Returns false, for `return candidate_fail(...)`. */
bool offer_fail(struct offer *offer, const char *format, ...) PNL_PRINTF(2, 3);
static inline bool offer_failed(const struct offer *offer)
{
    return *offer->failure.message;
}

/* Whether they have the same keys, apart from notes. */
bool offer_same_keys(const struct offer *a, const struct offer *b);

/* Builds a panel from the keys. */
bool offer_build(const struct offer *offer, struct pnl_panel *panel, struct pnl_error *error);

/* Builds candidate number `pick`, from 1. With 0, all those of the best rank must agree. */
bool offers_choose(const struct offers *offers, unsigned pick, struct pnl_panel *panel,
                   struct pnl_error *error);
