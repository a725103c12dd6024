#include "key_map.h"

#include <stdlib.h>

#include "support/process.h"

void key_map_put(struct key_map *map, uint64_t key, uint32_t value)
{
    if (2 * map->used >= map->size) {
        const struct key_map old = *map;
        map->size = old.size ? 2 * old.size : 256;
        map->slots = must_allocate(map->size, sizeof *map->slots);
        for (size_t i = 0; i < old.size; i++)
            if (old.slots[i].value)
                *key_map_slot(map, old.slots[i].key) = old.slots[i];
        free(old.slots);
    }
    struct key_slot *slot = key_map_slot(map, key);
    map->used += !slot->value;
    *slot = (struct key_slot){key, value};
}
