/* Each of the control core's blocks alone, against its twin, on inputs that no panel would be quick
 * to give. Long waits are skipped, so every bit of every counter takes part. */
#include "block_steps.h"

TEST(pulses_have_any_width_and_period)
{
    struct pnl_pwm twin = {0};
    struct pnl_pwm_in in = {.rst = true};
    block_start(BLOCK_PWM, 1);
    for (int i = 0; i < 200000; i++) {
        block_step(WORDS(in.rst, in.enable, in.period, in.high, in.least, in.most),
                   WORDS(twin.level, twin.busy), 2);
        pnl_pwm_tick(&twin, &in);
        if (in.rst || one_in(10))
            in = draw_pwm();
        const struct pnl_pwm before = twin;
        if (one_in(4))
            skip_pwm(&twin);
        block_skip(WORDS(twin.left - before.left, twin.high - before.high));
    }
}

TEST(each_rung_waits_for_any_time)
{
    struct pnl_sequencer twin = {0};
    struct pnl_sequencer_times t = {0};
    struct pnl_sequencer_in in = {.rst = true};
    unsigned on_top = 0;
    block_start(BLOCK_SEQUENCER, 1);
    for (int i = 0; i < 300000; i++) {
        block_step(WORDS(in.rst, in.request, in.video_ok, in.link_quiet, in.pwm_quiet, t.up[0],
                         t.up[1], t.up[2], t.up[3], t.up[4], t.up[5], t.down[0], t.down[1],
                         t.down[2], t.down[3]),
                   WORDS((1U << twin.rung) - 1), 1);
        pnl_sequencer_tick(&twin, &t, in);
        in = (struct pnl_sequencer_in){one_in(500), in.request ? !one_in(90) : one_in(20),
                                       in.video_ok ? !one_in(200) : one_in(8), !one_in(30),
                                       !one_in(30)};
        if (one_in(8))
            *(one_in(2) ? &t.up[draw_up_to(5)] : &t.down[draw_up_to(3)]) = draw_any_size(32);
        on_top += twin.rung == PNL_RUNG_DIM;
        block_skip(WORDS(one_in(3) ? skip_rung(&twin, &t, in.request) : 0));
    }
    assert_true(on_top > 1000);
}

static uint32_t light_flags(const struct pnl_light_caps *c)
{
    return (uint32_t)(c->frequency << 3 | c->two_bytes << 2 | c->brightness << 1 | c->enable);
}

static uint32_t light_bits(const struct pnl_light_caps *c)
{
    return (uint32_t)(c->most_bits << 10 | c->least_bits << 5 | c->bits);
}

static uint8_t draw_light_bits(void)
{
    return (uint8_t)(one_in(4) ? 0 : one_in(2) ? draw_bits(5) : draw_up_to(17));
}

TEST(a_backlight_of_any_kind_gets_its_writes)
{
    struct pnl_edp_backlight twin = {0};
    struct pnl_light_caps caps = {0};
    struct pnl_edp_backlight_in in = {.clear = true, .caps = &caps};
    block_start(BLOCK_BACKLIGHT, 1);
    for (int i = 0; i < 300000; i++) {
        const struct pnl_aux_request *r = &twin.request;
        block_step(WORDS(in.clear, in.on, in.start, in.brightness, in.cycles, light_flags(&caps),
                         light_bits(&caps)),
                   WORDS(twin.lit, pnl_edp_backlight_due(&twin, &in), r->address, r->length,
                         (uint32_t)(r->data[0] << 8 | r->data[1])),
                   r->wanted ? 5 : 2);
        pnl_edp_backlight_tick(&twin, &in);
        in.clear = one_in(40);
        in.on = !one_in(7);
        in.start = !one_in(4);
        in.brightness = (uint16_t)draw_near(in.brightness, 16);
        if (in.on && !in.clear)
            continue;
        in.cycles = draw_any_size(24);
        caps = (struct pnl_light_caps){one_in(2),        !one_in(5),        !one_in(3),
                                       !one_in(3),       draw_light_bits(), draw_light_bits(),
                                       draw_light_bits()};
    }
}

