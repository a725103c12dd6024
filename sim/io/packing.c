#include "packing.h"

#ifdef PANELSIM_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#include <stdlib.h>

#include "process.h"

uint32_t packing_crc32(uint32_t crc, const void *bytes, size_t size)
{
    return crc32_gzip_refl(crc, bytes, size);
}

size_t packing_zlib(uint8_t *packed, size_t room, uint8_t *bytes, size_t size)
{
    struct isal_zstream *stream = must_resize(NULL, 1, sizeof *stream + ISAL_DEF_LVL1_DEFAULT);
    isal_deflate_stateless_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->hist_bits = ISAL_DEF_MAX_HIST_BITS;
    stream->level = 1;
    stream->level_buf = (uint8_t *)(stream + 1);
    stream->level_buf_size = ISAL_DEF_LVL1_DEFAULT;
    stream->next_in = bytes;
    stream->avail_in = (uint32_t)size;
    stream->end_of_stream = 1;
    stream->next_out = packed;
    stream->avail_out = (uint32_t)room;
    const size_t made = isal_deflate_stateless(stream) == COMP_OK ? stream->total_out : 0;
    free(stream);
    return made;
}
#else
#include <zlib.h>

uint32_t packing_crc32(uint32_t crc, const void *bytes, size_t size)
{
    return (uint32_t)crc32_z(crc, bytes, size);
}

size_t packing_zlib(uint8_t *packed, size_t room, uint8_t *bytes, size_t size)
{
    uLongf made = room;
    return compress2(packed, &made, bytes, size, Z_BEST_SPEED) == Z_OK ? made : 0;
}
#endif
