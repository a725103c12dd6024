#include "writer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>
#ifdef PANELSIM_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include "process.h"

enum { SLOT_SIZE = WRITER_BUFFER + WRITER_SLACK, PACKED_SIZE = 1 << 18 };

struct packer {
    FILE *file;
    uint8_t packed[PACKED_SIZE];
    z_stream zlib;
#ifdef PANELSIM_ISAL
    struct isal_zstream isal;
    uint8_t isal_memory[ISAL_DEF_LVL2_DEFAULT];
#endif
};

static bool put(FILE *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size;
}

static bool leave_plain(void *context, void *bytes, size_t size, bool last)
{
    return last || put(((struct packer *)context)->file, bytes, size);
}

static bool pack_with_zlib(void *context, void *bytes, size_t size, bool last)
{
    struct packer *p = context;
    p->zlib.next_in = bytes;
    p->zlib.avail_in = (uInt)size;
    do {
        p->zlib.next_out = p->packed;
        p->zlib.avail_out = PACKED_SIZE;
        if (deflate(&p->zlib, last ? Z_FINISH : Z_NO_FLUSH) == Z_STREAM_ERROR ||
            !put(p->file, p->packed, PACKED_SIZE - p->zlib.avail_out))
            return false;
    } while (!p->zlib.avail_out);
    return true;
}

#ifdef PANELSIM_ISAL
static bool pack_with_isal(void *context, void *bytes, size_t size, bool last)
{
    struct packer *p = context;
    p->isal.next_in = bytes;
    p->isal.avail_in = (uint32_t)size;
    p->isal.end_of_stream = last;
    do {
        p->isal.next_out = p->packed;
        p->isal.avail_out = PACKED_SIZE;
        if (isal_deflate(&p->isal) != COMP_OK ||
            !put(p->file, p->packed, PACKED_SIZE - p->isal.avail_out))
            return false;
    } while (!p->isal.avail_out);
    return true;
}
#endif

/* NULL on failure. */
static writer_sink *start_packer(struct packer *p, enum writer_packing packing)
{
#ifdef PANELSIM_ISAL
    if (packing == WRITER_GZIP) {
        isal_deflate_init(&p->isal);
        p->isal.gzip_flag = IGZIP_GZIP;
        p->isal.level = 2;
        p->isal.level_buf = p->isal_memory;
        p->isal.level_buf_size = sizeof p->isal_memory;
        return pack_with_isal;
    }
#endif
    if (packing == WRITER_PLAIN)
        return leave_plain;
    return deflateInit2(&p->zlib, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) == Z_OK
               ? pack_with_zlib
               : NULL;
}

static uint8_t *buffer_of(const struct writer *w, int slot)
{
    return (uint8_t *)w->buffers + (size_t)slot * SLOT_SIZE;
}

static void *drain(void *context)
{
    struct writer *w = context;
    bool ok = true;
    for (int slot; ok && (slot = queue_next_full(&w->queue)) >= 0; queue_drained(&w->queue))
        ok = w->sink(w->context, buffer_of(w, slot), w->sizes[slot], false);
    if (!ok || !w->sink(w->context, buffer_of(w, 0), 0, true)) {
        w->failure = errno ? errno : EIO;
        queue_close(&w->queue);
    }
    return NULL;
}

/* Once the second thread has failed, text goes to a spare buffer and is dropped. */
static void take_buffer(struct writer *w)
{
    w->slot = queue_next_empty(&w->queue);
    w->stopped = w->slot < 0;
    w->at = (char *)buffer_of(w, w->stopped ? WRITER_BUFFERS : w->slot);
    w->end = w->at + WRITER_BUFFER;
}

static void release(struct writer *w)
{
    queue_destroy(&w->queue);
    if (w->packer)
        deflateEnd(&w->packer->zlib);
    free(w->packer);
    free(w->buffers);
}

static bool start(struct writer *writer, writer_sink *sink, void *context, struct packer *packer,
                  struct pnl_error *error)
{
    *writer = (struct writer){.sink = sink,
                              .context = context,
                              .packer = packer,
                              .buffers = must_allocate(WRITER_BUFFERS + 1, SLOT_SIZE)};
    queue_init(&writer->queue, WRITER_BUFFERS);
    if (!sink || pthread_create(&writer->thread, NULL, drain, writer) != 0) {
        release(writer);
        return PNL_FAIL(error, "cannot start a thread to write with");
    }
    take_buffer(writer);
    return true;
}

bool writer_start(struct writer *writer, FILE *file, enum writer_packing packing,
                  struct pnl_error *error)
{
    struct packer *packer = must_allocate(1, sizeof *packer);
    packer->file = file;
    return start(writer, start_packer(packer, packing), packer, packer, error);
}

bool writer_start_sink(struct writer *writer, writer_sink *sink, void *context,
                       struct pnl_error *error)
{
    return start(writer, sink, context, NULL, error);
}

void writer_pass_on(struct writer *writer)
{
    if (!writer->stopped) {
        writer->sizes[writer->slot] =
            (size_t)(writer->at - (char *)buffer_of(writer, writer->slot));
        queue_filled(&writer->queue);
    }
    take_buffer(writer);
}

void writer_print(struct writer *writer, const char *format, ...)
{
    writer_make_room(writer);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(writer->at, WRITER_SLACK, format, arguments);
    va_end(arguments);
    writer->at += length < 0 ? 0 : length < WRITER_SLACK ? length : WRITER_SLACK - 1;
}

bool writer_finish(struct writer *writer, const char *name, struct pnl_error *error)
{
    writer_pass_on(writer);
    queue_close(&writer->queue);
    pthread_join(writer->thread, NULL);
    release(writer);
    return !writer->failure ||
           PNL_FAIL(error, "cannot write %s: %s", name, strerror(writer->failure));
}
