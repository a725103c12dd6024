/* cache.h: files kept between runs, keyed by a hash of everything they were built from. Any failure
 * of the cache only costs a rebuild. */
#pragma once
#include "support/pool.h"

/* Start from a zeroed key. */
struct cache_key {
    uint64_t a, b;
};

void cache_key_add(struct cache_key *key, const char *text);
void cache_key_add_file(struct cache_key *key, const char *path);

/* Copies the entry to `path`. False if there is none. */
bool cache_fetch(struct pool *pool, struct cache_key key, const char *name, const char *path);

/* Stores a copy of the file, and evicts the least recently used entries. */
void cache_store(struct pool *pool, struct cache_key key, const char *name, const char *path);
