#include "name_map.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"

struct name_entry {
    const void *owner;
    const char *name;
    size_t length;
    void *value;
};

/* The entry of that name, or the free one where it would go. The hash is FNV-1a. */
static struct name_entry *find(const struct name_map *map, const void *owner, const char *name,
                               size_t length)
{
    uint64_t hash = (uint64_t)(uintptr_t)owner * 0x9e3779b97f4a7c15U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)name[i]) * 0x100000001b3U;
    for (size_t at = (size_t)(hash ^ hash >> 32);; at++) {
        struct name_entry *entry = &map->entries[at & (map->room - 1)];
        if (!entry->name || (entry->owner == owner && entry->length == length &&
                             memcmp(entry->name, name, length) == 0))
            return entry;
    }
}

void *name_map_get(const struct name_map *map, const void *owner, const char *name, size_t length)
{
    return map->room ? find(map, owner, name, length)->value : NULL;
}

static void grow(struct name_map *map)
{
    const struct name_map old = *map;
    map->room = old.room ? 4 * old.room : 256;
    map->entries = must_allocate(map->room, sizeof *map->entries);
    for (size_t i = 0; i < old.room; i++) {
        const struct name_entry *entry = &old.entries[i];
        if (entry->name)
            *find(map, entry->owner, entry->name, entry->length) = *entry;
    }
    free(old.entries);
}

void name_map_put(struct name_map *map, const void *owner, const char *name, size_t length,
                  void *value)
{
    if (2 * map->count >= map->room)
        grow(map);
    struct name_entry *entry = find(map, owner, name, length);
    map->count += !entry->name;
    *entry = (struct name_entry){owner, name, length, value};
}

void name_map_free(struct name_map *map)
{
    free(map->entries);
    *map = (struct name_map){0};
}
