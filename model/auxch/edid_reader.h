/* edid_reader.h: reads the EDID over AUX, twin of edid_reader.sv. */
#pragma once
#include "aux_master.h"

/* One field per register; zero is clear. */
struct pnl_edid_reader {
    uint8_t step, reads, tries, block, last_block, count, sum, length;
    bool failed; /* Output. */
};

struct pnl_edid_reader_in {
    bool clear, enable;
    unsigned extensions; /* The RTL's parameter. */
    const struct pnl_aux_master *aux;
};

/* It stands for as long as the reader is enabled. */
struct pnl_aux_request pnl_edid_reader_request(const struct pnl_edid_reader *reader);

/* These three hold for an enabled reader: the first block is about to come, or to come again;
 * aux->rx.byte is a byte of the EDID; the last request has just ended. */
bool pnl_edid_reader_first(const struct pnl_edid_reader *reader);
bool pnl_edid_reader_valid(const struct pnl_edid_reader *reader, const struct pnl_aux_master *aux);
bool pnl_edid_reader_done(const struct pnl_edid_reader *reader, const struct pnl_aux_master *aux);

static inline unsigned pnl_edid_reader_index(const struct pnl_edid_reader *reader)
{
    return reader->block * 128U + reader->count % 128U;
}

void pnl_edid_reader_tick(struct pnl_edid_reader *reader, const struct pnl_edid_reader_in *in);
