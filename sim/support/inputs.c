#include "inputs.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "process.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct identity {
    dev_t device;
    ino_t inode;
    struct entry {
        ino_t folder; /* 0 if unknown, as for standard input. */
        char name[256];
    } entry;
} * inputs;
static size_t input_count;

static struct entry entry_of(const char *path)
{
    struct entry entry = {0};
    struct stat folder;
    char *real = strcmp(path, "-") != 0 ? realpath(path, NULL) : NULL;
    if (real) {
        char *name = strrchr(real, '/') + 1;
        strncat(entry.name, name, sizeof entry.name - 1);
        *name = '\0';
        entry.folder = stat(real, &folder) == 0 ? folder.st_ino : 0;
    }
    free(real);
    return entry;
}

/* Some file systems ignore case. */
static bool may_be_same_entry(const struct entry *a, const struct entry *b)
{
    return !a->folder || !b->folder ||
           (a->folder == b->folder && strcasecmp(a->name, b->name) == 0);
}

static void add(const struct stat *status, const char *path)
{
    if (!S_ISREG(status->st_mode))
        return;
    pthread_mutex_lock(&lock);
    inputs = must_grow(inputs, input_count, sizeof *inputs);
    inputs[input_count++] = (struct identity){status->st_dev, status->st_ino, entry_of(path)};
    pthread_mutex_unlock(&lock);
}

void inputs_note(int descriptor, const char *path)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0)
        add(&status, path);
}

void inputs_expect(const char *path)
{
    struct stat status;
    if (path && strcmp(path, "-") == 0)
        inputs_note(STDIN_FILENO, path);
    else if (path && stat(path, &status) == 0)
        add(&status, path);
}

bool inputs_include(const char *path)
{
    struct stat status;
    bool found = false;
    if (stat(path, &status) != 0)
        return false;
    const struct entry entry = entry_of(path);
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < input_count && !found; i++)
        found = inputs[i].device == status.st_dev && inputs[i].inode == status.st_ino &&
                (status.st_nlink == 1 || may_be_same_entry(&inputs[i].entry, &entry));
    pthread_mutex_unlock(&lock);
    return found;
}

void inputs_forget(void)
{
    pthread_mutex_lock(&lock);
    input_count = 0;
    pthread_mutex_unlock(&lock);
}
