/* The blocks of the eDP link clock, each alone against its twin, with values of any size. */
#include "block_steps.h"
#include "edp/scrambler.h"

#define HALVES(value) (uint32_t)(value), (uint32_t)((value) >> 32)

static uint64_t draw_lanes_of_bytes(void)
{
    const uint64_t high = draw_bits(32);
    return high << 32 | draw_bits(32);
}

static void draw_units(struct pnl_edp_pacer_in *in)
{
    in->tu_size = one_in(4) ? 32U << draw_bits(1) : 32 + draw_up_to(32);
    const uint32_t whole = in->tu_size << 16;
    in->tu_valid = one_in(4) ? whole - draw_any_size(18) : 1 + draw_up_to(whole - 1);
    in->line_bytes = 3 + draw_any_size(18) % 245755;
}

TEST(lines_of_any_length_are_paced_at_any_load)
{
    struct pnl_edp_pacer twin = {0};
    struct pnl_edp_steer steer = {0};
    struct pnl_edp_pacer_in in = {.rst = true, .steer = &steer};
    unsigned lines = 0;
    block_start(BLOCK_PACER, 1);
    draw_units(&in);
    for (int i = 0; i < 1000000; i++) {
        const bool ends = twin.roles[0] == PNL_ROLE_BS || twin.roles[1] == PNL_ROLE_BS;
        block_step(WORDS(in.rst, in.tu_size, in.tu_valid, in.line_bytes, in.running,
                         steer.line_toggle, steer.line_visible, steer.line_last),
                   WORDS(twin.roles[0], twin.roles[1], twin.idle, twin.vblank, twin.last),
                   ends ? 5 : 3);
        pnl_edp_pacer_tick(&twin, &in);
        lines += ends;
        in.rst = one_in(3000);
        in.running ^= one_in(50);
        if (in.rst) {
            draw_units(&in);
            steer.line_toggle = false;
        } else if (!twin.busy && !twin.wait && twin.toggle == 7 * steer.line_toggle && one_in(4)) {
            steer = (struct pnl_edp_steer){.line_toggle = !steer.line_toggle,
                                           .line_visible = !one_in(4),
                                           .line_last = one_in(4)};
        } else if (twin.busy && one_in(60)) {
            const uint32_t skipped = draw_skip(0, twin.left);
            block_skip(WORDS(-skipped));
            twin.left -= skipped;
        }
    }
    assert_true(lines > 3000);
}

/* Once the groups have been read, the line ends with the last of their bits. */
static void draw_line_roles(const struct pnl_edp_packer *packer, bool in_line, uint8_t roles[2])
{
    unsigned bytes = !in_line             ? 0
                     : packer->left       ? 2
                     : packer->count > 24 ? 0
                                          : (packer->count + 7) / 8;
    const bool starts = one_in(bytes ? 300 : 3);
    bytes = starts ? 1 : bytes;
    for (unsigned s = starts; s < 2; s++) {
        const bool pixel = bytes && !one_in(4);
        roles[s] = pixel       ? PNL_ROLE_PIXEL
                   : one_in(2) ? PNL_ROLE_DUMMY
                               : (uint8_t)(PNL_ROLE_FS + draw_bits(1));
        bytes -= pixel;
    }
    roles[0] = starts ? PNL_ROLE_BE : roles[0];
}

TEST(lines_of_any_width_are_packed)
{
    static struct pnl_fifo_core fifo = {.written.far = 1};
    struct pnl_edp_packer twin = {0};
    uint8_t roles[2] = {0};
    uint64_t counted = 0;
    unsigned bpc = 8, groups = 1;
    bool rst = true, in_line = false;
    block_start(BLOCK_PACKER, 1);
    for (int i = 0; i < 400000; i++) {
        const uint64_t bytes = (twin.bytes[0] | twin.bytes[1] << 8) & counted;
        const uint32_t *lanes = fifo.head.lanes;
        for (unsigned n = 0; n < 4; n++)
            fifo.head.lanes[n] = draw_bits(3 * bpc) << (30 - 3 * bpc);
        const bool reads = pnl_edp_packer_tick(&twin, rst, bpc, groups, roles, &fifo);
        block_step(WORDS(rst, bpc, groups, roles[0], roles[1], lanes[0], lanes[1], lanes[2],
                         lanes[3], HALVES(counted)),
                   WORDS(reads, HALVES(bytes)), rst ? 0 : 3);
        counted = rst ? 0
                      : PNL_EDP_EACH_LANE * ((roles[0] == PNL_ROLE_PIXEL ? 0xffU : 0) |
                                             (roles[1] == PNL_ROLE_PIXEL ? 0xff00U : 0));
        in_line = !rst && (in_line || roles[0] == PNL_ROLE_BE);
        const uint32_t skipped = one_in(12) ? draw_skip(0, twin.left) : 0;
        block_skip(WORDS(-skipped));
        twin.left -= skipped;
        rst = one_in(1000);
        bpc = rst ? 6 + 2 * draw_up_to(2) : bpc;
        groups = 1 + draw_any_size(16) % UINT16_MAX;
        draw_line_roles(&twin, in_line, roles);
    }
}

static bool is_indexed(unsigned role)
{
    return role == PNL_ROLE_MSA || role == PNL_ROLE_SDP;
}

