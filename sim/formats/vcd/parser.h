/* parser.h: the syntax of VCD, for the dump reader and for the conversion to FST. */
#pragma once
#include "base/bytes.h"
#include "base/text.h"
#include "formats/dump/definitions.h"
#include "formats/dump/levels.h"

#define EACH_BYTE(byte) (0x0101010101010101ULL * (byte))

/* The header. */

/* The text comes in chunks. Each ends with white space, and 16 more bytes can be read after it. */
struct vcd_source {
    const char *at, *end; /* The rest of the current chunk. */
    /* Moves to the next chunk, which is empty at the end of the text. */
    bool (*next_chunk)(struct vcd_source *source, struct pnl_error *error);
};

enum vcd_command {
    VCD_COMMENT,
    VCD_VERSION,
    VCD_TIMESCALE,
    VCD_SCOPE,
    VCD_UPSCOPE,
    VCD_VAR,
    VCD_END_DEFINITIONS,
    VCD_OTHER_COMMAND
};

/* Start with `source` set and the rest zero. Longer words and texts than these fields are cut. */
struct vcd_header {
    struct vcd_source *source;
    bool started, has_vars;
    bool source_failed;      /* The error is that of next_chunk(), not one of syntax. */
    char word[LONGEST_NAME]; /* The last one read. Empty at the end of the text. */

    /* The last command. */
    enum vcd_command command;
    char type[LONGEST_NAME]; /* Of a scope or a variable. */
    char text[LONGEST_NAME]; /* Its name, or the command's words, with single spaces. */
    uint64_t id;             /* The map_key() of a variable's identifier code. */
    uint32_t width;
    uint64_t tick_fs; /* Of a timescale. */
};

/* Reads one command. A syntax error lies at source->at, and its message names no file or line. */
bool vcd_next_command(struct vcd_header *header, struct pnl_error *error);

/* The value changes. */

enum vcd_token_kind {
    VCD_IGNORED, /* White space, a comment, a string, or a keyword that only brackets changes. */
    VCD_TIME,
    VCD_SCALAR,
    VCD_VECTOR,
    VCD_REAL,
    VCD_DUMP_OFF,
    VCD_DUMP_ON,
    VCD_INVALID
};

struct vcd_token {
    enum vcd_token_kind kind;
    const char *value; /* The time or the value, without its leading #, b or r. */
    size_t length;
    const char *code; /* The identifier code of a change; see vcd_id(). */
    const char *next; /* Where the next token may begin. */
};

/* The first space or control character. It looks at eight bytes at a time. */
static inline const char *vcd_word_end(const char *at)
{
    for (;; at += 8) {
        const uint64_t bytes = pnl_load_bytes(at),
                       blanks = (bytes - EACH_BYTE('!')) & ~bytes & EACH_BYTE(0x80);
        if (blanks)
            return at + __builtin_ctzll(blanks) / 8;
    }
}

/* A faster map_key() for an identifier code in a chunk. */
static inline uint64_t vcd_id(const char *code)
{
    if ((uint8_t)code[1] <= ' ')
        return (uint8_t)*code;
    const size_t length = (size_t)(vcd_word_end(code) - code);
    return length < 8 ? __builtin_bswap64(pnl_load_bytes(code)) >> (64 - 8 * length)
                      : map_key(code, length);
}

/* For vcd_token_at(): a word that starts with $ or lies in a comment. */
enum vcd_token_kind vcd_keyword(const char *word, size_t length, bool *in_comment);

/* Reads the token at `at`. `in_comment` carries over from one call to the next, and starts as
 * false. A value whose code is not in the same chunk is invalid. */
static inline struct vcd_token vcd_token_at(const char *at, const char *chunk_end, bool *in_comment)
{
    const char *end = vcd_word_end(at);
    const char prefix = pnl_lower(*at);
    const bool is_level = levels[(uint8_t)*at] != NO_LEVEL;
    struct vcd_token token = {.kind = VCD_IGNORED, .value = at + 1, .code = end, .next = end + 1};
    if (end == at)
        return token;
    token.length = (size_t)(end - token.value);
    if (*in_comment || *at == '$') {
        token.kind = vcd_keyword(at, (size_t)(end - at), in_comment);
    } else if (*at == '#') {
        token.kind = VCD_TIME;
    } else if (is_level && token.length) {
        token.kind = VCD_SCALAR;
        token.value = at;
        token.length = 1;
        token.code = at + 1;
    } else if (prefix == 'b' || prefix == 'r' || prefix == 's' || is_level) {
        while (token.code < chunk_end && (uint8_t)*token.code <= ' ')
            token.code++;
        if (token.code == chunk_end) {
            token.kind = VCD_INVALID;
            return token;
        }
        token.kind = prefix == 'b' ? VCD_VECTOR : prefix == 'r' ? VCD_REAL : VCD_IGNORED;
        token.next = vcd_word_end(token.code) + 1;
    } else {
        token.kind = VCD_INVALID;
    }
    return token;
}
