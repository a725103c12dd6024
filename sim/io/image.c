#include "image.h"

#include <errno.h>
#include <string.h>

#include "image_formats.h"
#include "inputs.h"

static const struct {
    const char *magic;
    image_reader *read;
} formats[] = {{"\x89P", image_read_png},
               {"\xff\xd8", image_read_jpeg},
               {"BM", image_read_bmp},
               {"P3", image_read_text_ppm},
               {"P6", image_read_binary_ppm}};

static bool read_any(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    char magic[2] = {0};
    inputs_note(fileno(file));
    if (fread(magic, 1, sizeof magic, file) != sizeof magic && ferror(file))
        return PNL_FAIL(error, "%s", strerror(errno));
    for (size_t i = 0; i < PNL_COUNT(formats); i++)
        if (memcmp(magic, formats[i].magic, sizeof magic) == 0)
            return formats[i].read(file, picture, error);
    return PNL_FAIL(error, "it is neither PNG nor PPM, JPEG or BMP");
}

bool image_read(const char *path, struct pnl_picture *picture, struct pnl_error *error)
{
    struct pnl_error cause;
    *picture = (struct pnl_picture){0};
    FILE *file = fopen(path, "rbe");
    const bool ok =
        file ? read_any(file, picture, &cause) : PNL_FAIL(&cause, "%s", strerror(errno));
    if (file)
        fclose(file);
    if (!ok)
        pnl_picture_free(picture);
    return ok || PNL_FAIL(error, "cannot read the image %s: %s", path, cause.message);
}
