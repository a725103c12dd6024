/* jpeg.c: JPEG, through libjpeg. The Exif orientation is ignored. */
#include <setjmp.h>
#include <stdlib.h>

#include "formats.h"
#include "support/process.h"

#include <jpeglib.h> /* It needs stdio.h before it. */

enum { MAX_SCANS = 100, MAX_FILE_BYTES = 256 << 20 };

struct decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf failed;
    struct pnl_error *error;
    uint8_t *bytes;
    size_t size;
};

static void fail(j_common_ptr jpeg)
{
    struct decoder *d = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    pnl_error_set(d->error, "%s", message);
    longjmp(d->failed, 1);
}

/* libjpeg only warns about a damaged file and pads the picture, so treat warnings as errors. */
static void take_message(j_common_ptr jpeg, int level)
{
    if (level < 0)
        fail(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
    struct decoder *d = jpeg->client_data;
    if (d->jpeg.input_scan_number <= MAX_SCANS)
        return;
    pnl_error_set(d->error, "the JPEG has more than %d scans", MAX_SCANS);
    longjmp(d->failed, 1);
}

static bool load(struct decoder *d, FILE *file)
{
    size_t room = 1 << 16;
    d->bytes = must_allocate(room, 1);
    d->bytes[d->size++] = 0xff;
    d->bytes[d->size++] = 0xd8;
    while ((d->size += fread(d->bytes + d->size, 1, room - d->size, file)) == room) {
        if (room == MAX_FILE_BYTES)
            return PNL_FAIL(d->error, "the JPEG is past the limit of %d MiB", MAX_FILE_BYTES >> 20);
        d->bytes = must_resize(d->bytes, room *= 2, 1);
    }
    return true;
}

static bool decode(struct decoder *d, struct pnl_picture *picture)
{
    struct jpeg_decompress_struct *jpeg = &d->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &d->progress;
    jpeg_mem_src(jpeg, d->bytes, d->size);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->num_components > 3)
        return PNL_FAIL(d->error, "the JPEG is CMYK; save it as RGB");
    if (!pnl_picture_init(picture, (int32_t)jpeg->image_width, (int32_t)jpeg->image_height, 8,
                          d->error))
        return false;
    jpeg->out_color_space = JCS_RGB;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY line =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 3 * jpeg->output_width, 1);
    for (int32_t y = 0; y < picture->height; y++) {
        jpeg_read_scanlines(jpeg, line, 1);
        for (int32_t x = 0; x < picture->width; x++)
            pnl_picture_row(picture, y)[x] =
                pnl_rgb(line[0][3 * x], line[0][3 * x + 1], line[0][3 * x + 2]);
    }
    return true;
}

bool image_read_jpeg(FILE *file, struct pnl_picture *picture, struct pnl_error *error)
{
    struct decoder *d = must_allocate(1, sizeof *d);
    volatile bool ok = false;
    d->error = error;
    d->jpeg.err = jpeg_std_error(&d->errors);
    d->jpeg.client_data = d;
    d->errors.error_exit = fail;
    d->errors.emit_message = take_message;
    d->progress.progress_monitor = limit_scans;
    if (!setjmp(d->failed))
        ok = load(d, file) && decode(d, picture);
    jpeg_destroy_decompress(&d->jpeg);
    free(d->bytes);
    free(d);
    return ok;
}
