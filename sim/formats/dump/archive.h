/* archive.h: the files in a ZIP, read one at a time and never unpacked to disk. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define LARGEST_ARCHIVE (2ULL << 30) /* Packed or unpacked. */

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

/* Fills `into`, but at the member's end. `size` is the room, and then what was read. */
bool archive_read(struct archive *archive, void *into, size_t *size, struct pnl_error *error);

/* The member that tells what the archive holds: a session's metadata, or the one capture. NULL
 * with an error where there is none. */
const char *archive_main_member(const struct archive *archive, struct pnl_error *error);
