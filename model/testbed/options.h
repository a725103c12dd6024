/* options.h: parses command-line words into typed values, using the table in options.def. */
#pragma once
#include "base/quantity.h"
#include "base/text.h"
#include "link/link.h"

#define PNL_MAX_JOBS 256

enum pnl_option_group {
    PNL_GROUP_MODE, /* With the link's settings. */
    PNL_GROUP_PICK,
    PNL_GROUP_PATTERN,
    PNL_GROUP_IMAGE,
    PNL_GROUP_FRAMES,
    PNL_GROUP_STREAM,
    PNL_GROUP_CLOCKS,
    PNL_GROUP_SEED,
    PNL_GROUP_VERDICT,
    PNL_GROUP_WAIVE,
    PNL_GROUP_PARTIAL,
    PNL_GROUP_CONFIG,
    PNL_GROUP_OUT,
    PNL_GROUP_WAVES,
    PNL_GROUP_WAVES_FORMAT,
    PNL_GROUP_JUNIT,
    PNL_GROUP_JSON,
    PNL_GROUP_OUTPUT,
    PNL_GROUP_SOURCE,
    PNL_GROUP_CHECK,
    PNL_GROUP_PINS,
    PNL_GROUP_BRINGUP,
    PNL_GROUP_DPCD,
    PNL_GROUP_SPREAD,
    PNL_GROUP_VRR,
    PNL_GROUP_DUT,
    PNL_GROUP_LIST,
    PNL_GROUP_EXPORT,
    PNL_GROUP_BOARD,
    PNL_GROUP_REGRESS,
    PNL_GROUP_HELP
};

/* For a set of groups. */
#define PNL_GROUP(name) (1ULL << PNL_GROUP_##name)

struct pnl_number {
    bool given;
    int64_t value;
};

static inline int64_t pnl_number_or(struct pnl_number number, int64_t otherwise)
{
    return number.given ? number.value : otherwise;
}

enum pnl_option_type {
    PNL_OPTION_FLAG,
    PNL_OPTION_TEXT,
    PNL_OPTION_LIST,
    PNL_OPTION_INTEGER,
    PNL_OPTION_QUANTITY,
    PNL_OPTION_CHOICE,
    PNL_OPTION_LINK
};

#define PNL_MEMBER_FLAG bool
#define PNL_MEMBER_TEXT const char *
#define PNL_MEMBER_LIST struct pnl_texts
#define PNL_MEMBER_INTEGER struct pnl_number
#define PNL_MEMBER_QUANTITY struct pnl_number
#define PNL_MEMBER_CHOICE struct pnl_number

/* Zero has no options. Strings point into `words`. If an option is repeated, the last one wins. */
struct pnl_options {
    const char *const *words;
    const char *command, *operand;
    uint64_t groups; /* Of the options that were given. */
    struct pnl_link_request link;
#define OPTION(group, type, member, ...) PNL_MEMBER_##type member;
#define LINK_OPTION(...)
#include "options.def"
#undef LINK_OPTION
#undef OPTION
};

struct pnl_option {
    const char *name, *value, *help;
    enum pnl_option_group group;
    enum pnl_option_type type;
    size_t offset;
    int64_t min, max;
    enum pnl_unit unit;
};

/* Ends with a NULL name. */
const struct pnl_option *pnl_option_table(void);

/* `words` starts with the command's name and ends with NULL. Options outside `groups` are errors.
 * Parsing continues after an error, and the first error is reported. */
bool pnl_options_parse(const char *const *words, uint64_t groups, struct pnl_options *options,
                       struct pnl_error *error);

/* The same for a line with no operand, split by pnl_split_words(). Call pnl_options_free()
 * afterwards, even on failure. */
bool pnl_options_parse_line(const char *command, const char *line, uint64_t groups,
                            struct pnl_options *options, struct pnl_error *error);
void pnl_options_free(struct pnl_options *options);

/* Prefixes the error with the option's name, and returns false. */
bool pnl_option_refused(const char *name, struct pnl_error *error);
