#include "keys.h"

#include <string.h>

#include "support/words.h"

const char *key_of_operand(const char *command)
{
    if (strcmp(command, "regress") == 0)
        return NULL;
    return strcmp(command, "check") == 0 ? "dump" : "panel";
}

const struct pnl_option *key_option(const char *key, uint64_t groups)
{
    for (const struct pnl_option *option = pnl_option_table(); option->name; option++)
        if (groups >> option->group & 1 && pnl_same_name(key, option->name))
            return option;
    return NULL;
}

bool key_is_stored(const struct pnl_option *option)
{
    const uint64_t unstored =
        PNL_GROUP(OUT) | PNL_GROUP(JUNIT) | PNL_GROUP(JSON) | PNL_GROUP(CONFIG) | PNL_GROUP(HELP);
    return !(unstored >> option->group & 1);
}

const char *key_target(struct pool *pool, const char *value)
{
    return pool_format(pool, "%.*s", (int)strcspn(value, "="), value);
}

bool key_items_collide(struct pool *pool, const char *key, const char *a, const char *b)
{
    if (strcmp(key, "signal") == 0)
        return pnl_same_name(key_target(pool, a), key_target(pool, b));
    return word_is_in(key, "clock param") && !strcmp(key_target(pool, a), key_target(pool, b));
}

static const char *number_text(struct pool *pool, const struct pnl_option *option, int64_t value)
{
    if (option->type == PNL_OPTION_INTEGER)
        return pool_format(pool, "%lld", (long long)value);
    if (option->type == PNL_OPTION_QUANTITY)
        return pool_format(pool, "%s", pnl_format_quantity(value, option->unit).text);
    const char *choice = option->value;
    for (; value; value--)
        choice = strchr(choice, '|') + 1;
    return pool_format(pool, "%.*s", (int)strcspn(choice, "|"), choice);
}

static const char *link_text(struct pool *pool, const struct pnl_link_request *link,
                             const char *name)
{
    for (enum pnl_link_key key = 0; key < PNL_LINK_KEYS; key++)
        if (strcmp(pnl_link_keys()[key], name) == 0 && pnl_link_stated(link, key))
            return pool_format(pool, "%s", pnl_link_value(&link->link, key).text);
    return NULL;
}

struct names key_values(struct pool *pool, const struct pnl_options *options,
                        const struct pnl_option *option)
{
    const void *member = (const char *)options + option->offset;
    const struct pnl_texts *list = member;
    const struct pnl_number *number = member;
    struct names values = {0};
    const char *value = NULL;
    switch (option->type) {
    case PNL_OPTION_LIST:
        for (size_t i = 0; i < list->count; i++)
            names_add(pool, &values, list->items[i]);
        break;
    case PNL_OPTION_FLAG:
        value = *(const bool *)member ? "yes" : NULL;
        break;
    case PNL_OPTION_TEXT:
        value = *(const char *const *)member;
        break;
    case PNL_OPTION_LINK:
        value = link_text(pool, &options->link, option->name);
        break;
    default:
        value = number->given ? number_text(pool, option, number->value) : NULL;
    }
    if (value)
        names_add(pool, &values, value);
    return values;
}
