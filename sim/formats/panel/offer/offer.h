/* offer.h: what a reader makes of a file. Each panel that the file describes is one offer: the keys
 * of a panel file, or the reason why there are none. */
#pragma once
#include "panel/panel.h"

enum { MOST_OFFERS = 256 };

/* Without --pick, the best rank is taken. */
enum offer_rank {
    RANK_IN_USE,
    RANK_UNKNOWN, /* In use, but the file has no figures for it. */
    RANK_SECOND,  /* An outside monitor, or a timing that another overrules. */
    RANK_DISABLED,
    RANK_OTHER_BRANCH /* In a branch that a preprocessor would not take. */
};

struct offer_key {
    char *section, *key, *value;
    enum pnl_origin origin;
    unsigned line; /* For errors; 0 if it has none of its own. */
};

struct offer {
    char label[200]; /* Tells it from the file's others. */
    enum offer_rank rank;
    bool lists_any_mode;
    struct pnl_error failure; /* Empty if there is none. */
    struct offer_key *keys;
    size_t key_count;
    unsigned mode_count, note_count;
    char mode_section[64];
};

/* Zero has none. */
struct offers {
    unsigned count;
    struct offer *items[MOST_OFFERS + 1]; /* The last takes what is past the limit. */
    const char *noun;           /* What one is called; NULL where --pick has no meaning. */
    char doubt[300];            /* Why there are several, if the noun does not say. */
    struct pnl_error near_miss; /* The error, should no reader make an offer. */
};

struct offer *offers_add(struct offers *offers, enum offer_rank rank, const char *label, ...)
    PNL_PRINTF(3, 4);
static inline bool offers_full(const struct offers *offers)
{
    return offers->count > MOST_OFFERS;
}

/* Moves an offer, which may not be used again, to the end of a list. */
void offers_take(struct offers *offers, struct offer *offer);
void offers_clear(struct offers *offers);
void offer_free(struct offer *offer);

/* Sets a key, in place of an earlier value. */
void offer_set(struct offer *offer, const char *section, const char *key, enum pnl_origin origin,
               const char *value, ...) PNL_PRINTF(5, 6);

/* Adds a line as it stands in a file, whether or not the key is there already. */
void offer_line(struct offer *offer, const char *section, const char *key, const char *value,
                enum pnl_origin origin, unsigned line);

/* NULL if the key is not set. */
const char *offer_get(const struct offer *offer, const char *section, const char *key);

void offer_name(struct offer *offer, const char *name);
void offer_size_mm(struct offer *offer, double width, double height);
void offer_edid(struct offer *offer, const uint8_t *bytes, size_t size);
void offer_note(struct offer *offer, enum pnl_code code, const char *format, ...) PNL_PRINTF(3, 4);

/* Keeps the first reason, unless that is empty. Is false, for `return offer_fail(...)`. */
bool offer_fail(struct offer *offer, const char *format, ...) PNL_PRINTF(2, 3);
static inline bool offer_failed(const struct offer *offer)
{
    return *offer->failure.message;
}

/* Whether they have the same keys, apart from notes. */
bool offer_same_keys(const struct offer *a, const struct offer *b);

/* Hands the keys to the builder. */
bool offer_build(const struct offer *offer, struct pnl_panel *panel, struct pnl_error *error);

/* Builds offer number `pick`, from 1. With 0, those of the best rank must be alike. */
bool offers_choose(const struct offers *offers, unsigned pick, struct pnl_panel *panel,
                   struct pnl_error *error);
