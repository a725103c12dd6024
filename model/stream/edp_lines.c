#include "edp_lines.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "edp/tx_core.h"
#include "link/edp_budget.h"

enum {
    KEY_PERIOD = 65535,
    SKEW_ROWS = 6,
    OVERHANG = 64,        /* An MSA may reach this far into the next line. */
    PIPELINE_SYMBOLS = 6, /* From reset until the first SR is on lane 0. */
    IDLE_ROOM = 6 * 8192,
};

struct pnl_edp_lines {
    const struct pnl_signal *signal;
    struct pnl_edp_budget budget;
    struct pnl_edp_attributes attributes;
    bool encoded;
    uint64_t pixel_hz, link_hz, first_link_edge;

    uint64_t line, at; /* The next line's number, and the symbols made so far. */
    unsigned starts;
    size_t key_at;
    unsigned disparity[PNL_EDP_MAX_LANES];

    uint64_t *packed;  /* A line's pixel bytes, lane n in bits 16n+7:16n. */
    uint64_t *symbols; /* Scrambled. The SKEW_ROWS before them end the previous line. */
    uint64_t *rows;
    uint8_t keys[KEY_PERIOD];
    uint32_t
        codes[512]; /* At negative disparity in bits 9:0, at positive in 25:16; bit 31 flips it. */
};

static void fill_tables(struct pnl_edp_lines *e)
{
    uint16_t lfsr = pnl_edp_seed(e->signal->link.edp.assr);
    for (size_t i = 0; i < KEY_PERIOD; i++)
        e->keys[i] = pnl_edp_next_key(&lfsr);
    for (unsigned symbol = 0; symbol < 512; symbol++) {
        bool from_negative = false, from_positive = true;
        e->codes[symbol] = pnl_encode_8b10b(symbol, &from_negative);
        e->codes[symbol] |= (uint32_t)pnl_encode_8b10b(symbol, &from_positive) << 16 |
                            (uint32_t)from_negative << 31;
    }
}

struct pnl_edp_lines *pnl_edp_lines_new(const struct pnl_signal *signal, bool encoded)
{
    struct pnl_edp_lines *e = calloc(1, sizeof *e);
    if (!e)
        return NULL;
    const struct pnl_link *link = &signal->link;
    e->signal = signal;
    e->encoded = encoded;
    e->pixel_hz = (uint64_t)signal->mode.clock_hz;
    e->link_hz = (uint64_t)pnl_edp_symbol_hz(link->edp.rate) / 2;
    e->first_link_edge = (PNL_RESET_CLOCKS * e->link_hz + e->pixel_hz - 1) / e->pixel_hz;
    pnl_edp_budget(&signal->mode, &link->edp, link->bpc, &e->budget, NULL);
    pnl_edp_attributes_load(&e->attributes, &signal->mode, &link->edp, link->bpc);
    fill_tables(e);

    /* The idle pattern's length is rounded up to pixel clocks, which may be slow. */
    const size_t room = (size_t)e->budget.line_symbols + IDLE_ROOM + 32 * e->link_hz / e->pixel_hz;
    e->packed = malloc((e->budget.line_bytes + 8) * sizeof *e->packed);
    e->symbols = calloc(SKEW_ROWS + room, sizeof *e->symbols);
    e->rows = malloc(room * sizeof *e->rows);
    if (e->packed && e->symbols && e->rows)
        return e;
    pnl_edp_lines_free(e);
    return NULL;
}

void pnl_edp_lines_free(struct pnl_edp_lines *lines)
{
    if (!lines)
        return;
    free(lines->packed);
    free(lines->symbols);
    free(lines->rows);
    free(lines);
}

bool pnl_edp_lines_started(const struct pnl_edp_lines *lines)
{
    return lines->at > 0;
}

/* The first link clock, counted from reset, that comes after this pixel clock. */
static uint64_t link_clock_after(const struct pnl_edp_lines *e, uint64_t pixel_clock)
{
    return pnl_scale(pixel_clock, e->link_hz, e->pixel_hz) + 1 - e->first_link_edge;
}

/* The symbol at which a line starts: steering, then the synchronizer, then the pacer's wait. */
static uint64_t line_start(const struct pnl_edp_lines *e, uint64_t line)
{
    const struct pnl_edp_format *format = &e->signal->link.edp;
    const uint64_t announced = pnl_signal_run_clock(e->signal) + PNL_VIDEO_LATENCY + format->lanes +
                               1 + line * (uint64_t)pnl_axis_total(&e->signal->mode.h);
    return PIPELINE_SYMBOLS +
           2 * (link_clock_after(e, announced) + 3 + pnl_edp_start_delay(format->tu));
}

static uint64_t pixel_clocks_before(const struct pnl_edp_lines *e, uint64_t link_clock)
{
    const uint64_t edge = e->first_link_edge + link_clock;
    const uint64_t whole = pnl_scale(edge, e->pixel_hz, e->link_hz);
    return whole + (whole * e->link_hz != edge * e->pixel_hz);
}

