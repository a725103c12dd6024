#include "parser.h"

#include <stdlib.h>

#include "packets.h"

enum { MIN_UNIT = 32, MAX_UNIT = 64, STARTS_PER_RESET = 512, MSA_BYTES = 36, VSC_PACKET = 7 };
enum { MSA_GROUP_BYTES = 9, MVID_BYTES = 3 };

bool pnl_edp_parser_init(struct pnl_edp_parser *parser, const struct pnl_vpanel_setup *setup,
                         struct pnl_raster *raster, struct pnl_findings *findings,
                         struct pnl_link_tracker *tracker)
{
    const unsigned lanes = setup->link.edp.lanes;
    *parser =
        (struct pnl_edp_parser){.findings = findings,
                                .lanes = lanes,
                                .each_lane = PNL_ALL_LANES >> 16 * (PNL_EDP_MAX_LANES - lanes),
                                .bytes = malloc(PNL_MAX_LINE_BYTES * sizeof *parser->bytes)};
    return pnl_edp_video_init(&parser->video, setup, raster, findings, tracker) && parser->bytes;
}

void pnl_edp_parser_free(struct pnl_edp_parser *parser)
{
    pnl_edp_video_free(&parser->video);
    free(parser->bytes);
}

void pnl_edp_parser_stop(struct pnl_edp_parser *parser, enum pnl_stop_kind why, int64_t time_ps)
{
    struct pnl_edp_video *video = &parser->video;
    if (why <= PNL_STOP_UNWATCHED && pnl_edp_video_line_is_overdue(video, parser->now))
        pnl_edp_video_stop(video, PNL_STOP_NO_LINES, video->last.time_ps);
    pnl_edp_video_stop(video, why, time_ps);
    if (why > PNL_STOP_UNWATCHED)
        pnl_link_tracker_pause(video->tracker);
    parser->place = PNL_IN_BLANKING;
    parser->blank_fill = false;
    parser->line = (struct pnl_edp_line){0};
}

static void missing_fill_end(struct pnl_edp_parser *p, int64_t time_ps)
{
    p->garbled = true;
    p->place = PNL_IN_PIXELS;
    pnl_findings_count(p->findings, PNL_CODE_EDP_FILL, time_ps,
                       "An FS has no FE, so the panel would drop the pixels that follow. End each "
                       "fill with FE; a single stuffing symbol is FE alone.");
}

static void misplaced(struct pnl_edp_parser *p, int64_t time_ps, unsigned symbol)
{
    static const char *const places[] = {
        "in blanking",  "in the BS sequence", "among VB-ID, Mvid and Maud",
        "among pixels", "in a fill",          "in a packet"};
    p->garbled |= p->place == PNL_IN_PIXELS || p->place == PNL_IN_FILL;
    pnl_findings_count(p->findings, PNL_CODE_EDP_CONTROL_SYMBOL, time_ps,
                       "The %s symbol %02X has no meaning %s. Check the framing's state machine.",
                       symbol & PNL_EDP_K ? "control" : "data", symbol & 0xff, places[p->place]);
}

/* A fill or a packet that began in blanking must have ended by now. */
static void check_closed(struct pnl_edp_parser *p, int64_t time_ps, const char *next)
{
    if (p->blank_fill)
        pnl_findings_count(p->findings, PNL_CODE_EDP_FILL, time_ps,
                           "An FS in blanking has no FE before the next %s, so a panel may drop "
                           "what follows. Send fills only among pixels, and end each with FE.",
                           next);
    if (p->place == PNL_IN_PACKET) {
        pnl_findings_count(p->findings, PNL_CODE_EDP_CONTROL_SYMBOL, time_ps,
                           "%s has no SE before the next %s, so the panel loses it. End each with "
                           "SE, within its blanking.",
                           p->is_msa ? "An MSA" : "A packet's SS", next);
        p->video.msa_in_frame |= p->is_msa;
    }
    p->blank_fill = false;
}

