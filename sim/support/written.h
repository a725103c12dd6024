/* written.h: the record of what panelsim has written, which tells its files from the user's.
 * Whatever goes wrong with a record only makes a file count as the user's. */
#pragma once
#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* A file's checksum and size. Empty for one that is no regular file, or cannot be read. */
struct fingerprint {
    char text[32];
};

struct fingerprint fingerprint_of(const char *path);

/* An empty one is equal to none. */
bool fingerprint_equal(struct fingerprint a, struct fingerprint b);

/* Zero is closed. */
struct written {
    json_t *entries; /* Fingerprints by name, the oldest first. */
    size_t limit;    /* Of the entries that are kept. */
    FILE *file;      /* NULL where no record can be kept. */
};

/* Opens the hidden record of `folder`, or for NULL the one in the user's cache folder. Other
 * processes wait until it is closed. */
void written_open(struct written *written, const char *folder);

struct fingerprint written_get(const struct written *written, const char *name);

/* An empty fingerprint drops the entry. */
void written_set(struct written *written, const char *name, struct fingerprint fingerprint);

void written_close(struct written *written);
