/* pool.h: memory that is released all at once, and the lists that grow in it. */
#pragma once
#include <stddef.h>

#include "base/error.h"

/* Zero is empty. */
struct pool {
    void **blocks;
    size_t count;
};

/* Takes over memory from malloc(), which may be NULL, and returns it. */
void *pool_keep(struct pool *pool, void *memory);
void *pool_zeroed(struct pool *pool, size_t size);
char *pool_format(struct pool *pool, const char *format, ...) PNL_PRINTF(2, 3);
void pool_free(struct pool *pool);

/* Makes room for one more in an array that has `count` items. */
void *pool_grow(struct pool *pool, void *items, size_t count, size_t size);

#define POOL_APPEND(pool, items, count, item)                                                      \
    ((items) = pool_grow(pool, items, count, sizeof(__typeof__(*(items)))),                        \
     (items)[(count)++] = (item))

/* Zero is empty. The strings are not copied. A list that has items ends with NULL. */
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
