#include "inputs.h"

#include <pthread.h>
#include <sys/stat.h>

#include "process.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct identity {
    dev_t device;
    ino_t inode;
} * inputs;
static size_t input_count;

void inputs_note(int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return;
    pthread_mutex_lock(&lock);
    inputs = must_grow(inputs, input_count, sizeof *inputs);
    inputs[input_count++] = (struct identity){status.st_dev, status.st_ino};
    pthread_mutex_unlock(&lock);
}

bool inputs_include(const char *path)
{
    struct stat status;
    bool found = false;
    if (stat(path, &status) != 0)
        return false;
    pthread_mutex_lock(&lock);
    for (size_t i = 0; i < input_count && !found; i++)
        found = inputs[i].device == status.st_dev && inputs[i].inode == status.st_ino;
    pthread_mutex_unlock(&lock);
    return found;
}

void inputs_forget(void)
{
    pthread_mutex_lock(&lock);
    input_count = 0;
    pthread_mutex_unlock(&lock);
}
