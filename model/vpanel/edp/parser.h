/* parser.h: cuts aligned, descrambled main-link symbols into lines and packets. */
#pragma once
#include "video.h"

/* The symbols of all lanes are packed into one number, lane n in bits 16n+15:16n. */
#define PNL_ALL_LANES 0x0001000100010001ULL

enum {
    PNL_SYMBOL_BS = 0x1bc,
    PNL_SYMBOL_BE = 0x1fb,
    PNL_SYMBOL_FS = 0x1fe,
    PNL_SYMBOL_FE = 0x1f7,
    PNL_SYMBOL_SS = 0x15c,
    PNL_SYMBOL_SE = 0x1fd,
    PNL_SYMBOL_SR = 0x11c,
    PNL_SYMBOL_BF = 0x17c
};

#define PNL_VBID_UNUSED 0xc6U /* Bits that are 0 for progressive, uncompressed video. */
#define PNL_MAX_LINE_BYTES (1 << 18)

enum pnl_edp_place {
    PNL_IN_BLANKING,
    PNL_IN_START,
    PNL_IN_IDS,
    PNL_IN_PIXELS,
    PNL_IN_FILL,
    PNL_IN_PACKET
};

struct pnl_edp_parser {
    struct pnl_edp_video video;
    struct pnl_findings *findings;
    unsigned lanes;
    uint64_t each_lane; /* Multiplying a symbol by this copies it to every lane in use. */

    int64_t now; /* In symbols. */
    enum pnl_edp_place place;
    unsigned index; /* Within the start sequence, the IDs or a packet. */
    struct pnl_edp_line line;
    uint32_t *bytes;
    int64_t line_start, fill_start;
    int64_t unit;          /* The transfer unit size: the GCD of the FE positions. */
    unsigned ids[3], maud; /* `maud` is the last line's. */
    bool is_msa;
    uint8_t packet[48];

    uint64_t starts[2]; /* BS count with default and with enhanced framing. */
    unsigned since_reset;
    bool garbled;    /* A fault has corrupted pixels, so picture errors are consequences. */
    bool blank_fill; /* An FS in this blanking awaits its FE. */

    bool trusting; /* Symbols that may come from a slip are taken too. */
    /* The state at the end of the last line that had no such symbol. */
    struct pnl_edp_sound_line {
        int64_t at;
        size_t findings;
        bool garbled;
    } sound;
};

bool pnl_edp_parser_init(struct pnl_edp_parser *parser, const struct pnl_vpanel_setup *setup,
                         struct pnl_raster *raster, struct pnl_findings *findings,
                         struct pnl_link_tracker *tracker);
void pnl_edp_parser_free(struct pnl_edp_parser *parser);

/* The slow path, for anything but a pixel byte. */
bool pnl_edp_parser_slow_push(struct pnl_edp_parser *parser, int64_t time_ps, uint64_t symbols);

/* The low bytes of the four lanes, side by side. */
static inline uint32_t pnl_edp_lane_bytes(uint64_t symbols)
{
    symbols = (symbols | symbols >> 8) & 0x0000ffff0000ffffULL;
    return (uint32_t)(symbols | symbols >> 16);
}

/* Unless the parser is trusting, it refuses symbols that may be the first sign of a slip, and
 * returns false. So no line or MSA that a slip has spoilt is judged. */
static inline bool pnl_edp_parser_push(struct pnl_edp_parser *parser, int64_t time_ps,
                                       uint64_t symbols)
{
    if (parser->place == PNL_IN_PIXELS && !(symbols & PNL_ALL_LANES * PNL_EDP_K) &&
        parser->line.byte_count < PNL_MAX_LINE_BYTES)
        parser->bytes[parser->line.byte_count++] = pnl_edp_lane_bytes(symbols);
    else if (!pnl_edp_parser_slow_push(parser, time_ps, symbols))
        return false;
    parser->now++;
    return true;
}

/* The link is lost; the next symbol will be an SR. */
void pnl_edp_parser_stop(struct pnl_edp_parser *parser, enum pnl_stop_kind why, int64_t time_ps);
