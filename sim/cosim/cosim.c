#include "cosim.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "support/process.h"
#include "support/queue.h"

/* Small enough to stay in cache, large enough to make hand-overs rare. */
enum { BLOCK_WORDS = 1 << 15, BLOCKS = 32 };

struct cosim_session {
    const struct cosim *cosim;
    struct side *lead, *follower; /* If both run, the RTL leads and the model follows. */
    size_t block_clocks;
    struct clocks clocks;
    const struct step *steps;
    size_t step_count, step;
    uint64_t step_done, total;
    struct queue queue;
    struct block blocks[BLOCKS], follower_block;
};

static struct side *open_side(const struct cosim *cosim, enum sources source)
{
    struct side *side =
        source == SOURCE_RTL
            ? rtl_side_open(cosim->link.kind, cosim->seed ? cosim->seed : 1, cosim->top)
            : model_side_open(cosim->link.kind, cosim->top);
    side->feed.image = cosim->image;
    return side;
}

static void allocate_blocks(struct cosim_session *run)
{
    const struct cosim *cosim = run->cosim;
    const size_t ratio =
        cosim->clocks.link.edges_per_second / cosim->clocks.pixel.edges_per_second + 1;
    const size_t words = ratio * link_words(cosim->link.kind);
    run->block_clocks = BLOCK_WORDS / (PIXEL_WORDS + words) + 1;
    for (size_t i = 0; i <= (cosim->threaded ? BLOCKS : 1); i++) {
        struct block *block = i ? &run->blocks[i - 1] : &run->follower_block;
        block->samples[PIXEL_DOMAIN] =
            must_allocate(run->block_clocks * PIXEL_WORDS + SHIM_SPARE_WORDS, sizeof(uint64_t));
        block->samples[LINK_DOMAIN] =
            must_allocate((run->block_clocks + 1) * words + SHIM_SPARE_WORDS, sizeof(uint64_t));
    }
}

static void free_block(struct block *block)
{
    free(block->samples[PIXEL_DOMAIN]);
    free(block->samples[LINK_DOMAIN]);
}

/* False after the last step. */
static bool produce(struct cosim_session *run, struct block *block)
{
    while (run->step < run->step_count && run->step_done == run->steps[run->step].clocks) {
        run->step++;
        run->step_done = 0;
    }
    if (run->step == run->step_count)
        return false;
    const uint64_t left = run->steps[run->step].clocks - run->step_done;
    block->settings = &run->steps[run->step].settings;
    block->counts[PIXEL_DOMAIN] = left < run->block_clocks ? left : run->block_clocks;
    run->step_done += block->counts[PIXEL_DOMAIN];
    run->lead->run(run->lead, block);
    return true;
}

static void *produce_all(void *context)
{
    struct cosim_session *run = context;
    for (int slot; (slot = queue_next_empty(&run->queue)) >= 0 && produce(run, &run->blocks[slot]);)
        queue_filled(&run->queue);
    queue_close(&run->queue);
    return NULL;
}

/* Keeps the earlier of two mismatches. */
static void note_mismatch(const struct cosim_session *run, enum domain domain, int64_t time_ps,
                          const uint64_t *model, const uint64_t *rtl, struct mismatch *mismatch)
{
    if (mismatch->seen && mismatch->time_ps <= time_ps)
        return;
    const struct pnl_clock *pixel = &run->clocks.pixel;
    const struct pin_list pins = pins_of(&run->cosim->link);
    const struct pin *pin = pins.items;
    while (pin < pins.items + pins.count &&
           (pin->domain != domain || pin_value(pin, model) == pin_value(pin, rtl)))
        pin++;
    struct pin whole_word = {.domain = domain, .width = 63};
    if (pin == pins.items + pins.count) {
        while (model[whole_word.word] == rtl[whole_word.word])
            whole_word.word++;
        pnl_append(whole_word.name, sizeof whole_word.name, "%s_pins_o[%u]",
                   domain == PIXEL_DOMAIN ? "pixel" : "link", whole_word.word);
        pin = &whole_word;
    }
    *mismatch =
        (struct mismatch){.seen = true,
                          .time_ps = time_ps,
                          .model = pin_value(pin, model),
                          .rtl = pin_value(pin, rtl),
                          .pixel_clock = pnl_scale((uint64_t)(time_ps + 1 - pixel->start_ps),
                                                   pixel->edges_per_second, 2 * PNL_PS_PER_SECOND)};
    pnl_append(mismatch->signal, sizeof mismatch->signal, "%s", pin->name);
}

static void compare(const struct cosim_session *run, const struct block *rtl,
                    const struct block *model, struct mismatch *mismatch)
{
    const struct pnl_clock *clocks[] = {&run->clocks.pixel, &run->clocks.link};
    for (enum domain domain = PIXEL_DOMAIN; domain <= LINK_DOMAIN; domain++) {
        const size_t words =
            domain == PIXEL_DOMAIN ? PIXEL_WORDS : link_words(run->cosim->link.kind);
        const uint64_t *expected = model->samples[domain], *seen = rtl->samples[domain];
        if (memcmp(expected, seen, rtl->counts[domain] * words * sizeof *seen) == 0)
            continue;
        size_t i = 0;
        while (memcmp(expected + i * words, seen + i * words, words * sizeof *seen) == 0)
            i++;
        note_mismatch(run, domain,
                      pnl_clock_time(clocks[domain], 2 * (block_first(rtl, domain) + i)),
                      expected + i * words, seen + i * words, mismatch);
    }
    const struct glitch *glitch = &rtl->glitch;
    if (glitch->seen)
        note_mismatch(run, glitch->domain, pnl_clock_time(clocks[glitch->clock], glitch->edge),
                      glitch->before, glitch->after, mismatch);
}

