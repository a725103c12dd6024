#include "edid_reader.h"

enum step { SEEK, READ, CLOSE, SEGMENT };
enum { BLOCK_BYTES = 128, EXTENSION_COUNT_AT = 126, MAX_TRIES = 8, MAX_READS = 4 };
enum { SEGMENT_ADDRESS = 0x30, EDID_ADDRESS = 0x50 }; /* On I2C. */

struct pnl_aux_request pnl_edp_edid_reader_request(const struct pnl_edp_edid_reader *reader)
{
    switch (reader->step) {
    case SEGMENT:
        return (struct pnl_aux_request){true, PNL_AUX_MOT, SEGMENT_ADDRESS, 1, {reader->block / 2}};
    case SEEK:
        return (struct pnl_aux_request){
            true, PNL_AUX_MOT, EDID_ADDRESS, 1, {(uint8_t)pnl_edp_edid_reader_index(reader)}};
    case READ:
        return (struct pnl_aux_request){
            true, PNL_AUX_MOT | PNL_AUX_I2C_READ, EDID_ADDRESS, reader->length, {0}};
    default:
        return (struct pnl_aux_request){true, PNL_AUX_I2C_READ, EDID_ADDRESS, 0, {0}};
    }
}

static bool is_good(const struct pnl_edp_edid_reader *r)
{
    return r->count == BLOCK_BYTES && !r->sum;
}

static bool gives_up(const struct pnl_edp_edid_reader *r)
{
    return r->count == BLOCK_BYTES ? r->sum && r->reads + 1 == MAX_READS
                                   : r->tries + 1 == MAX_TRIES;
}

bool pnl_edp_edid_reader_first(const struct pnl_edp_edid_reader *reader)
{
    return reader->step == SEEK && !reader->block && !reader->count;
}

bool pnl_edp_edid_reader_valid(const struct pnl_edp_edid_reader *reader,
                               const struct pnl_aux_master *aux)
{
    if (!aux->rx.valid || reader->count == BLOCK_BYTES)
        return false;
    const struct pnl_aux_request request = pnl_edp_edid_reader_request(reader);
    return pnl_aux_master_valid(aux, &request);
}

bool pnl_edp_edid_reader_done(const struct pnl_edp_edid_reader *reader,
                              const struct pnl_aux_master *aux)
{
    return aux->done && reader->step == CLOSE &&
           (gives_up(reader) || (is_good(reader) && reader->block == reader->last_block));
}

static void next_transfer(struct pnl_edp_edid_reader *r)
{
    const bool whole = r->count == BLOCK_BYTES, good = is_good(r);
    r->block = (r->block + good) & 15;
    r->step = r->block > 1 ? SEGMENT : SEEK; /* Some panels refuse segment 0. */
    r->tries = whole ? 0 : (uint8_t)(r->tries + 1);
    if (whole) {
        r->count = r->sum = 0;
        r->reads = good ? 0 : (uint8_t)(r->reads + 1);
    }
}

void pnl_edp_edid_reader_tick(struct pnl_edp_edid_reader *reader,
                              const struct pnl_edp_edid_reader_in *in)
{
    struct pnl_edp_edid_reader *r = reader;
    const struct pnl_aux_master *aux = in->aux;
    if (in->clear || !in->enable) {
        *r = (struct pnl_edp_edid_reader){.failed = r->failed && !in->clear};
    } else if (pnl_edp_edid_reader_valid(r, aux)) {
        if (pnl_edp_edid_reader_index(r) == EXTENSION_COUNT_AT)
            r->last_block = aux->rx.byte < in->extensions ? aux->rx.byte : (uint8_t)in->extensions;
        r->sum = (uint8_t)(r->sum + aux->rx.byte);
        r->count++;
    } else if (aux->done) {
        r->length = r->count > BLOCK_BYTES - 16 ? (uint8_t)(BLOCK_BYTES - r->count) : 16;
        if (pnl_edp_edid_reader_done(r, aux))
            r->failed = gives_up(r);
        if (r->step == CLOSE)
            next_transfer(r);
        else if (aux->result || (r->step == READ && (!aux->count || r->count == BLOCK_BYTES)))
            r->step = CLOSE;
        else if (r->step == READ)
            r->tries = 0;
        else
            r->step = r->step == SEGMENT ? SEEK : READ;
    }
}
