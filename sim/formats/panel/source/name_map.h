/* name_map.h: finds things by name in constant time. A name belongs to an owner, such as a node. */
#pragma once
#include <stddef.h>

/* Zero is empty. */
struct name_map {
    struct name_entry *entries;
    size_t count, room;
};

/* NULL if there is none. */
void *name_map_get(const struct name_map *map, const void *owner, const char *name, size_t length);

/* The map keeps the pointer `name`, not a copy. A NULL value hides the entry. */
void name_map_put(struct name_map *map, const void *owner, const char *name, size_t length,
                  void *value);

void name_map_free(struct name_map *map);
