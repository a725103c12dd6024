/* options.h: the command line, split into options and checked against what a command takes. */
#pragma once
#include "base/quantity.h"
#include "panel/link.h"

enum option_id {
    OPT_MODE,
    OPT_PICK,
    OPT_VS_PHASE,
    OPT_FRAMES,
    OPT_PATTERN,
    OPT_IMAGE,
    OPT_OUT,
    OPT_WAVES,
    OPT_PPM,
    OPT_PHASE,
    OPT_SEED,
    OPT_STREAM,
    OPT_SOURCE,
    OPT_OUTPUT,
    OPT_PANEL,
    OPT_SIGNAL,
    OPT_EDGE,
    OPT_STRICT,
    OPT_JUNIT,
    OPT_AS,
    OPT_VECTORS,
    OPT_SHARD,
    OPT_ONLY,
    OPT_JOBS,
    OPT_BLESS,
    OPT_DRY_RUN,
    OPT_DELAY,
    OPT_SINK,
    OPT_DUTY,
    OPT_PWM,
    OPT_WITHDRAW,
    OPT_DUT,
    OPT_TIMEOUT,
    OPT_JSON,
    OPT_HELP,
    OPT_LINK, /* Stands for all of a link's settings. */
    OPTION_COUNT
};

#define OPTION(id) (1ULL << (id))
#define PANEL_OPTIONS                                                                              \
    (OPTION(OPT_MODE) | OPTION(OPT_PICK) | OPTION(OPT_VS_PHASE) | OPTION(OPT_LINK))
#define PICTURE_OPTIONS (OPTION(OPT_PATTERN) | OPTION(OPT_IMAGE))

/* The strings are those of argv. */
struct options {
    const char *const *words; /* All of argv. */
    const char *command;
    const char *operand;
    const char *values[OPTION_COUNT]; /* The last one given; "" for a flag; else NULL. */
    struct pnl_link_request link;
    size_t given_count;
    struct {
        enum option_id id;
        const char *value;
    } given[96]; /* In order, for options that repeat. */
};

/* `argv` starts with the command's name and ends with NULL. */
bool options_parse(const char *const *argv, uint64_t allowed, struct options *options,
                   struct pnl_error *error);

/* These leave `value` as it is if the option was not given. */
bool option_integer(const struct options *options, enum option_id id, int64_t min, int64_t max,
                    int64_t *value, struct pnl_error *error);
bool option_quantity(const struct options *options, enum option_id id, enum pnl_unit unit,
                     int64_t *value, struct pnl_error *error);
bool option_choice(const struct options *options, enum option_id id, const char *const *choices,
                   int *value, struct pnl_error *error);

/* Puts the option's name before the error, and returns false. */
bool option_refused(enum option_id id, struct pnl_error *error);
