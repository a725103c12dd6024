/* text.h: vector streams as text that $readmemh loads. */
#pragma once
#include "stream/stream.h"
#include "support/writer.h"

/* LONGEST_ROW includes the bytes past its end that writing a row may touch. */
enum { STREAM_FORMAT = 1, LONGEST_ROW = 40 };

void stream_text_header(struct writer *out, enum pnl_stream_kind kind, const char *panel,
                        const struct pnl_signal *signal, uint64_t frames);

/* Writes rows of one length, each with its newline, and returns where the text ends. */
char *stream_text_rows(char *at, enum pnl_stream_kind kind, const struct pnl_link *link,
                       const uint64_t *values, size_t count);
