/* map.h: a hash table from 64-bit keys to numbers, or from names to pointers. */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* A zeroed map is empty. Use a map either by key or by name, not both. */
struct map {
    struct map_slot {
        uint64_t key;
        uint32_t value; /* 0 in a free slot. */
    } * slots;
    size_t size; /* A power of two. */
    size_t used;
    void **pointers; /* For names: a slot's value is an index here, plus 1. */
};

/* Up to seven bytes are their own key. Longer strings are hashed, with the top bit set. */
static inline uint64_t map_key(const char *text, size_t length)
{
    uint64_t key = length < 8 ? 0 : 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        key = length < 8 ? key << 8 | (uint8_t)text[i] : (key ^ (uint8_t)text[i]) * 0x100000001b3;
    return length < 8 ? key : key | 1ULL << 63;
}

static inline struct map_slot *map_slot(const struct map *map, uint64_t key)
{
    size_t index = key * 0x9e3779b97f4a7c15 >> 40;
    while (map->slots[index & (map->size - 1)].value &&
           map->slots[index & (map->size - 1)].key != key)
        index++;
    return &map->slots[index & (map->size - 1)];
}

/* 0 if the key is absent. */
static inline uint32_t map_get(const struct map *map, uint64_t key)
{
    return map->size ? map_slot(map, key)->value : 0;
}

/* `value` is not 0. */
void map_put(struct map *map, uint64_t key, uint32_t value);

/* Names are scoped by an `owner`, such as a tree node, which may be NULL. They are compared only by
 * a 64-bit hash. An absent name gives NULL. */
void *map_find(const struct map *map, const void *owner, const char *name, size_t length);
void map_set(struct map *map, const void *owner, const char *name, size_t length, void *value);

struct map map_copy(const struct map *map);

/* Leaves the map empty. */
void map_free(struct map *map);
