/* edid_reader.h: reads the EDID over AUX, twin of edid_reader.sv. */
#pragma once
#include "aux_master.h"

/* One field per register; zero is clear. */
struct pnl_edp_edid_reader {
    uint8_t step, reads, tries, block, last_block, count, sum, length;
    bool failed; /* Output. */
};

struct pnl_edp_edid_reader_in {
    bool clear, enable;
    unsigned extensions; /* The RTL's parameter. */
    const struct pnl_aux_master *aux;
};

/* An enabled reader always has a request. */
struct pnl_aux_request pnl_edp_edid_reader_request(const struct pnl_edp_edid_reader *reader);

/* The next three are for an enabled reader only. */

/* Whether the first block is about to come, or to come again. */
bool pnl_edp_edid_reader_first(const struct pnl_edp_edid_reader *reader);

/* Whether aux->rx.byte is a byte of the EDID. */
bool pnl_edp_edid_reader_valid(const struct pnl_edp_edid_reader *reader,
                               const struct pnl_aux_master *aux);

/* Whether the last request has just ended. */
bool pnl_edp_edid_reader_done(const struct pnl_edp_edid_reader *reader,
                              const struct pnl_aux_master *aux);

static inline unsigned pnl_edp_edid_reader_index(const struct pnl_edp_edid_reader *reader)
{
    return reader->block * 128U + reader->count % 128U;
}

void pnl_edp_edid_reader_tick(struct pnl_edp_edid_reader *reader,
                              const struct pnl_edp_edid_reader_in *in);
