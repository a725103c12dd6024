/* memory_file.h: a fuzzer's input as a file that readers can open by name. */
#pragma once
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "support/platform.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline const char *memory_file(const uint8_t *data, size_t size)
{
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0)
        descriptor = platform_memory_file();
    if (ftruncate(descriptor, 0) != 0 || pwrite(descriptor, data, size, 0) != (ssize_t)size)
        abort();
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    return path;
}