/* What the framer reads when it makes this symbol; see mvid.c. */
static uint32_t mvid_at(const struct pnl_edp_lines *e, uint64_t symbol)
{
    const uint64_t window = PNL_EDP_NVID / 2, sampled_at = 63,
                   clock = (symbol - PIPELINE_SYMBOLS) / 2;
    if (!e->signal->link.edp.measured_mvid || clock < sampled_at + window)
        return e->budget.mvid;
    const uint64_t seen = clock - (clock - sampled_at) % window - 3;
    return (uint32_t)(pixel_clocks_before(e, seen) - pixel_clocks_before(e, seen - window));
}

static uint64_t control(unsigned role)
{
    return PNL_EDP_EACH_LANE * (PNL_EDP_K | pnl_edp_control_byte(role));
}

static uint64_t *put_msa(const struct pnl_edp_lines *e, uint64_t *out, uint32_t mvid)
{
    const unsigned lanes = e->signal->link.edp.lanes;
    *out++ = control(PNL_ROLE_SS);
    *out++ = control(PNL_ROLE_SS);
    for (unsigned group = 0; group < 4; group += lanes) {
        for (int shift = 16; shift >= 0; shift -= 8)
            *out++ = PNL_EDP_EACH_LANE * (mvid >> shift & 0xff);
        for (unsigned i = 0; i < 6; i++, out++)
            for (unsigned lane = 0; lane < lanes; lane++)
                *out |= (uint64_t)e->attributes.msa[group + lane][i] << 16 * lane;
    }
    *out++ = control(PNL_ROLE_SE);
    return out;
}

static void scramble(struct pnl_edp_lines *e, uint64_t *restrict symbols, const uint64_t *end)
{
    while (symbols < end) {
        const size_t left = (size_t)(end - symbols), keys_left = KEY_PERIOD - e->key_at;
        const size_t count = left < keys_left ? left : keys_left;
        const uint8_t *restrict keys = e->keys + e->key_at;
        for (size_t i = 0; i < count; i++) {
            const uint64_t key = keys[i] | (uint64_t)keys[i] << 16;
            symbols[i] ^= (key | key << 32) & ((symbols[i] >> 8 & 1) - 1);
        }
        symbols += count;
        e->key_at = (e->key_at + count) % KEY_PERIOD;
    }
}

/* Puts a BS sequence at `out`, and scrambles from `from` up to the VB-ID. Returns the VB-ID's
 * place. */
static uint64_t *put_blanking(struct pnl_edp_lines *e, uint64_t *from, uint64_t *out, unsigned vbid,
                              bool msa)
{
    const struct pnl_edp_format *format = &e->signal->link.edp;
    const bool resets = e->starts++ % 512 == 0;
    const uint64_t start = control(resets ? PNL_ROLE_SR : PNL_ROLE_BS);
    for (unsigned i = 0; i < (format->enhanced ? 4U : 1U); i++)
        *out++ = i == 1 || i == 2 ? control(PNL_ROLE_BF) : start;
    scramble(e, from, out);
    if (resets)
        e->key_at = 0;

    uint64_t *const ids = out;
    const uint32_t mvid =
        vbid & 8 ? 0 : mvid_at(e, e->at + (uint64_t)(out - 1 - e->symbols - SKEW_ROWS));
    for (unsigned copy = 0; copy < 4 / format->lanes; copy++, out += 3) {
        out[0] = PNL_EDP_EACH_LANE * vbid;
        out[1] = PNL_EDP_EACH_LANE * (mvid & 0xff);
    }
    if (msa)
        put_msa(e, out, mvid);
    return ids;
}

/* `lanes` is a constant at each call, so that the inner loop unrolls. */
static inline void skew_and_encode(struct pnl_edp_lines *e, size_t count, const unsigned lanes)
{
    const uint64_t *restrict symbols = e->symbols + SKEW_ROWS;
    const uint32_t *restrict codes = e->codes;
    uint64_t *restrict rows = e->rows;
    unsigned disparity[PNL_EDP_MAX_LANES]; /* 0 or 16: where its code is in a table entry. */
    const bool encoded = e->encoded;
    memcpy(disparity, e->disparity, sizeof disparity);
    for (size_t i = 0; i < count; i++) {
        uint64_t row = 0;
        for (unsigned lane = 0; lane < lanes; lane++) {
            const unsigned symbol = *(symbols + i - (size_t)2 * lane) >> 16 * lane & 0x1ff;
            row |=
                (uint64_t)(encoded ? (uint16_t)(codes[symbol] >> disparity[lane]) & 0x3ffU : symbol)
                << 16 * lane;
            disparity[lane] ^= codes[symbol] >> 27;
        }
        rows[i] = row;
    }
    memcpy(e->disparity, disparity, sizeof disparity);
}