static bool consume(struct cosim_session *run, const struct block *block,
                    struct cosim_result *result, struct pnl_error *error)
{
    const struct cosim *cosim = run->cosim;
    struct block *model = run->follower ? &run->follower_block : NULL;
    if (model) {
        model->settings = block->settings;
        model->counts[PIXEL_DOMAIN] = block->counts[PIXEL_DOMAIN];
        run->follower->run(run->follower, model);
        compare(run, block, model, &result->mismatch);
    }
    result->cycles[PIXEL_DOMAIN] += block->counts[PIXEL_DOMAIN];
    result->cycles[LINK_DOMAIN] += block->counts[LINK_DOMAIN];
    if (cosim->link.kind == PNL_LINK_EDP && block->counts[LINK_DOMAIN]) {
        result->overflow |=
            block->samples[PIXEL_DOMAIN][(block->counts[PIXEL_DOMAIN] - 1) * PIXEL_WORDS + 1] >>
                PIN_AT(overflow_o) &
            1;
        result->underflow |=
            block->samples[LINK_DOMAIN][(block->counts[LINK_DOMAIN] - 1) * MAX_LINK_WORDS] >>
                PIN_AT(underflow_o) &
            1;
    }
    if (cosim->threaded && run->steps == cosim->steps)
        progress_show("simulating", result->cycles[PIXEL_DOMAIN], run->total);
    return process_may_continue(error) &&
           (!cosim->observe || cosim->observe(cosim->context, block, model, error));
}

static bool continues(const struct cosim_session *run, const struct cosim_result *result)
{
    return !result->mismatch.seen || run->cosim->past_mismatch;
}

static bool run_threaded(struct cosim_session *run, struct cosim_result *result,
                         struct pnl_error *error)
{
    pthread_t producer;
    queue_init(&run->queue, BLOCKS);
    const bool started = pthread_create(&producer, NULL, produce_all, run) == 0;
    bool ok = started || PNL_FAIL(error, "cannot start a thread for the RTL");
    for (int slot; ok && continues(run, result) && (slot = queue_next_full(&run->queue)) >= 0;
         queue_drained(&run->queue))
        ok = consume(run, &run->blocks[slot], result, error);
    queue_close(&run->queue);
    if (started)
        pthread_join(producer, NULL);
    queue_destroy(&run->queue);
    return ok;
}

void cosim_restart_clocks(struct cosim_session *session, const struct clocks *clocks)
{
    session->clocks = *clocks;
    session->lead->schedule = schedule_start(clocks);
    if (session->follower)
        session->follower->schedule = session->lead->schedule;
}

struct cosim_session *cosim_open(const struct cosim *cosim)
{
    struct cosim_session *run = must_allocate(1, sizeof *run);
    run->cosim = cosim;
    run->lead = open_side(cosim, cosim->sources & SOURCE_RTL ? SOURCE_RTL : SOURCE_MODEL);
    run->follower = cosim->sources == SOURCE_BOTH ? open_side(cosim, SOURCE_MODEL) : NULL;
    cosim_restart_clocks(run, &cosim->clocks);
    allocate_blocks(run);
    return run;
}

bool cosim_advance(struct cosim_session *session, const struct step *steps, size_t count,
                   struct cosim_result *result, struct pnl_error *error)
{
    struct cosim_session *run = session;
    run->steps = steps;
    run->step_count = count;
    run->step = run->step_done = run->total = 0;
    for (size_t i = 0; i < count; i++)
        run->total += steps[i].clocks;
    if (run->cosim->threaded && run->total > 2 * run->block_clocks)
        return run_threaded(run, result, error);
    bool ok = true;
    while (ok && continues(run, result) && produce(run, run->blocks))
        ok = consume(run, run->blocks, result, error);
    return ok;
}

void cosim_close(struct cosim_session *session)
{
    session->lead->close(session->lead);
    if (session->follower)
        session->follower->close(session->follower);
    for (size_t i = 0; i < BLOCKS; i++)
        free_block(&session->blocks[i]);
    free_block(&session->follower_block);
    free(session);
}

bool cosim_run(const struct cosim *cosim, struct cosim_result *result, struct pnl_error *error)
{
    struct cosim_session *session = cosim_open(cosim);
    *result = (struct cosim_result){0};
    const bool ok = cosim_advance(session, cosim->steps, cosim->step_count, result, error);
    cosim_close(session);
    if (cosim->threaded)
        progress_clear();
    return ok;
}

void mismatch_report(const struct mismatch *mismatch, const char *place,
                     struct pnl_findings *findings)
{
    pnl_findings_add(
        findings, PNL_CODE_MODEL_MISMATCH, mismatch->time_ps,
        "Mismatch at %lld ps (%s): signal %s is 0x%llx in the RTL and 0x%llx in the model.",
        (long long)mismatch->time_ps, place, mismatch->signal, (unsigned long long)mismatch->rtl,
        (unsigned long long)mismatch->model);
}

void fifo_report(const struct cosim_result *result, struct pnl_findings *findings)
{
    if (result->overflow || result->underflow)
        pnl_findings_add(
            findings, result->overflow ? PNL_CODE_EDP_FIFO_OVERFLOW : PNL_CODE_EDP_FIFO_UNDERFLOW,
            PNL_NO_TIME,
            "The source's FIFO %s: the pixel clock is too %s for the rate that the "
            "transfer units are set to.",
            result->overflow ? "overflowed" : "ran dry", result->overflow ? "fast" : "slow");
}
