/* key_map.h: from short strings, by a 64-bit key, to numbers other than 0. */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* Zero is an empty map. Release it with free(map.slots). */
struct key_map {
    struct key_slot {
        uint64_t key;
        uint32_t value;
    } * slots;
    size_t size, used; /* The size is a power of two. */
};

/* Up to seven bytes are their own key. Longer strings are hashed, with the top bit set. */
static inline uint64_t key_of(const char *text, size_t length)
{
    uint64_t key = length < 8 ? 0 : 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        key = length < 8 ? key << 8 | (uint8_t)text[i] : (key ^ (uint8_t)text[i]) * 0x100000001b3;
    return length < 8 ? key : key | 1ULL << 63;
}

static inline struct key_slot *key_map_slot(const struct key_map *map, uint64_t key)
{
    size_t index = key * 0x9e3779b97f4a7c15 >> 40;
    while (map->slots[index & (map->size - 1)].value &&
           map->slots[index & (map->size - 1)].key != key)
        index++;
    return &map->slots[index & (map->size - 1)];
}

/* 0 if the key is absent. */
static inline uint32_t key_map_get(const struct key_map *map, uint64_t key)
{
    return map->size ? key_map_slot(map, key)->value : 0;
}

void key_map_put(struct key_map *map, uint64_t key, uint32_t value);
