/* archive.h: the files in a ZIP, read one at a time and never extracted to disk. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define LARGEST_ARCHIVE (2ULL << 30) /* Compressed or not. */

struct archive;

/* Takes over the descriptor, which must be seekable. `name` is for messages and must outlive the
 * archive. NULL on failure, as when the contents are past the limit. */
struct archive *archive_open(int descriptor, const char *name, struct pnl_error *error);
void archive_close(struct archive *archive);

uint64_t archive_count(const struct archive *archive);
const char *archive_member_name(const struct archive *archive, uint64_t index);
bool archive_has(const struct archive *archive, const char *member);

/* Goes to the start of a member. */
bool archive_select(struct archive *archive, const char *member, struct pnl_error *error);

/* Fills `into`, unless the member ends first. `size` is its capacity, and gets the bytes read. */
bool archive_read(struct archive *archive, void *into, size_t *size, struct pnl_error *error);

/* The member to read first: a session's metadata, or the only capture. NULL with an error if there
 * is none. */
const char *archive_main_member(const struct archive *archive, struct pnl_error *error);
