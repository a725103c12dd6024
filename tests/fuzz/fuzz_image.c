/* PPM, and our side of PNG. */
#include "formats/image/image.h"
#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pnl_picture picture;
    struct pnl_error error;
    if (image_read(memory_file(data, size), &picture, &error))
        pnl_picture_free(&picture);
    return 0;
}
