#include "chain.h"

#include <stdlib.h>
#include <string.h>

#include "support/process.h"

uint8_t *chain_room(struct chain *chain, size_t size)
{
    if (!chain->start || (size_t)(chain->end - chain->at) < size) {
        const size_t used = chain_size(chain), room = used + used / 2 + size + 16;
        chain->start = must_resize(chain->start, room, 1);
        chain->at = chain->start + used;
        chain->end = chain->start + room;
    }
    return chain->at;
}

void chain_bytes(struct chain *chain, const void *bytes, size_t size)
{
    if (size)
        chain->at = (uint8_t *)memcpy(chain_room(chain, size), bytes, size) + size;
}

void chain_byte(struct chain *chain, unsigned byte)
{
    *chain_room(chain, 1) = (uint8_t)byte;
    chain->at++;
}

void chain_text(struct chain *chain, const char *text)
{
    chain_bytes(chain, text, strlen(text) + 1);
}

void chain_varint(struct chain *chain, uint64_t number)
{
    uint8_t *at = chain_room(chain, CHAIN_MOST_VARINT);
    for (; number >= 128; number >>= 7)
        *at++ = (uint8_t)(number | 128);
    *at = (uint8_t)number;
    chain->at = at + 1;
}

void chain_set_u64(struct chain *chain, size_t offset, uint64_t number)
{
    for (size_t i = 0; i < 8; i++)
        chain->start[offset + i] = (uint8_t)(number >> (56 - 8 * i));
}

void chain_u64(struct chain *chain, uint64_t number)
{
    chain->at = chain_room(chain, 8) + 8;
    chain_set_u64(chain, chain_size(chain) - 8, number);
}

void chain_restart(struct chain *chain)
{
    if (chain_size(chain) < (size_t)(chain->end - chain->start) / 8) {
        free(chain->start);
        *chain = (struct chain){0};
    }
    chain->at = chain->start;
}
