/* written.h: records which files panelsim wrote, to tell them from the user's. If a record is lost
 * or damaged, a file merely counts as the user's. */
#pragma once
#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

#define WRITTEN_RECORD ".panelsim-written"

/* A file's checksum and size. Empty if it is not a regular file or cannot be read. */
struct fingerprint {
    char text[32];
};

struct fingerprint fingerprint_of(const char *path);

/* An empty fingerprint equals nothing, not even itself. */
bool fingerprint_equal(struct fingerprint a, struct fingerprint b);

/* A zeroed record is closed. */
struct written {
    json_t *entries; /* Fingerprints by name, the oldest first. */
    size_t limit;    /* The most entries to keep. */
    FILE *file;      /* NULL if the record cannot be stored. */
};

/* Opens the hidden record of `folder`, or for NULL the one in the user's cache folder. Other
 * processes wait until it is closed. */
void written_open(struct written *written, const char *folder);

struct fingerprint written_get(const struct written *written, const char *name);

/* An empty fingerprint drops the entry. */
void written_set(struct written *written, const char *name, struct fingerprint fingerprint);

void written_close(struct written *written);