static void begin_blanking(struct pnl_edp_parser *p, int64_t time_ps, unsigned symbol)
{
    check_closed(p, time_ps, "BS");
    if (p->place == PNL_IN_FILL)
        missing_fill_end(p, time_ps);
    if (p->place == PNL_IN_START || p->place == PNL_IN_IDS)
        misplaced(p, time_ps, symbol);
    p->since_reset = symbol == PNL_SYMBOL_SR ? 0 : p->since_reset + 1;
    if (p->since_reset == STARTS_PER_RESET)
        pnl_findings_count(p->findings, PNL_CODE_EDP_NO_SR, time_ps,
                           "512 BS symbols went by with no SR, so a panel that missed the last one "
                           "cannot descramble. Send every 512th BS as SR.");
    p->line.at = p->now;
    p->line.time_ps = time_ps;
    p->place = PNL_IN_START;
    p->index = 1;
}

static void take_id(struct pnl_edp_parser *p, int64_t time_ps, uint64_t symbols)
{
    static const char *const names[] = {"VB-ID", "Mvid", "Maud"};
    if (p->index < 3)
        p->ids[p->index] = symbols & 0xff;
    if (symbols != p->each_lane * p->ids[p->index % 3])
        pnl_findings_count(
            p->findings, PNL_CODE_EDP_VBID_COPIES, time_ps,
            "The four copies of %s after a BS differ (the first is %02X). Send VB-ID, "
            "Mvid and Maud four times over the link: %u time%s on each lane.",
            names[p->index % 3], p->ids[p->index % 3], 4 / p->lanes, p->lanes < 4 ? "s" : "");
    if (++p->index < 12 / p->lanes)
        return;
    p->line.vbid = p->ids[0];
    p->line.mvid = p->ids[1];
    p->maud = p->ids[2];
    p->line.bytes = p->bytes;
    pnl_edp_video_line(&p->video, &p->line);
    p->sound = (struct pnl_edp_sound_line){p->now, p->findings->count, p->garbled};
    p->line = (struct pnl_edp_line){0};
    p->place = PNL_IN_BLANKING;
}

/* Returns whether the symbol belongs to an enhanced BS BF BF BS. */
static bool take_start(struct pnl_edp_parser *p, int64_t time_ps, unsigned symbol)
{
    const bool fits = p->index < 3 ? symbol == PNL_SYMBOL_BF
                                   : symbol == (p->since_reset ? PNL_SYMBOL_BS : PNL_SYMBOL_SR);
    if (p->index == 1)
        p->starts[fits]++;
    else if (!fits)
        misplaced(p, time_ps, symbol);
    const bool taken = fits || (p->index > 1 && symbol & PNL_EDP_K);
    if (!fits || ++p->index == 4) {
        p->place = PNL_IN_IDS;
        p->index = 0;
    }
    return taken;
}

/* Packets other than VSC are ignored. */
static void take_secondary_packet(struct pnl_edp_parser *p, int64_t time_ps)
{
    struct pnl_link_status *status = &p->video.tracker->status;
    const struct pnl_edp_packet packet = pnl_edp_packet_read(p->packet, p->lanes);
    if (p->index * p->lanes != sizeof p->packet || packet.header[0] ||
        packet.header[1] != VSC_PACKET)
        return;
    if (packet.header_valid && packet.payload_valid) {
        if (packet.payload[1] & 1 && !status->vsc_active)
            p->video.vsc_ps = time_ps;
        status->vsc_packets++;
        status->vsc_active = packet.payload[1] & 1;
    } else {
        pnl_findings_count(p->findings, PNL_CODE_EDP_PACKET_PARITY, time_ps,
                           "A VSC packet has a wrong parity byte, so the panel ignores it.");
    }
}

/* The MSA's bytes are four groups, which the lanes share. */
static uint8_t msa_byte(const struct pnl_edp_parser *p, unsigned group, unsigned byte)
{
    return p->packet[(group / p->lanes * MSA_GROUP_BYTES + byte) * p->lanes + group % p->lanes];
}

