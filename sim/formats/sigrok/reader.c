/* reader.c: reads a sigrok or PulseView session: a ZIP of `metadata` and raw samples. */
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "formats/dump/dump.h"
#include "formats/dump/numbers.h"
#include "support/process.h"

enum { MAX_PROBES = 64, BLOCK = 1 << 16 };

struct session {
    char capture[64]; /* The samples are in this member, or in this with -1, -2 and so on. */
    int64_t hz, unit_size;
    uint64_t probes; /* Bit n: probe n + 1 is enabled. */
    uint64_t chunk_count;

    uint64_t chunk, samples, value;
    bool in_chunk;
    size_t filled;
    uint8_t block[BLOCK + 8];
};

static bool sigrok_recognizes(const struct dump *dump)
{
    return dump->input.member && strcmp(dump->input.member, "metadata") == 0;
}

static bool take_probe(struct dump *dump, const char *number, const char *name,
                       struct pnl_error *error)
{
    struct session *s = dump->state;
    int64_t probe = 0;
    if (!pnl_parse_integer(number, 1, MAX_PROBES, &probe, NULL))
        return PNL_FAIL(error, "'probe%.20s' is past the limit of %d channels", number, MAX_PROBES);
    s->probes |= 1ULL << (probe - 1);
    return signals_add_path(&dump->signals, name, (uint64_t)probe - 1, 1, error);
}

static bool take_key(struct dump *dump, const char *key, const char *value, struct pnl_error *error)
{
    struct session *s = dump->state;
    if (pnl_same_name(key, "capturefile") && *s->capture)
        return PNL_FAIL(error, "there is a second device; save one at a time");
    if (pnl_same_name(key, "capturefile"))
        pnl_append(s->capture, sizeof s->capture, "%s", value);
    if (pnl_same_name(key, "unitsize") &&
        !pnl_parse_integer(value, 1, MAX_PROBES / 8, &s->unit_size, NULL))
        return PNL_FAIL(error, "the unitsize '%.20s' is not 1 to %d bytes", value, MAX_PROBES / 8);
    if (pnl_same_name(key, "samplerate") && !number_parse_rate(value, &s->hz))
        return PNL_FAIL(error, "the samplerate '%.20s' is not one such as 24 MHz", value);
    return !pnl_starts_with(key, "probe") || !pnl_is_digit(key[5]) ||
           take_probe(dump, key + 5, value, error);
}

static bool read_metadata(struct dump *dump, struct pnl_error *error)
{
    struct input *input = &dump->input;
    for (struct line line;;) {
        char text[512] = "";
        if (!input_line(input, &line, error))
            return false;
        if (!line.at)
            return true;
        pnl_append(text, sizeof text, "%.*s", (int)(line.end - line.at), line.at);
        char *value = strchr(text, '='), *key_end = value;
        while (value && key_end > text && pnl_is_space(key_end[-1]))
            key_end--;
        if (value)
            *key_end = '\0';
        if (value && !take_key(dump, pnl_skip_spaces(text), pnl_skip_spaces(value + 1), error))
            return PNL_FAIL(error, "%s: in the session's metadata, %s", dump->name, error->message);
    }
}

static struct pnl_label chunk_name(const struct session *s, uint64_t chunk)
{
    struct pnl_label name = {""};
    pnl_append(name.text, sizeof name.text, s->chunk_count ? "%s-%llu" : "%s", s->capture,
               (unsigned long long)chunk + 1);
    return name;
}

static bool sigrok_open(struct dump *dump, struct pnl_error *error)
{
    struct session *s = dump->state = must_allocate(1, sizeof *s);
    const struct archive *archive = dump->input.archive;
    if (!read_metadata(dump, error))
        return false;
    if (!*s->capture || !s->probes)
        return PNL_FAIL(error, "%s is a sigrok session with no logic channels", dump->name);
    if (!s->unit_size || s->probes > low_bits(8 * (unsigned)s->unit_size))
        return PNL_FAIL(error, "%s: the session's unitsize is missing, or too small for its probes",
                        dump->name);
    const size_t length = strlen(s->capture);
    for (uint64_t i = 0; i < archive_count(archive); i++) {
        const char *name = archive_member_name(archive, i);
        s->chunk_count += strncmp(name, s->capture, length) == 0 && name[length] == '-';
    }
    for (uint64_t chunk = 0; chunk < s->chunk_count || !chunk; chunk++)
        if (!archive_has(archive, chunk_name(s, chunk).text))
            return PNL_FAIL(error, "%s is damaged: the samples in %s are missing", dump->name,
                            chunk_name(s, chunk).text);
    dump_set_rows(dump, DUMP_SAMPLED, s->hz);
    return true;
}

static void put_samples(struct dump *dump, struct changes *changes)
{
    struct session *s = dump->state;
    const size_t size = (size_t)s->unit_size;
    size_t at = 0;
    for (; at + size <= s->filled; at += size, s->samples++) {
        uint64_t value = 0;
        for (size_t byte = 0; byte < size; byte++)
            value |= (uint64_t)s->block[at + byte] << 8 * byte;
        uint64_t changed = s->samples ? (value ^ s->value) & s->probes : s->probes;
        if (!changed)
            continue;
        for (; changed; changed &= changed - 1) {
            const unsigned bit = (unsigned)__builtin_ctzll(changed);
            changes_put(changes, bit, value >> bit & 1, 0);
        }
        s->value = value;
        changes_end_step(changes, dump_row_ps(dump, s->samples));
    }
    s->filled -= at;
    memmove(s->block, s->block + at, s->filled);
}

static bool sigrok_read(struct dump *dump, struct changes *changes, bool *more,
                        struct pnl_error *error)
{
    struct session *s = dump->state;
    struct archive *archive = dump->input.archive;
    const uint64_t chunks = s->chunk_count ? s->chunk_count : 1;
    size_t room = BLOCK;
    while (room && s->chunk < chunks) {
        size_t size = room;
        if (!process_may_continue(error) ||
            (!s->in_chunk && !archive_select(archive, chunk_name(s, s->chunk).text, error)) ||
            !archive_read(archive, s->block + s->filled, &size, error))
            return false;
        s->in_chunk = size == room;
        s->chunk += !s->in_chunk;
        s->filled += size;
        room -= size;
    }
    put_samples(dump, changes);
    if (dump_row_ps(dump, s->samples) == LATEST_DUMP_PS)
        return PNL_FAIL(error, "%s is past the limit of 80 hours", dump->name);
    *more = s->chunk < chunks;
    if (!*more && s->samples)
        changes_end_step(changes, dump_row_ps(dump, s->samples - 1));
    return true;
}

static bool sigrok_rewind(struct dump *dump, struct pnl_error *error)
{
    struct session *s = dump->state;
    (void)error;
    s->chunk = s->samples = s->filled = 0;
    s->in_chunk = false;
    return true;
}

const struct dump_format sigrok_format = {.recognizes = sigrok_recognizes,
                                          .open = sigrok_open,
                                          .read = sigrok_read,
                                          .rewind = sigrok_rewind};
