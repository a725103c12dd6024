#include "framer.h"

enum { VBID_VBLANK = 0x01, VBID_NO_VIDEO = 0x08, VBID_AUDIO_MUTE = 0x10 };

uint8_t pnl_edp_control_byte(unsigned role)
{
    static const uint8_t bytes[16] = {
        [PNL_ROLE_BS] = 0xbc, [PNL_ROLE_BE] = 0xfb, [PNL_ROLE_FS] = 0xfe, [PNL_ROLE_FE] = 0xf7,
        [PNL_ROLE_SR] = 0x1c, [PNL_ROLE_BF] = 0x7c, [PNL_ROLE_SS] = 0x5c, [PNL_ROLE_SE] = 0xfd};
    return bytes[role];
}

static uint64_t packet_bytes(const struct pnl_edp_framer *framer,
                             const struct pnl_edp_framer_in *in, unsigned role, unsigned index)
{
    uint64_t bytes = 0;
    for (unsigned lane = 0; lane < in->lanes; lane++) {
        uint64_t byte = 0;
        if (role == PNL_ROLE_SDP)
            byte = in->sdp[index * in->lanes + lane];
        else if (index % 9 < 3)
            byte = framer->mvid >> (16 - 8 * (index % 9)) & 0xff;
        else
            byte = in->attributes->msa[index / 9 * in->lanes + lane][index % 9 - 3];
        bytes |= byte << 16 * lane;
    }
    return bytes;
}

static uint64_t symbol_bytes(struct pnl_edp_framer *framer, const struct pnl_edp_framer_in *in,
                             unsigned symbol)
{
    const struct pnl_edp_blanking *blanking = in->blanking;
    const unsigned role = blanking->roles[symbol];
    if (role == PNL_ROLE_PIXEL)
        return in->packer->bytes[symbol];
    switch (role) {
    case PNL_ROLE_VBID:
        return PNL_EDP_EACH_LANE * (VBID_AUDIO_MUTE | (blanking->vblank ? VBID_VBLANK : 0) |
                                    (blanking->no_video ? VBID_NO_VIDEO : 0));
    case PNL_ROLE_MVID:
        return blanking->no_video ? 0 : PNL_EDP_EACH_LANE * (framer->mvid & 0xff);
    case PNL_ROLE_MSA:
    case PNL_ROLE_SDP:
        return packet_bytes(framer, in, role, blanking->indices[symbol]);
    case PNL_ROLE_BS:
    case PNL_ROLE_SR:
        framer->mvid = in->mvid;
        break;
    default:
        break;
    }
    return PNL_EDP_EACH_LANE * pnl_edp_control_byte(role);
}

void pnl_edp_framer_tick(struct pnl_edp_framer *framer, const struct pnl_edp_framer_in *in)
{
    struct pnl_edp_pair out = {0};
    for (unsigned symbol = 0; symbol < 2 && !in->rst; symbol++) {
        const unsigned role = in->blanking->roles[symbol];
        out.bytes |= symbol_bytes(framer, in, symbol) << 8 * symbol;
        out.roles |= (uint8_t)(role << 4 * symbol);
        out.k |= (uint8_t)((pnl_edp_control_byte(role) != 0) << symbol);
    }
    framer->out = out;
}
