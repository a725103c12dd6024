#include "decoder.h"

#include <stdlib.h>
#include <string.h>
#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

#include "base/text.h"
#include "process.h"
#include "text.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

struct decoder {
    UConverter *from; /* NULL for UTF-8, which stays as it is. */
    UConverter *to;
    bool has_begun;
};

/* ICU tells code pages apart by natural-language text, which our files lack: it mistakes the micro
 * sign of Windows-1252 for a Slovak letter. So only its Unicode matches are used. */
static const char *encoding_of(const char *bytes, size_t size, UErrorCode *status)
{
    enum { NO_EVIDENCE = 10 };
    const char *marked = ucnv_detectUnicodeSignature(bytes, (int32_t)size, NULL, status);
    if (marked)
        return marked;
    UCharsetDetector *detector = ucsdet_open(status);
    int32_t count = 0;
    ucsdet_setText(detector, bytes, (int32_t)size, status);
    const UCharsetMatch **matches = ucsdet_detectAll(detector, &count, status);
    if (*status == U_INVALID_CHAR_FOUND) /* Nothing matched, as for binary data. */
        *status = U_ZERO_ERROR;
    const char *name = "windows-1252";
    for (int32_t i = count - 1; i >= 0; i--) /* The best comes first. */
        if (pnl_starts_with(ucsdet_getName(matches[i], status), "UTF-") &&
            ucsdet_getConfidence(matches[i], status) > NO_EVIDENCE)
            name = ucsdet_getName(matches[i], status);
    ucsdet_close(detector);
    return name;
}

struct decoder *decoder_open(const char *bytes, size_t size)
{
    struct decoder *decoder = must_allocate(1, sizeof *decoder);
    UErrorCode status = U_ZERO_ERROR;
    const char *encoding = encoding_of(bytes, size, &status);
    if (strcmp(encoding, "UTF-8") != 0) {
        decoder->from = ucnv_open(encoding, &status);
        decoder->to = ucnv_open("UTF-8", &status);
    }
    if (U_FAILURE(status)) {
        text_print_message("ICU cannot read %s: %s", encoding, u_errorName(status));
        exit(2);
    }
    return decoder;
}

/* The converter buffers a character that is split between two pieces. */
static size_t convert(struct decoder *decoder, char *bytes, size_t size)
{
    const size_t room = size + 2;
    UChar *units = must_resize(NULL, room, sizeof *units);
    UChar *end = units;
    const char *in = bytes;
    char *out = bytes;
    UErrorCode status = U_ZERO_ERROR;
    ucnv_toUnicode(decoder->from, &end, units + room, &in, bytes + size, NULL, false, &status);
    ucnv_fromUnicode(decoder->to, &out, bytes + DECODER_GROWTH * size + 4, &(const UChar *){units},
                     end, NULL, false, &status);
    free(units);
    return (size_t)(out - bytes);
}

size_t decoder_convert(struct decoder *decoder, char *bytes, size_t size)
{
    const size_t mark = strlen(BYTE_ORDER_MARK);
    if (decoder->from)
        size = convert(decoder, bytes, size);
    /* A file that was saved twice may have two. */
    while (!decoder->has_begun && size >= mark && memcmp(bytes, BYTE_ORDER_MARK, mark) == 0) {
        size -= mark;
        memmove(bytes, bytes + mark, size);
    }
    decoder->has_begun = true;
    return size;
}

void decoder_close(struct decoder *decoder)
{
    if (!decoder)
        return;
    ucnv_close(decoder->from);
    ucnv_close(decoder->to);
    free(decoder);
}
