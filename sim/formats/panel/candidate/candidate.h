/* candidate.h: a reader's output. Each panel that a file describes is one candidate, which holds
 * either the keys of a panel file or an error. */
#pragma once
#include "panel/panel.h"
#include "support/pool.h"

enum { MAX_CANDIDATES = 256 };

/* Without --pick, the best rank is taken. */
enum candidate_rank {
    RANK_IN_USE,
    RANK_UNKNOWN,   /* In use, but the file has no timing for it. */
    RANK_SECONDARY, /* An external monitor, or a timing that another overrides. */
    RANK_DISABLED,
    RANK_INACTIVE_BRANCH /* In an inactive preprocessor branch. */
};

struct candidate_key {
    const char *section, *key, *value;
    enum pnl_origin origin;
    unsigned line; /* For error messages; 0 if unknown. */
};

struct candidate {
    char label[200]; /* Shown in the list for --pick. */
    enum candidate_rank rank;
    bool lists_any_mode;
    struct pnl_error failure; /* Empty if there is none. */
    struct pool pool;         /* Owns the keys. */
    struct candidate_key *keys;
    size_t key_count;
    unsigned mode_count, note_count;
    char mode_section[64];
};

/* Zero-initialize it. */
struct candidates {
    unsigned count;
    struct candidate *items[MAX_CANDIDATES + 1]; /* The extra slot takes any overflow. */
    const char *noun;    /* What messages call a candidate; NULL if --pick does not apply. */
    char ambiguity[300]; /* Why there are several, if the noun does not explain it. */
    struct pnl_error fallback_error; /* Reported if no reader adds a candidate. */
};

struct candidate *candidates_add(struct candidates *candidates, enum candidate_rank rank,
                                 const char *label, ...) PNL_PRINTF(3, 4);
static inline bool candidates_full(const struct candidates *candidates)
{
    return candidates->count > MAX_CANDIDATES;
}

/* Appends a candidate, and takes ownership of it. */
void candidates_append(struct candidates *candidates, struct candidate *candidate);
void candidates_clear(struct candidates *candidates);
void candidate_free(struct candidate *candidate);

/* Sets a key, replacing any earlier value. */
void candidate_set(struct candidate *candidate, const char *section, const char *key,
                   enum pnl_origin origin, const char *value, ...) PNL_PRINTF(5, 6);

/* Appends a line of a panel file, even if its key is already set. */
void candidate_add_line(struct candidate *candidate, const char *section, const char *key,
                        const char *value, enum pnl_origin origin, unsigned line);

/* NULL if the key is not set. */
const char *candidate_get(const struct candidate *candidate, const char *section, const char *key);

void candidate_set_name(struct candidate *candidate, const char *name);
void candidate_set_size_mm(struct candidate *candidate, double width, double height);
void candidate_set_edid(struct candidate *candidate, const uint8_t *bytes, size_t size);
void candidate_note(struct candidate *candidate, enum pnl_code code, const char *format, ...)
    PNL_PRINTF(3, 4);

/* Records the first non-empty error. Returns false, for `return candidate_fail(...)`. */
bool candidate_fail(struct candidate *candidate, const char *format, ...) PNL_PRINTF(2, 3);
static inline bool candidate_failed(const struct candidate *candidate)
{
    return *candidate->failure.message;
}

/* Whether they have the same keys, apart from notes. */
bool candidate_same_keys(const struct candidate *a, const struct candidate *b);

/* Builds a panel from the keys. */
bool candidate_build(const struct candidate *candidate, struct pnl_panel *panel,
                     struct pnl_error *error);

/* Builds candidate number `pick`, from 1. With 0, all those of the best rank must agree. */
bool candidates_choose(const struct candidates *candidates, unsigned pick, struct pnl_panel *panel,
                       struct pnl_error *error);
