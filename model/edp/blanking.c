#include "blanking.h"

enum part { NONE, START, IDS, MSA_OPEN, MSA, MSA_CLOSE, SDP_OPEN, SDP, SDP_CLOSE };

static unsigned part_length(unsigned part, const struct pnl_edp_format *format)
{
    switch (part) {
    case START:
        return format->enhanced ? 4 : 1;
    case IDS:
        return 12 / format->lanes;
    case MSA_OPEN:
        return 2;
    case MSA:
        return 36 / format->lanes;
    case SDP:
        return 48 / format->lanes;
    default:
        return 1;
    }
}

static uint8_t role_in_sequence(const struct pnl_edp_blanking *b)
{
    static const uint8_t plain[] = {
        [MSA_OPEN] = PNL_ROLE_SS, [MSA] = PNL_ROLE_MSA, [MSA_CLOSE] = PNL_ROLE_SE,
        [SDP_OPEN] = PNL_ROLE_SS, [SDP] = PNL_ROLE_SDP, [SDP_CLOSE] = PNL_ROLE_SE};
    if (b->part == START && (b->index == 1 || b->index == 2))
        return PNL_ROLE_BF;
    if (b->part == START)
        return b->starts ? PNL_ROLE_BS : PNL_ROLE_SR;
    return b->part == IDS ? (uint8_t)(PNL_ROLE_VBID + b->index % 3) : plain[b->part];
}

static void advance(struct pnl_edp_blanking *b, const struct pnl_edp_format *format, bool sdp)
{
    if (++b->index < part_length(b->part, format))
        return;
    b->index = 0;
    if (b->part == START)
        b->starts = (b->starts + 1) & 511;
    const bool ends =
        (b->part == IDS && !b->msa) || (b->part == MSA_CLOSE && !sdp) || b->part == SDP_CLOSE;
    b->part = ends ? NONE : (uint8_t)(b->part + 1);
}

void pnl_edp_blanking_tick(struct pnl_edp_blanking *blanking, bool rst,
                           const struct pnl_edp_format *format, bool sdp,
                           const struct pnl_edp_pacer *pacer)
{
    struct pnl_edp_blanking *b = blanking;
    if (rst) {
        *b = (struct pnl_edp_blanking){0};
        return;
    }
    const bool idle_due = pacer->idle && b->silence == 0;
    b->silence = (b->silence - 1) & (PNL_EDP_IDLE_CLOCKS - 1);
    for (int symbol = 0; symbol < 2; symbol++) {
        const bool line_ends = pacer->roles[symbol] == PNL_ROLE_BS;
        if (line_ends || (idle_due && symbol == 0)) {
            b->part = START;
            b->index = 0;
            b->silence = PNL_EDP_IDLE_CLOCKS - 1;
            b->msa = line_ends && pacer->last;
            b->vblank = !line_ends || pacer->vblank;
            b->no_video = !line_ends;
        }
        b->roles[symbol] = pacer->roles[symbol];
        if (b->part != NONE) {
            b->roles[symbol] = role_in_sequence(b);
            b->indices[symbol] = b->index;
            advance(b, format, sdp);
        }
    }
}