static struct pnl_rows finish_line(struct pnl_edp_lines *e, uint64_t *unscrambled, size_t count)
{
    const unsigned lanes = e->signal->link.edp.lanes;
    scramble(e, unscrambled, e->symbols + SKEW_ROWS + count);
    if (lanes == 1)
        skew_and_encode(e, count, 1);
    else if (lanes == 2)
        skew_and_encode(e, count, 2);
    else
        skew_and_encode(e, count, 4);
    memmove(e->symbols, e->symbols + count, (SKEW_ROWS + OVERHANG) * sizeof *e->symbols);
    e->at += count;
    return (struct pnl_rows){e->rows, count, false};
}

struct pnl_rows pnl_edp_lines_idle(struct pnl_edp_lines *lines)
{
    struct pnl_edp_lines *e = lines;
    uint64_t *const symbols = e->symbols + SKEW_ROWS, *unscrambled = symbols + PIPELINE_SYMBOLS;
    uint16_t lfsr = pnl_edp_seed(false);
    for (int i = 2; i < PIPELINE_SYMBOLS; i++)
        symbols[i] = PNL_EDP_EACH_LANE * pnl_edp_next_key(&lfsr);
    const uint64_t last_idle =
        link_clock_after(e, pnl_signal_run_clock(e->signal) + PNL_VIDEO_LATENCY) + 2;
    for (uint64_t clock = 0; clock <= last_idle; clock += PNL_EDP_IDLE_CLOCKS)
        unscrambled =
            put_blanking(e, unscrambled, symbols + PIPELINE_SYMBOLS + 2 * clock, 0x19, false);
    return finish_line(e, unscrambled, line_start(e, 0));
}

/* Each colour of a group of pixels, with lane n in bits 16n+15:16n. */
static inline void gather(const uint32_t *pixels, const unsigned lanes, uint64_t colours[3])
{
    colours[0] = colours[1] = colours[2] = 0;
    for (unsigned lane = 0; lane < lanes; lane++)
        for (unsigned channel = 0; channel < 3; channel++)
            colours[channel] |= (uint64_t)pnl_channel(pixels[lane], channel) << 16 * lane;
}

/* All lanes at once. A lane's 16 bits hold the 6 that may be left over and 10 new ones. */
static inline void pack(struct pnl_edp_lines *e, const uint32_t *pixels, const unsigned lanes)
{
    const unsigned bpc = e->signal->link.bpc;
    uint64_t *restrict out = e->packed, spare = 0, colours[3];
    unsigned count = 0;
    for (uint32_t group = 0; bpc == 8 && group < e->attributes.groups;
         group++, pixels += lanes, out += 3)
        gather(pixels, lanes, out);
    for (uint32_t group = 0; bpc != 8 && group < e->attributes.groups; group++, pixels += lanes) {
        gather(pixels, lanes, colours);
        for (unsigned channel = 0; channel < 3; channel++) {
            spare = spare << bpc | colours[channel];
            for (count += bpc; count >= 8; count -= 8)
                *out++ = spare >> (count - 8) & PNL_EDP_EACH_LANE * 0xff;
            spare &= PNL_EDP_EACH_LANE * ((1U << count) - 1);
        }
    }
    *out = spare << (8 - count);
}

/* Returns where BS goes. With `visible` false it only finds that place. */
static uint64_t *put_units(const struct pnl_edp_lines *e, uint64_t *out, bool visible)
{
    const size_t unit = e->signal->link.edp.tu;
    const uint64_t *bytes = e->packed;
    uint32_t fraction = 0;
    for (size_t left = e->budget.line_bytes;; out += unit) {
        fraction = (fraction & 0xffff) + e->budget.tu_valid;
        const size_t valid = fraction >> 16 < left ? fraction >> 16 : left;
        if (visible)
            memcpy(out, bytes, valid * sizeof *out);
        bytes += valid;
        left -= valid;
        if (!left)
            return out + valid;
        if (visible && valid < unit) {
            out[valid] = control(PNL_ROLE_FS);
            out[unit - 1] = control(PNL_ROLE_FE);
        }
    }
}

struct pnl_rows pnl_edp_lines_next(struct pnl_edp_lines *lines, int32_t y, const uint32_t *pixels)
{
    struct pnl_edp_lines *e = lines;
    const int32_t last = e->signal->mode.v.active - 1;
    const unsigned lanes = e->signal->link.edp.lanes;
    const size_t count = line_start(e, ++e->line) - e->at;
    uint64_t *const symbols = e->symbols + SKEW_ROWS;
    memset(symbols + OVERHANG, 0, count * sizeof *symbols);
    if (y <= last) {
        if (lanes == 1)
            pack(e, pixels, 1);
        else if (lanes == 2)
            pack(e, pixels, 2);
        else
            pack(e, pixels, 4);
        symbols[0] = control(PNL_ROLE_BE);
    }
    uint64_t *const ids = put_blanking(e, symbols, put_units(e, symbols + 1, y <= last),
                                       y >= last ? 0x11 : 0x10, y == last);
    return finish_line(e, ids, count);
}
