/* chain.h: a growing run of bytes, with FST's two forms of number. */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* Zero is empty. Free `start` with free(). */
struct chain {
    uint8_t *at, *end, *start;
};

enum { CHAIN_MOST_VARINT = 10 };

static inline size_t chain_size(const struct chain *chain)
{
    return (size_t)(chain->at - chain->start);
}

/* Makes room for so many bytes, and returns `at`. */
uint8_t *chain_room(struct chain *chain, size_t size);

void chain_bytes(struct chain *chain, const void *bytes, size_t size);
void chain_byte(struct chain *chain, unsigned byte);

/* With its NUL. */
void chain_text(struct chain *chain, const char *text);

/* Seven bits a byte, the lowest first. */
void chain_varint(struct chain *chain, uint64_t number);

/* Eight bytes, the highest first. */
void chain_u64(struct chain *chain, uint64_t number);
void chain_set_u64(struct chain *chain, size_t offset, uint64_t number);

/* Empties it. It keeps its memory if it has used a fair part of that. */
void chain_restart(struct chain *chain);
