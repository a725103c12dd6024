#include "fst_tools.h"

#include <stdlib.h>

#include "formats/dump/fst_format.h"
#include "support/process.h"
#include "testing.h"

void skip_without(const char *program)
{
    char *command = must_format("command -v %s >/dev/null", program);
    const int status = system(command);
    free(command);
    if (status != 0) {
        print_message("%s is not installed\n", program);
        skip();
    }
}

void run_vcd2fst(const char *vcd, const char *options, const char *path)
{
    char *command = must_format("vcd2fst %s - %s >/dev/null", options, path);
    FILE *pipe = popen(command, "w");
    free(command);
    assert_non_null(pipe);
    assert_true(fputs(vcd, pipe) >= 0);
    assert_int_equal(pclose(pipe), 0);
}

/* Returns how many of them the file had. */
static size_t add_bytes(struct buffer *buffer, FILE *file, size_t count)
{
    count = fread(buffer_room(buffer, count), 1, count, file);
    buffer->at += count;
    return count;
}

char *run_fst2vcd(const char *path)
{
    struct buffer vcd = {0};
    char *command = must_format("fst2vcd %s", path);
    FILE *pipe = popen(command, "r");
    free(command);
    assert_non_null(pipe);
    while (add_bytes(&vcd, pipe, 1 << 16)) {
    }
    assert_int_equal(pclose(pipe), 0);
    buffer_byte(&vcd, '\0');
    return (char *)vcd.start;
}

uint64_t fst_parts_number(const struct buffer *part, size_t at)
{
    uint64_t number = 0;
    assert_true(at + 8 <= buffer_size(part));
    for (size_t i = at; i < at + 8; i++)
        number = number << 8 | part->start[i];
    return number;
}

static struct buffer *part_for(struct fst_parts *parts, int type)
{
    switch (type) {
    case FST_SECTION_HEADER:
        return &parts->header;
    case FST_SECTION_CHANGES_SHARED:
    case FST_SECTION_CHANGES_SIGNED:
        assert_true(parts->block_count < FST_PARTS_MAX_BLOCKS);
        return &parts->blocks[parts->block_count++];
    case FST_SECTION_HIERARCHY_GZIP:
    case FST_SECTION_HIERARCHY_LZ4:
        return &parts->hierarchy;
    default:
        return &parts->others;
    }
}

struct fst_parts fst_parts_load(const char *path)
{
    struct fst_parts parts = {0};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    for (int type; (type = fgetc(file)) != EOF;) {
        struct buffer *part = part_for(&parts, type);
        buffer_byte(part, (unsigned)type);
        assert_int_equal(add_bytes(part, file, 8), 8);
        const size_t rest = (size_t)fst_parts_number(part, buffer_size(part) - 8) - 8;
        assert_int_equal(add_bytes(part, file, rest), rest);
    }
    fclose(file);
    assert_true(parts.block_count > 0);
    return parts;
}

static void put_part(FILE *file, const struct buffer *part)
{
    assert_int_equal(fwrite(part->start, buffer_size(part), 1, file), 1);
}

void fst_parts_save(struct fst_parts *parts, const char *path)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    buffer_set_u64(&parts->header, FST_PARTS_BLOCK_COUNT_AT, parts->block_count);
    put_part(file, &parts->header);
    for (size_t i = 0; i < parts->block_count; i++)
        put_part(file, &parts->blocks[i]);
    put_part(file, &parts->others);
    put_part(file, &parts->hierarchy);
    assert_int_equal(fclose(file), 0);
}

void fst_parts_free(struct fst_parts *parts)
{
    free(parts->header.start);
    for (size_t i = 0; i < parts->block_count; i++)
        free(parts->blocks[i].start);
    free(parts->others.start);
    free(parts->hierarchy.start);
}
