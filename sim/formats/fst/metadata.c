#include "metadata.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/dump/definitions.h"
#include "support/process.h"

/* Offsets in the header, from the start of the file. */
enum {
    END_TIME = 17,
    NUMBER_E = 25,
    BLOCK_COUNT = 65,
    TIMESCALE = 73,
    WRITER = 74,
    HEADER_SIZE = 330
};

static const char HIERARCHY[] = "its list of signals";

struct reader {
    const struct fst_file *file;
    struct fst_metadata *metadata;
    struct definitions definitions;
    struct fst_section hierarchy, geometry, blackouts; /* Zero where there is none. */
    uint64_t blocks, stated_blocks;
    /* Verilator's FST has the library's default writer name, and port directions. Pins are guessed
     * by their order, so it is made to match Verilator's VCD: sorted by name, with parameters as
     * wires. */
    bool may_be_verilator, has_directions;
    char name[LONGEST_NAME];
};

double fst_real_at(const uint8_t *at, bool swaps)
{
    uint64_t bits;
    double real;
    memcpy(&bits, at, sizeof bits);
    bits = swaps ? __builtin_bswap64(bits) : bits;
    memcpy(&real, &bits, sizeof real);
    return real;
}

static bool read_header(struct reader *r)
{
    enum { FEMTO = -15, LONGEST_TICK = 2 };
    uint8_t header[HEADER_SIZE];
    if (!fst_read(r->file, 0, header, sizeof header))
        return false;
    r->metadata->end_ticks = fst_u64_at(header + END_TIME);
    r->metadata->swaps_reals = fst_real_at(header + NUMBER_E, false) != M_E;
    r->stated_blocks = fst_u64_at(header + BLOCK_COUNT);
    if (header[0] != FST_SECTION_HEADER ||
        fst_real_at(header + NUMBER_E, r->metadata->swaps_reals) != M_E)
        return fst_damaged(r->file, "its header");
    header[HEADER_SIZE - 1] = '\0';
    definitions_writer(&r->definitions, (const char *)header + WRITER);
    r->may_be_verilator = strcmp((const char *)header + WRITER, "fstWriter") == 0 ||
                          strstr((const char *)header + WRITER, "Verilat");
    const int exponent = header[TIMESCALE] - (header[TIMESCALE] > INT8_MAX ? 256 : 0);
    if (exponent < FEMTO || exponent > LONGEST_TICK)
        return PNL_FAIL(r->file->error, "%s has the timescale 1e%d s, not one from 1 fs to 100 s",
                        r->file->name, exponent);
    r->definitions.timeline.tick_fs = 1;
    for (int i = FEMTO; i < exponent; i++)
        r->definitions.timeline.tick_fs *= 10;
    return true;
}

static bool find_sections(struct reader *r)
{
    struct fst_section section = {.end = HEADER_SIZE};
    /* The hierarchy is written last. If it is missing, the loop fails with a truncated file. */
    while (section.end < r->file->size || !r->hierarchy.end) {
        if (!fst_section_at(r->file, section.end, &section))
            return false;
        if (fst_section_has_changes(&section))
            r->blocks++;
        else if (section.type == FST_SECTION_GEOMETRY)
            r->geometry = section;
        else if (section.type == FST_SECTION_BLACKOUTS)
            r->blackouts = section;
        else if (section.type == FST_SECTION_HIERARCHY_GZIP ||
                 section.type == FST_SECTION_HIERARCHY_LZ4 ||
                 section.type == FST_SECTION_HIERARCHY_LZ4_TWICE)
            r->hierarchy = section;
        else
            return fst_damaged(r->file, "the type of a section");
    }
    if (r->blocks < r->stated_blocks)
        return fst_damaged(r->file, "a block of its changes");
    return r->blocks || PNL_FAIL(r->file->error, "%s ends before any value", r->file->name);
}

/* Removes spaces, as the VCD reader does. A longer name is cut. */
static const char *take_name(struct reader *r, struct fst_bytes *bytes)
{
    size_t length = 0;
    for (const char *c = fst_take_string(bytes); *c && length + 1 < sizeof r->name; c++)
        if ((uint8_t)*c > ' ')
            r->name[length++] = *c;
    r->name[length] = '\0';
    return r->name;
}

static bool fail_past_limit(const struct reader *r)
{
    const struct pnl_error cause = *r->file->error;
    return PNL_FAIL(r->file->error, "%s: %s", r->file->name, cause.message);
}

static bool take_scope(struct reader *r, struct fst_bytes *bytes)
{
    fst_take_byte(bytes); /* Its kind. */
    take_name(r, bytes);
    fst_take_string(bytes); /* The module that it is an instance of. */
    return definitions_enter(&r->definitions, r->name, r->file->error) || fail_past_limit(r);
}

static void take_attribute(struct reader *r, struct fst_bytes *bytes)
{
    const int type = fst_take_byte(bytes), subtype = fst_take_byte(bytes);
    take_name(r, bytes);
    fst_take_varint(bytes);
    if (type == FST_ATTRIBUTE_GENERAL && subtype == FST_ATTRIBUTE_COMMENT)
        definitions_comment(&r->definitions, r->name);
}

