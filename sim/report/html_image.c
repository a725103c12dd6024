#include "html_image.h"

#include <stdlib.h>

#include "formats/image/image.h"
#include "support/process.h"

static void put_base64(FILE *file, FILE *from)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t bytes[3 * 4096 + 2];
    char text[4 * 4096];
    for (size_t size; (size = fread(bytes, 1, sizeof bytes - 2, from));) {
        size_t length = 0;
        bytes[size] = bytes[size + 1] = 0;
        for (size_t i = 0; i < size; i += 3) {
            const unsigned group =
                (unsigned)bytes[i] << 16 | (unsigned)bytes[i + 1] << 8 | bytes[i + 2];
            for (size_t digit = 0; digit < 4; digit++)
                text[length++] =
                    (char)(i + digit <= size ? digits[group >> (18 - 6 * digit) & 63] : '=');
        }
        fwrite(text, 1, length, file);
    }
}

void html_image_of_png(FILE *file, FILE *png, const char *label)
{
    fprintf(file, "<img alt=\"%s\" src=\"data:image/png;base64,", label);
    put_base64(file, png);
    fputs("\">", file);
}

void html_image_of_picture(FILE *file, const struct pnl_picture *picture, const char *label)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *png = must_open_text(&bytes, &size);
    image_write_png(png, picture);
    fclose(png);
    png = fmemopen(bytes, size, "rb");
    if (png) {
        html_image_of_png(file, png, label);
        fclose(png);
    }
    free(bytes);
}