static void step_capabilities(struct pnl_edp_capabilities *c,
                              const struct pnl_edp_capabilities_in *in)
{
    const struct pnl_aux_request r = pnl_edp_capabilities_request(c, in);
    block_step(WORDS(in->clear, in->enable, in->backlight, in->rates, in->aux->done,
                     !in->aux->result, SIXTEEN_BYTES(in->aux->reply)),
               WORDS(r.wanted, pnl_edp_capabilities_optional(c), pnl_edp_capabilities_done(c),
                     pnl_edp_capabilities_rates(c, in->rates), c->coded, c->lanes, c->enhanced,
                     c->assr, c->spread, c->vrr, c->tps3, c->tps4, c->revision >= 0x11,
                     c->recovery_wait, c->equalize_wait, c->psr, c->psr_setup,
                     light_flags(&c->light), light_bits(&c->light), r.address, r.length),
               r.wanted ? 21 : 19);
    pnl_edp_capabilities_tick(c, in);
}

TEST(any_registers_are_read_alike)
{
    struct pnl_edp_capabilities twin = {0};
    struct pnl_aux_master aux = {0};
    struct pnl_edp_capabilities_in in = {.clear = true, .aux = &aux};
    block_start(BLOCK_CAPABILITIES, 1);
    for (int i = 0; i < 200000; i++) {
        step_capabilities(&twin, &in);
        in.clear = one_in(pnl_edp_capabilities_done(&twin) ? 2 : 60);
        in.enable = !one_in(i % 2000 < 1000 ? 40 : 3);
        in.backlight ^= one_in(8);
        in.rates = one_in(4) ? draw_terms().rates : in.rates;
        aux.done = !one_in(4);
        aux.result = one_in(8);
        draw_registers(pnl_edp_capabilities_request(&twin, &in).address, false, aux.reply);
        if (one_in(4)) /* Revisions that are read again, and barely differ. */
            aux.reply[0] = (uint8_t)(twin.revision + draw_up_to(3) - 2);
    }
}

static void step_reader(struct pnl_edp_edid_reader *e, const struct pnl_edp_edid_reader_in *in)
{
    const struct pnl_aux_master *aux = in->aux;
    const struct pnl_aux_request r = pnl_edp_edid_reader_request(e);
    block_step(WORDS(in->clear, in->enable, aux->done, !aux->result, !aux->count,
                     pnl_aux_master_valid(aux, &r), aux->rx.byte),
               WORDS(e->failed, in->enable && pnl_edp_edid_reader_first(e),
                     in->enable && pnl_edp_edid_reader_valid(e, aux), pnl_edp_edid_reader_index(e),
                     pnl_edp_edid_reader_done(e, aux), r.command, r.address, r.length, r.data[0]),
               r.command & PNL_AUX_I2C_READ ? 8 : 9);
    pnl_edp_edid_reader_tick(e, in);
}

TEST(an_edid_may_come_in_any_pieces)
{
    for (int seed = 1; seed <= 300; seed++) {
        struct pnl_edp_edid_reader twin = {0};
        struct pnl_aux_master aux = {.has_code = true};
        struct pnl_edp_edid_reader_in in = {.clear = true, .extensions = 15, .aux = &aux};
        block_start(BLOCK_EDID_READER, seed);
        const uint32_t refusals = 2U << draw_up_to(6), bad_sums = 1 + draw_any_size(6);
        for (int i = 0; i < 4000; i++) {
            const bool ends = pnl_edp_edid_reader_done(&twin, &aux);
            step_reader(&twin, &in);
            const struct pnl_aux_request r = pnl_edp_edid_reader_request(&twin);
            in.clear = one_in(in.enable ? 9000 : 4);
            in.enable = in.enable ? !ends && !one_in(9000) : one_in(2);
            aux.count = aux.done ? 0 : (uint8_t)(aux.count + aux.rx.valid);
            aux.rx.valid =
                r.command & PNL_AUX_I2C_READ && aux.count < r.length && !one_in(refusals);
            aux.rx.byte =
                (uint8_t)(twin.count == 127
                              ? (256U - twin.sum) ^ (unsigned)one_in(bad_sums) << draw_bits(3)
                          : twin.count == 126 ? draw_any_size(8)
                                              : draw_bits(8));
            aux.done = !aux.rx.valid && !one_in(4);
            aux.result = one_in(refusals);
        }
    }
}

