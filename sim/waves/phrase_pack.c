#include "phrase_pack.h"

static inline size_t likeness(const char *a, const char *b, size_t most)
{
    size_t length = 0;
    for (; length < most; length += 8) {
        const uint64_t unlike = pnl_load_bytes(a + length) ^ pnl_load_bytes(b + length);
        if (unlike)
            return length + (size_t)__builtin_ctzll(unlike) / 8;
    }
    return length;
}

void phrase_pack_portable(struct phrase_packer *packer, const char *text, size_t count)
{
    phrases_match(packer, text, count, likeness);
    phrases_put(packer, text, count);
}

void phrase_put_bytewise(struct phrase_packer *packer, struct match match, const char *text,
                         const char *end)
{
    const struct phrase_tables *t = &packer->tables;
    struct bit_sink sink = packer->sink;
    bits_put(&sink, bits_joined(t->lengths[match.length], t->distances[match.distance]));
    for (text += match.length; text < end; text++)
        bits_put(&sink, t->code.symbols[(uint8_t)*text]);
    packer->sink = sink;
}