TEST(any_line_ends_are_followed_alike)
{
    struct pnl_edp_blanking twin = {0};
    struct pnl_edp_pacer p = {0};
    struct pnl_edp_format format = {.lanes = 1};
    bool rst = true, sdp = false;
    unsigned since = 0, resets = 0;
    block_start(BLOCK_BLANKING, 1);
    for (int i = 0; i < 1000000; i++) {
        const bool indexed[] = {is_indexed(twin.roles[0]), is_indexed(twin.roles[1])},
                   has_id = twin.roles[0] == PNL_ROLE_VBID || twin.roles[1] == PNL_ROLE_VBID;
        block_step(WORDS(rst, format.lanes, format.enhanced, sdp, p.roles[0], p.roles[1], p.vblank,
                         p.last, p.idle, indexed[0], indexed[1]),
                   WORDS(twin.roles[0], twin.roles[1], indexed[0] * twin.indices[0],
                         indexed[1] * twin.indices[1], twin.vblank, twin.no_video),
                   has_id ? 6 : 4);
        pnl_edp_blanking_tick(&twin, rst, &format, sdp, &p);
        resets += twin.roles[0] == PNL_ROLE_SR || twin.roles[1] == PNL_ROLE_SR;
        rst = one_in(15000);
        if (rst)
            format = (struct pnl_edp_format){.lanes = 1U << draw_up_to(2), .enhanced = one_in(2)};
        sdp ^= one_in(30);
        const bool crowded = i / 50000 % 4 == 0; /* Lines end far sooner than a mode allows. */
        p = (struct pnl_edp_pacer){.vblank = one_in(2),
                                   .last = one_in(12),
                                   .idle = p.idle ^ one_in(p.idle ? 5000 : 20000)};
        for (unsigned s = 0; s < 2 && !p.idle; s++) {
            p.roles[s] = (uint8_t)draw_up_to(PNL_ROLE_FE);
            if (p.roles[s] == PNL_ROLE_BS && (since < 4 || twin.part) && !one_in(crowded ? 2 : 40))
                p.roles[s] = PNL_ROLE_DUMMY;
            since = p.roles[s] == PNL_ROLE_BS ? 0 : since + 1;
        }
    }
    assert_true(resets > 150);
}

TEST(any_msa_and_packet_are_framed)
{
    struct pnl_edp_framer twin = {0};
    struct pnl_edp_blanking b = {0};
    struct pnl_edp_packer packer = {0};
    struct pnl_edp_attributes attributes = {0};
    uint8_t sdp[PNL_EDP_SDP_BYTES];
    struct pnl_edp_framer_in in = {
        .blanking = &b, .packer = &packer, .attributes = &attributes, .sdp = sdp};
    uint64_t in_use = 0;
    block_start(BLOCK_FRAMER, 1);
    for (int i = 0; i < 60000; i++) {
        const uint64_t pixels = draw_lanes_of_bytes();
        in.rst = i && one_in(50);
        in.lanes = 1U << draw_up_to(2);
        in.mvid = draw_bits(24);
        b = (struct pnl_edp_blanking){.vblank = one_in(2), .no_video = one_in(2)};
        for (unsigned s = 0; s < 2; s++) {
            b.roles[s] = (uint8_t)(!i          ? PNL_ROLE_BS
                                   : one_in(2) ? PNL_ROLE_MSA + draw_bits(1)
                                               : draw_up_to(PNL_ROLE_SDP));
            b.indices[s] = (uint8_t)draw_up_to(
                !is_indexed(b.roles[s]) ? 63
                                        : (b.roles[s] == PNL_ROLE_MSA ? 36 : 48) / in.lanes - 1);
            packer.bytes[s] = pixels >> 8 * s & PNL_EDP_EACH_LANE * 0xff;
        }
        for (unsigned at = 0; at < sizeof sdp; at++)
            sdp[at] = (uint8_t)draw_bits(8);
        for (unsigned at = 0; at < sizeof attributes.msa; at++)
            attributes.msa[at / 6][at % 6] = (uint8_t)draw_bits(8);
        block_step(WORDS(in.rst, in.lanes, b.roles[0], b.roles[1], b.indices[0], b.indices[1],
                         b.vblank, b.no_video, HALVES(pixels), in.mvid, MSA_WORDS(&attributes),
                         SIXTEEN_BYTES(sdp), SIXTEEN_BYTES(sdp + 16), SIXTEEN_BYTES(sdp + 32),
                         HALVES(in_use)),
                   WORDS(twin.out.roles, twin.out.k, HALVES(twin.out.bytes & in_use)), 4);
        pnl_edp_framer_tick(&twin, &in);
        in_use = UINT64_MAX >> (64 - 16 * in.lanes);
    }
}

TEST(any_symbols_are_scrambled_or_give_way_to_training)
{
    struct pnl_edp_scrambler twin = {0};
    unsigned training = 0;
    block_start(BLOCK_SCRAMBLER, 1);
    for (int i = 0; i < 100000; i++) {
        const bool rst = !i || one_in(300), assr = one_in(2);
        const struct pnl_edp_pair *out = &twin.out;
        struct pnl_edp_pair in = {draw_lanes_of_bytes(), (uint8_t)draw_bits(8),
                                  (uint8_t)draw_bits(2), false};
        for (unsigned s = 0; s < 2; s++)
            in.k |= (uint8_t)(((in.roles >> 4 * s & 15) == PNL_ROLE_SR) << s);
        training = !one_in(40) ? training : one_in(2) ? 0 : draw_bits(2);
        block_step(WORDS(rst, assr, training, in.roles, in.k, HALVES(in.bytes)),
                   WORDS(out->roles, out->k, HALVES(out->bytes), out->negative), 5);
        pnl_edp_scrambler_tick(&twin, rst, assr, training, &in);
    }
}

RUN_TESTS(T(any_symbols_are_scrambled_or_give_way_to_training), T(any_msa_and_packet_are_framed),
          T(lines_of_any_width_are_packed), T(lines_of_any_length_are_paced_at_any_load),
          T(any_line_ends_are_followed_alike))
