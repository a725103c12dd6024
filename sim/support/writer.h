/* writer.h: bytes go into big buffers, and a second thread compresses and writes them. */
#pragma once
#include <stdio.h>

#include "base/error.h"
#include "queue.h"

enum writer_format { WRITER_PLAIN, WRITER_GZIP, WRITER_GZIP_SHORT_WINDOW };

enum { WRITER_BUFFER = 1 << 19, WRITER_BUFFERS = 8, WRITER_SLACK = 1 << 14 };

/* Called on the second thread with each buffer, and finally with an empty one and `last` set. On
 * failure it returns false and sets errno. */
typedef bool writer_sink(void *context, void *bytes, size_t size, bool last);

struct writer {
    char *at, *end; /* Write at `at`, up to WRITER_SLACK bytes after each writer_make_room(). */

    writer_sink *sink;
    void *context;
    struct gzip *gzip; /* Or NULL. */
    struct queue queue;
    pthread_t thread;
    char *buffers;
    size_t sizes[WRITER_BUFFERS];
    int slot;
    int failure; /* An errno. Owned by the second thread until it is joined. */
    bool stopped;
};

bool writer_start(struct writer *writer, FILE *file, enum writer_format format,
                  struct pnl_error *error);
bool writer_start_sink(struct writer *writer, writer_sink *sink, void *context,
                       struct pnl_error *error);
void writer_submit(struct writer *writer);

static inline void writer_make_room(struct writer *writer)
{
    if (writer->at >= writer->end)
        writer_submit(writer);
}

/* At most WRITER_SLACK bytes. */
void writer_print(struct writer *writer, const char *format, ...) PNL_PRINTF(2, 3);

/* Writes the rest and frees the writer; the file stays open. `name` is for the error. */
bool writer_finish(struct writer *writer, const char *name, struct pnl_error *error);
