/* cache.h: files kept between runs, under a hash of all that went into them. Whatever goes wrong
 * with the cache only costs a build. */
#pragma once
#include "support/pool.h"

/* Zero is the start. */
struct cache_key {
    uint64_t a, b;
};

void cache_key_add(struct cache_key *key, const char *text);
void cache_key_add_file(struct cache_key *key, const char *path);

/* Copies the entry to `path`. False if there is none. */
bool cache_fetch(struct pool *pool, struct cache_key key, const char *name, const char *path);

/* Copies the file in, and drops the entries that have gone longest unused. */
void cache_store(struct pool *pool, struct cache_key key, const char *name, const char *path);