/* The direction is ignored: a VCD has none, and both formats must give the same pins. */
static bool take_variable(struct reader *r, struct fst_bytes *bytes, int type)
{
    struct fst_metadata *metadata = r->metadata;
    r->has_directions |= fst_take_byte(bytes) != FST_NO_DIRECTION;
    take_name(r, bytes);
    const uint64_t size = fst_take_varint(bytes), alias = fst_take_varint(bytes);
    const bool is_real = type == FST_VARIABLE_REAL || type == FST_VARIABLE_REAL_PARAMETER ||
                         type == FST_VARIABLE_REALTIME || type == FST_VARIABLE_SHORTREAL;
    if (type > FST_VARIABLE_LAST || size > INT32_MAX || alias > metadata->signal_count)
        return fst_damaged(r->file, HIERARCHY);
    if (!alias) {
        metadata->signals =
            must_grow(metadata->signals, metadata->signal_count, sizeof *metadata->signals);
        metadata->signals[metadata->signal_count++] =
            (struct fst_signal){is_real ? sizeof(double) : (uint32_t)size, is_real};
    }
    /* GHDL 2.0 writes only the lowest bit of an integer, which must not be mistaken for a pin. */
    const bool is_truncated = type == FST_VARIABLE_INTEGER && size == 1;
    if (is_truncated || type == FST_VARIABLE_STRING || type == FST_VARIABLE_EVENT ||
        (type == FST_VARIABLE_PARAMETER && !r->may_be_verilator) || type == FST_VARIABLE_PORT)
        return true;
    const struct declaration declared = {.name = r->name,
                                         .id = alias ? alias : metadata->signal_count,
                                         .width = is_real ? 64 : (uint32_t)size,
                                         .is_real = is_real};
    return definitions_add(&r->definitions, declared, r->file->error) || fail_past_limit(r);
}

static bool take_hierarchy(struct reader *r, struct fst_bytes *bytes)
{
    const int type = r->hierarchy.type;
    const uint64_t size = fst_take_u64(bytes);
    bool ok =
        (type != FST_SECTION_HIERARCHY_LZ4_TWICE ||
         fst_decompress(r->file, bytes, FST_LZ4, fst_take_varint(bytes), HIERARCHY)) &&
        fst_decompress(r->file, bytes, type == FST_SECTION_HIERARCHY_GZIP ? FST_ZLIB : FST_LZ4,
                       size, HIERARCHY);
    while (ok && bytes->at < bytes->end) {
        const int tag = fst_take_byte(bytes);
        if (tag == FST_TAG_SCOPE)
            ok = take_scope(r, bytes);
        else if (tag == FST_TAG_UPSCOPE)
            definitions_leave(&r->definitions);
        else if (tag == FST_TAG_ATTRIBUTE)
            take_attribute(r, bytes);
        else if (tag != FST_TAG_ATTRIBUTE_END)
            ok = take_variable(r, bytes, tag);
    }
    return ok && (!bytes->overrun || fst_damaged(r->file, HIERARCHY));
}

/* The geometry repeats the sizes, and so reveals damage to a hierarchy that has no checksum. */
static bool take_geometry(struct reader *r, struct fst_bytes *bytes)
{
    const uint64_t size = fst_take_u64(bytes), count = fst_take_u64(bytes);
    if (!fst_decompress_if_needed(r->file, bytes, size, HIERARCHY))
        return false;
    bool agrees = count == r->metadata->signal_count;
    for (size_t i = 0; agrees && i < count; i++) {
        const struct fst_signal *signal = &r->metadata->signals[i];
        agrees = fst_take_varint(bytes) == (signal->is_real ? 0
                                            : signal->size  ? signal->size
                                                            : UINT32_MAX);
    }
    return (agrees && !bytes->overrun) || fst_damaged(r->file, HIERARCHY);
}

static bool take_blackouts(struct reader *r, struct fst_bytes *bytes)
{
    struct fst_metadata *metadata = r->metadata;
    const uint64_t count = fst_take_varint(bytes);
    uint64_t ticks = 0;
    while (metadata->blackout_count < count && !bytes->overrun) {
        const bool dumping = fst_take_byte(bytes);
        bytes->overrun |= __builtin_add_overflow(ticks, fst_take_varint(bytes), &ticks);
        metadata->blackouts =
            must_grow(metadata->blackouts, metadata->blackout_count, sizeof *metadata->blackouts);
        metadata->blackouts[metadata->blackout_count++] = (struct fst_blackout){ticks, dumping};
    }
    return (!bytes->overrun && bytes->at == bytes->end) ||
           fst_damaged(r->file, "its list of $dumpoff and $dumpon");
}

static bool read_section(struct reader *r, const struct fst_section *section,
                         bool (*take)(struct reader *r, struct fst_bytes *bytes))
{
    struct fst_bytes bytes = {0};
    const bool ok =
        !section->end || (fst_load(r->file, section->at, section->end, &bytes) && take(r, &bytes));
    free(bytes.start);
    return ok;
}

bool fst_metadata_read(struct fst_metadata *metadata, const struct fst_file *file,
                       struct dump *dump)
{
    struct reader *r = must_allocate(1, sizeof *r);
    *metadata = (struct fst_metadata){0};
    r->file = file;
    r->metadata = metadata;
    r->definitions.dump = dump;
    const bool ok = read_header(r) && find_sections(r) &&
                    read_section(r, &r->hierarchy, take_hierarchy) &&
                    read_section(r, &r->geometry, take_geometry) &&
                    read_section(r, &r->blackouts, take_blackouts);
    if (ok && r->may_be_verilator && r->has_directions)
        signals_order_by_name(&dump->signals);
    if (ok)
        metadata->timeline = definitions_end(&r->definitions);
    free(r);
    return ok;
}

void fst_metadata_free(struct fst_metadata *metadata)
{
    free(metadata->signals);
    free(metadata->blackouts);
}
