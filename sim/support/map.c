#include "map.h"

#include <stdlib.h>

#include "process.h"

void map_put(struct map *map, uint64_t key, uint32_t value)
{
    if (2 * map->used >= map->size) {
        const struct map old = *map;
        map->size = old.size ? 2 * old.size : 256;
        map->slots = must_allocate(map->size, sizeof *map->slots);
        for (size_t i = 0; i < old.size; i++)
            if (old.slots[i].value)
                *map_slot(map, old.slots[i].key) = old.slots[i];
        free(old.slots);
    }
    struct map_slot *slot = map_slot(map, key);
    map->used += !slot->value;
    *slot = (struct map_slot){key, value};
}

/* FNV-1a, over the owner's address and then the name. */
static uint64_t key_of_name(const void *owner, const char *name, size_t length)
{
    uint64_t key = map_key((const char *)&owner, sizeof owner);
    for (size_t i = 0; i < length; i++)
        key = (key ^ (uint8_t)name[i]) * 0x100000001b3;
    return key;
}

void *map_find(const struct map *map, const void *owner, const char *name, size_t length)
{
    const uint32_t place = map_get(map, key_of_name(owner, name, length));
    return place ? map->pointers[place - 1] : NULL;
}

void map_set(struct map *map, const void *owner, const char *name, size_t length, void *value)
{
    const uint64_t key = key_of_name(owner, name, length);
    if (!map_get(map, key)) {
        map->pointers = must_grow(map->pointers, map->used, sizeof *map->pointers);
        map_put(map, key, (uint32_t)map->used + 1);
    }
    map->pointers[map_get(map, key) - 1] = value;
}

struct map map_copy(const struct map *map)
{
    struct map copy = {0};
    for (size_t i = 0; i < map->size; i++)
        if (map->slots[i].value)
            map_put(&copy, map->slots[i].key, map->slots[i].value);
    for (size_t i = 0; map->pointers && i < map->used; i++) {
        copy.pointers = must_grow(copy.pointers, i, sizeof *copy.pointers);
        copy.pointers[i] = map->pointers[i];
    }
    return copy;
}

void map_free(struct map *map)
{
    free(map->slots);
    free(map->pointers);
    *map = (struct map){0};
}
