/* keys.h: how the options of options.def stand in a run.ini. */
#pragma once
#include "entries.h"

/* The key of the command's operand, or NULL if it takes none. */
const char *key_of_operand(const char *command);

/* The option with this name among `groups`, or NULL. */
const struct pnl_option *key_option(const char *key, uint64_t groups);

/* False for the options that say only where a result goes, and for --config. */
bool key_is_stored(const struct pnl_option *option);

/* What an item of a list sets: the text before its '='. */
const char *key_target(struct pool *pool, const char *value);

/* Whether two items of a list set the same role, port or parameter, so only one can hold. */
bool key_items_collide(struct pool *pool, const char *key, const char *a, const char *b);

/* The values that `options` has for this option, as text that parses back to them. */
struct names key_values(struct pool *pool, const struct pnl_options *options,
                        const struct pnl_option *option);