static void step_trainer(struct pnl_edp_trainer_core *t, const struct pnl_edp_trainer_core_in *in)
{
    const struct pnl_edp_capabilities *c = in->caps;
    const struct pnl_aux_request r = pnl_edp_trainer_core_request(t, in);
    const uint8_t *d = r.data;
    block_step(WORDS(TERMS_WORDS(in->terms), in->rst, in->start, in->abort, in->ready,
                     in->least_time, c->coded, c->assr, c->tps3, c->recovery_wait, c->equalize_wait,
                     in->aux->done, in->aux->result, SIXTEEN_BYTES(in->aux->reply)),
               WORDS(t->done, t->failure, t->link_on, t->rate, t->pattern, t->swing, t->emphasis,
                     r.wanted, r.command, r.address, r.length, d[0],
                     word_at((uint8_t[]){d[4], d[3], d[2], d[1]}, 0)),
               r.wanted ? 13 : 8);
    pnl_edp_trainer_core_tick(t, in);
}

static void skip_training_waits(struct pnl_edp_trainer_core *t, uint32_t least_time)
{
    const uint32_t waited = draw_skip(0, t->timer),
                   elapsed = t->link_on && one_in(8) ? draw_skip(t->elapsed, least_time) : 0;
    block_skip(WORDS(-waited, elapsed));
    t->timer -= waited;
    t->elapsed += elapsed;
}

TEST(training_goes_alike_whatever_the_panel_answers)
{
    unsigned endings = 0;
    for (int seed = 1; seed <= 1500; seed++) {
        struct pnl_edp_trainer_core twin = {0};
        struct pnl_aux_master aux = {0};
        block_start(BLOCK_TRAINER, seed);
        const struct pnl_edp_capabilities caps = {.coded = draw_bits(32),
                                                  .assr = one_in(2),
                                                  .tps3 = one_in(2),
                                                  .recovery_wait = (uint8_t)draw_any_size(5),
                                                  .equalize_wait = (uint8_t)draw_any_size(5)};
        struct pnl_edp_trainer_core_in in = {
            PNL_CLOCKS_PER_US, .rst = true, .least_time = draw_any_size(32),
            draw_terms(),      &caps,       &aux};
        const uint32_t changes = 1U << draw_up_to(5), locks = 1U << draw_up_to(4);
        const bool restless = one_in(4); /* It never locks, and keeps asking for another swing. */
        for (int i = 0; i < 600; i++) {
            step_trainer(&twin, &in);
            const struct pnl_aux_request r = pnl_edp_trainer_core_request(&twin, &in);
            endings |= (unsigned)twin.done << twin.failure;
            in.rst = one_in(twin.done ? 2 : 2000);
            in.start = one_in(3);
            in.abort = one_in(600);
            in.ready = one_in(locks);
            aux.done = r.wanted && !one_in(3);
            aux.result = (uint8_t)(one_in(200) ? draw_bits(2) : 0);
            if (r.address == 0x010 || one_in(changes))
                draw_registers(r.address == 0x010 ? 0x010 : 0x202, false, aux.reply);
            if (restless && r.address == 0x202)
                aux.reply[0] = aux.reply[5] = 0, aux.reply[4] = (uint8_t)draw_up_to(2);
            if (!r.wanted && one_in(2))
                skip_training_waits(&twin, in.least_time);
        }
    }
    assert_int_equal(endings, 0xf | 1 << PNL_FAIL_CLOCK_RECOVERY | 1 << PNL_FAIL_EQUALIZATION |
                                  1 << PNL_FAIL_PLL);
}

RUN_TESTS(T(pulses_have_any_width_and_period), T(each_rung_waits_for_any_time),
          T(a_backlight_of_any_kind_gets_its_writes), T(any_registers_are_read_alike),
          T(an_edid_may_come_in_any_pieces), T(training_goes_alike_whatever_the_panel_answers))
