/* pool.h: an arena, which is freed all at once, and lists that grow in it. */
#pragma once
#include <stddef.h>

#include "base/error.h"

/* May be zero-initialized. */
struct pool {
    void **blocks;
    size_t count;
};

/* Takes ownership of memory from malloc(), which may be NULL, and returns it. */
void *pool_keep(struct pool *pool, void *memory);
void *pool_zeroed(struct pool *pool, size_t size);
char *pool_format(struct pool *pool, const char *format, ...) PNL_PRINTF(2, 3);
void pool_free(struct pool *pool);

/* Makes room for one more in an array that has `count` items. */
void *pool_grow(struct pool *pool, void *items, size_t count, size_t size);

#define POOL_APPEND(pool, items, count, item)                                                      \
    ((items) = pool_grow(pool, items, count, sizeof(__typeof__(*(items)))),                        \
     (items)[(count)++] = (item))

/* A list of strings, which are not copied. It may be zero-initialized. Unless it is empty, `items`
 * is NULL-terminated. */
struct names {
    const char **items;
    size_t count;
};

void names_add(struct pool *pool, struct names *names, const char *name);
void names_add_once(struct pool *pool, struct names *names, const char *name);
/* `more` ends with NULL, or is NULL. */
void names_add_all(struct pool *pool, struct names *names, const char *const *more);
bool names_have(const struct names *names, const char *name);
const char *names_joined(struct pool *pool, const struct names *names, const char *between);
