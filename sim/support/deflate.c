#include "deflate.h"

#include <stdlib.h>
#ifdef PANELSIM_ISAL
#include <isa-l/igzip_lib.h>
#else
#include <zlib.h>
#endif

#include "process.h"

struct gzip {
    FILE *file;
    uint8_t out[1 << 18];
#ifdef PANELSIM_ISAL
    struct isal_zstream stream;
    uint8_t memory[ISAL_DEF_LVL2_DEFAULT];
#else
    z_stream stream;
#endif
};

#ifdef PANELSIM_ISAL
size_t deflate_buffer(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size)
{
    struct isal_zstream *stream = must_resize(NULL, 1, sizeof *stream + ISAL_DEF_LVL1_DEFAULT);
    isal_deflate_stateless_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->hist_bits = ISAL_DEF_MAX_HIST_BITS;
    stream->level = 1;
    stream->level_buf = (uint8_t *)(stream + 1);
    stream->level_buf_size = ISAL_DEF_LVL1_DEFAULT;
    stream->next_in = bytes;
    stream->avail_in = (uint32_t)size;
    stream->end_of_stream = 1;
    stream->next_out = compressed;
    stream->avail_out = (uint32_t)room;
    const size_t made = isal_deflate_stateless(stream) == COMP_OK ? stream->total_out : 0;
    free(stream);
    return made;
}

static void start_stream(struct gzip *gzip, bool short_window)
{
    enum { SHORT_WINDOW_BITS = 10 };
    isal_deflate_init(&gzip->stream);
    gzip->stream.hist_bits = short_window ? SHORT_WINDOW_BITS : ISAL_DEF_MAX_HIST_BITS;
    gzip->stream.gzip_flag = IGZIP_GZIP;
    gzip->stream.level = 2;
    gzip->stream.level_buf = gzip->memory;
    gzip->stream.level_buf_size = sizeof gzip->memory;
}

static bool step_stream(struct gzip *gzip, bool last)
{
    gzip->stream.end_of_stream = last;
    return isal_deflate(&gzip->stream) == COMP_OK;
}
#else
size_t deflate_buffer(uint8_t *compressed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf made = room;
    return compress2(compressed, &made, bytes, size, Z_BEST_SPEED) == Z_OK ? made : 0;
}

/* If this runs out of memory, the first step fails. */
static void start_stream(struct gzip *gzip, bool short_window)
{
    enum { GZIP_HEADER = 16, MEMORY_LEVEL = 8 };
    (void)short_window;
    deflateInit2(&gzip->stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + GZIP_HEADER, MEMORY_LEVEL,
                 Z_DEFAULT_STRATEGY);
}

static bool step_stream(struct gzip *gzip, bool last)
{
    return deflate(&gzip->stream, last ? Z_FINISH : Z_NO_FLUSH) != Z_STREAM_ERROR;
}
#endif

struct gzip *gzip_start(FILE *file, bool short_window)
{
    struct gzip *gzip = must_allocate(1, sizeof *gzip);
    gzip->file = file;
    start_stream(gzip, short_window);
    return gzip;
}

bool gzip_write(struct gzip *gzip, void *bytes, size_t size, bool last)
{
    gzip->stream.next_in = bytes;
    gzip->stream.avail_in = (uint32_t)size;
    do {
        gzip->stream.next_out = gzip->out;
        gzip->stream.avail_out = sizeof gzip->out;
        if (!step_stream(gzip, last))
            return false;
        const size_t made = sizeof gzip->out - gzip->stream.avail_out;
        if (fwrite(gzip->out, 1, made, gzip->file) != made)
            return false;
    } while (!gzip->stream.avail_out);
    return true;
}

void gzip_free(struct gzip *gzip)
{
#ifndef PANELSIM_ISAL
    if (gzip)
        deflateEnd(&gzip->stream);
#endif
    free(gzip);
}
