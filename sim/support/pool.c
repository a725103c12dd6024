#include "pool.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "process.h"

void *pool_keep(struct pool *pool, void *memory)
{
    pool->blocks = must_grow(pool->blocks, pool->count, sizeof memory);
    return pool->blocks[pool->count++] = memory;
}

void *pool_zeroed(struct pool *pool, size_t size)
{
    return pool_keep(pool, must_allocate(1, size));
}

char *pool_format(struct pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    return pool_keep(pool, text);
}

void pool_free(struct pool *pool)
{
    while (pool->count)
        free(pool->blocks[--pool->count]);
    free(pool->blocks);
    pool->blocks = NULL;
}

void *pool_grow(struct pool *pool, void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return items;
    void *grown = pool_zeroed(pool, (2 * count + 2) * size);
    return count ? memcpy(grown, items, count * size) : grown;
}

void names_add(struct pool *pool, struct names *names, const char *name)
{
    POOL_APPEND(pool, names->items, names->count, name);
}

void names_add_once(struct pool *pool, struct names *names, const char *name)
{
    if (!names_have(names, name))
        names_add(pool, names, name);
}

void names_add_all(struct pool *pool, struct names *names, const char *const *more)
{
    while (more && *more)
        names_add(pool, names, *more++);
}

bool names_have(const struct names *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

const char *names_joined(struct pool *pool, const struct names *names, const char *between)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (size_t i = 0; i < names->count; i++)
        fprintf(file, "%s%s", i ? between : "", names->items[i]);
    fclose(file);
    return pool_keep(pool, text);
}