static void end_packet(struct pnl_edp_parser *p, int64_t time_ps)
{
    p->place = PNL_IN_BLANKING;
    if (!p->is_msa) {
        take_secondary_packet(p, time_ps);
        return;
    }
    if (p->index * p->lanes != MSA_BYTES) {
        pnl_findings_count(p->findings, PNL_CODE_EDP_MSA_FORMAT, time_ps,
                           "An MSA has %u bytes on each lane between SS SS and SE; on %u lane%s it "
                           "must have %u.",
                           p->index, p->lanes, p->lanes > 1 ? "s" : "", MSA_BYTES / p->lanes);
        p->video.msa_in_frame = true;
        return;
    }
    uint8_t groups[4][MSA_GROUP_BYTES];
    for (unsigned i = 0; i < MSA_BYTES; i++)
        groups[i / MSA_GROUP_BYTES][i % MSA_GROUP_BYTES] =
            msa_byte(p, i / MSA_GROUP_BYTES, i % MSA_GROUP_BYTES);
    pnl_edp_video_msa(&p->video, (const uint8_t(*)[9])groups, time_ps);
}

static void end_fill(struct pnl_edp_parser *p, int64_t time_ps)
{
    int64_t divisor = p->unit;
    for (int64_t rest = p->now - p->line_start + 1; rest;) {
        const int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    int64_t size = divisor < MAX_UNIT ? divisor : MAX_UNIT;
    while (divisor % size)
        size--;
    p->garbled |= size < MIN_UNIT;
    if (size < MIN_UNIT)
        pnl_findings_count(
            p->findings, PNL_CODE_EDP_TU, time_ps,
            "An FE comes %lld symbols after BE, which fits no fixed transfer unit of "
            "32 to 64 symbols. FS and FE count towards the unit's size.",
            (long long)p->now - p->line_start + 1);
    else
        p->unit = divisor;
    p->place = PNL_IN_PIXELS;
}

/* A fill cannot outlast its transfer unit. Until an FE shows the unit's size, assume the
 * largest. */
static bool fill_is_overdue(const struct pnl_edp_parser *p)
{
    const int64_t position = p->now - p->line_start;
    if (p->unit && p->unit <= MAX_UNIT)
        return position % p->unit == 0;
    return p->now - p->fill_start >= MAX_UNIT ||
           (!p->unit && p->garbled && position % MAX_UNIT == 0);
}

static void begin_packet(struct pnl_edp_parser *p, int64_t time_ps)
{
    const bool second_ss = p->place == PNL_IN_PACKET && p->index == 0 && !p->is_msa;
    if (!second_ss)
        check_closed(p, time_ps, "SS");
    p->is_msa = p->place == PNL_IN_PACKET && p->index == 0;
    p->place = PNL_IN_PACKET;
    p->index = 0;
}

/* FS, FE or SE between lines. A whole fill is harmless there, and a stray end likely is. */
static void take_in_blanking(struct pnl_edp_parser *p, int64_t time_ps, unsigned symbol)
{
    if (symbol == PNL_SYMBOL_FS)
        check_closed(p, time_ps, "FS");
    else if (symbol == PNL_SYMBOL_SE || !p->blank_fill)
        pnl_findings_count_as(p->findings, PNL_CODE_EDP_CONTROL_SYMBOL, PNL_WARNING, time_ps,
                              "An %s before it. Check the framing's state machine.",
                              symbol == PNL_SYMBOL_SE ? "SE in blanking has no SS"
                                                      : "FE in blanking has no FS");
    if (symbol != PNL_SYMBOL_SE)
        p->blank_fill = symbol == PNL_SYMBOL_FS;
}

static void take_control(struct pnl_edp_parser *p, int64_t time_ps, unsigned symbol,
                         bool on_all_lanes)
{
    const bool in_line = p->place == PNL_IN_PIXELS || p->place == PNL_IN_FILL;
    if (symbol == PNL_SYMBOL_BS || symbol == PNL_SYMBOL_SR) {
        begin_blanking(p, time_ps, symbol);
    } else if (symbol == PNL_SYMBOL_BE && !in_line) {
        if (p->place == PNL_IN_IDS)
            misplaced(p, time_ps, symbol);
        check_closed(p, time_ps, "BE");
        p->line = (struct pnl_edp_line){.visible = true};
        p->line_start = p->now + 1;
        p->place = PNL_IN_PIXELS;
    } else if (symbol == PNL_SYMBOL_FS && in_line) {
        if (p->place == PNL_IN_FILL)
            missing_fill_end(p, time_ps);
        p->fill_start = p->now;
        p->place = PNL_IN_FILL;
    } else if (symbol == PNL_SYMBOL_FE && in_line) {
        end_fill(p, time_ps);
    } else if (symbol == PNL_SYMBOL_SS &&
               (p->place == PNL_IN_BLANKING || p->place == PNL_IN_PACKET)) {
        begin_packet(p, time_ps);
    } else if (symbol == PNL_SYMBOL_SE && p->place == PNL_IN_PACKET) {
        end_packet(p, time_ps);
    } else if (p->place != PNL_IN_BLANKING ||
               (symbol != PNL_SYMBOL_FS && symbol != PNL_SYMBOL_FE && symbol != PNL_SYMBOL_SE)) {
        misplaced(p, time_ps, symbol);
    } else if (on_all_lanes) {
        take_in_blanking(p, time_ps, symbol);
    }
}

/* An MSA whose copies of Mvid differ, or whose spare bytes are not 0, may be descrambled wrongly.
 */
static bool msa_is_suspect(const struct pnl_edp_parser *p)
{
    if (!p->is_msa || p->index * p->lanes != MSA_BYTES)
        return false;
    for (unsigned byte = 0; byte < MVID_BYTES; byte++)
        if (msa_byte(p, 0, byte) != msa_byte(p, 3, byte))
            return true;
    return msa_byte(p, 3, MSA_GROUP_BYTES - 1) || msa_byte(p, 2, MSA_GROUP_BYTES - 1);
}

/* Four lanes have one copy of the IDs each, so a slip of all shows only in unusual values. */
static bool id_is_suspect(const struct pnl_edp_parser *p, uint64_t symbols)
{
    const unsigned byte = symbols & 0xff;
    return symbols != p->each_lane * (p->index < 3 ? byte : p->ids[p->index % 3]) ||
           (p->index == 2 && (p->ids[0] & PNL_VBID_UNUSED || (!p->maud && byte)));
}

bool pnl_edp_parser_slow_push(struct pnl_edp_parser *parser, int64_t time_ps, uint64_t symbols)
{
    struct pnl_edp_parser *p = parser;
    const unsigned symbol = symbols & 0x1ff;
    const bool control = symbols & PNL_ALL_LANES * PNL_EDP_K,
               mismatch = control && symbols != p->each_lane * symbol;
    if ((mismatch || (p->place == PNL_IN_IDS && !control && id_is_suspect(p, symbols)) ||
         (p->place == PNL_IN_PACKET && symbol == PNL_SYMBOL_SE && msa_is_suspect(p))) &&
        !p->trusting)
        return false;
    if (mismatch) {
        p->garbled = true;
        pnl_findings_count(p->findings, PNL_CODE_EDP_LANE_MISMATCH, time_ps,
                           "After deskew, a control symbol is not on all lanes at once. All lanes "
                           "must share one framing.");
    }
    if (p->place == PNL_IN_START && take_start(p, time_ps, symbol))
        return true;
    if (p->place == PNL_IN_FILL && symbol != PNL_SYMBOL_FE && fill_is_overdue(p))
        missing_fill_end(p, time_ps);

    if (symbol & PNL_EDP_K) {
        take_control(p, time_ps, symbol, !mismatch);
    } else if (p->place == PNL_IN_IDS) {
        take_id(p, time_ps, symbols);
    } else if (p->place == PNL_IN_PIXELS && p->line.byte_count < PNL_MAX_LINE_BYTES) {
        p->bytes[p->line.byte_count++] = pnl_edp_lane_bytes(symbols & PNL_ALL_LANES * 0xff);
    } else if (p->place == PNL_IN_PACKET) {
        for (unsigned lane = 0; lane < p->lanes && p->index < sizeof p->packet / p->lanes; lane++)
            p->packet[p->index * p->lanes + lane] = (uint8_t)(symbols >> 16 * lane);
        p->index++;
    }
    return true;
}
