#include "image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "formats.h"
#include "support/inputs.h"
#include "support/text.h"

enum { MAX_MARKED_TEXT_BYTES = 256 << 20 };

static const struct {
    const char *magic;
    image_reader *read;
} formats[] = {{"\x89P", image_read_png},
               {"\xff\xd8", image_read_jpeg},
               {"BM", image_read_bmp},
               {"P3", image_read_text_ppm},
               {"P6", image_read_binary_ppm}};

/* Reads a text PPM with a byte-order mark, as a Windows shell saves a testbench's output. */
static bool read_marked_text(const char *path, struct pnl_picture *picture, struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, MAX_MARKED_TEXT_BYTES, &bytes, error))
        return false;
    char *text = text_decode(&bytes);
    FILE *file = text && pnl_starts_with(text, "P3") && text[2]
                     ? fmemopen(text + 2, strlen(text + 2), "r")
                     : NULL;
    const bool ok = file ? image_read_text_ppm(file, picture, error)
                         : PNL_FAIL(error, "it is text, and no plain (P3) PPM");
    if (file)
        fclose(file);
    free(text);
    free(bytes.data);
    return ok;
}

static bool read_any(const char *path, FILE *file, struct pnl_picture *picture,
                     struct pnl_error *error)
{
    char magic[2] = {0};
    inputs_note(fileno(file), path);
    if (fread(magic, 1, sizeof magic, file) != sizeof magic && ferror(file))
        return PNL_FAIL(error, "%s", strerror(errno));
    for (size_t i = 0; i < PNL_COUNT(formats); i++)
        if (memcmp(magic, formats[i].magic, sizeof magic) == 0)
            return formats[i].read(file, picture, error);
    if (!memcmp(magic, "\xef\xbb", 2) || !memcmp(magic, "\xff\xfe", 2) ||
        !memcmp(magic, "\xfe\xff", 2))
        return read_marked_text(path, picture, error);
    return PNL_FAIL(error, "it is neither PNG nor PPM, JPEG or BMP");
}

bool image_read(const char *path, struct pnl_picture *picture, struct pnl_error *error)
{
    struct pnl_error cause;
    *picture = (struct pnl_picture){0};
    FILE *file = fopen(path, "rbe");
    const bool ok =
        file ? read_any(path, file, picture, &cause) : PNL_FAIL(&cause, "%s", strerror(errno));
    if (file)
        fclose(file);
    if (!ok)
        pnl_picture_free(picture);
    return ok || PNL_FAIL(error, "cannot read the image %s: %s", path, cause.message);
}
