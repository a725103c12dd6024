#include "writer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "deflate.h"
#include "process.h"

enum { SLOT_SIZE = WRITER_BUFFER + WRITER_SLACK };

static bool write_plain(void *file, void *bytes, size_t size, bool last)
{
    return last || fwrite(bytes, 1, size, file) == size;
}

static bool write_gzip(void *gzip, void *bytes, size_t size, bool last)
{
    return gzip_write(gzip, bytes, size, last);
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
    gzip_free(w->gzip);
    free(w->buffers);
}

static bool start(struct writer *writer, writer_sink *sink, void *context, struct gzip *gzip,
                  struct pnl_error *error)
{
    *writer = (struct writer){.sink = sink,
                              .context = context,
                              .gzip = gzip,
                              .buffers = must_allocate(WRITER_BUFFERS + 1, SLOT_SIZE)};
    queue_init(&writer->queue, WRITER_BUFFERS);
    if (pthread_create(&writer->thread, NULL, drain, writer) != 0) {
        release(writer);
        return PNL_FAIL(error, "cannot start a thread to write with");
    }
    take_buffer(writer);
    return true;
}

bool writer_start(struct writer *writer, FILE *file, enum writer_format format,
                  struct pnl_error *error)
{
    if (format == WRITER_PLAIN)
        return start(writer, write_plain, file, NULL, error);
    struct gzip *gzip = gzip_start(file, format == WRITER_GZIP_SHORT_WINDOW);
    return start(writer, write_gzip, gzip, gzip, error);
}

bool writer_start_sink(struct writer *writer, writer_sink *sink, void *context,
                       struct pnl_error *error)
{
    return start(writer, sink, context, NULL, error);
}

void writer_submit(struct writer *writer)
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
    writer_submit(writer);
    queue_close(&writer->queue);
    pthread_join(writer->thread, NULL);
    release(writer);
    return !writer->failure ||
           PNL_FAIL(error, "cannot write %s: %s", name, strerror(writer->failure));
}
