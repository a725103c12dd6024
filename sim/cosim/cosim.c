#include "cosim.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/process.h"
#include "io/queue.h"

/* Small enough to stay in cache, large enough to make hand-overs rare. */
enum { BLOCK_WORDS = 1 << 15, BLOCKS = 32 };

struct run {
    const struct cosim *cosim;
    struct side *lead, *follower; /* With both: the RTL, and the model. */
    size_t block_clocks;
    size_t step;
    uint64_t step_done, total;
    struct queue queue;
    struct block blocks[BLOCKS], follower_block;
};

static struct side *open_side(const struct cosim *cosim, enum sources source)
{
    struct side *side = source == SOURCE_RTL
                            ? rtl_side_open(cosim->link.kind, cosim->seed ? cosim->seed : 1)
                            : model_side_open(cosim->link.kind);
    side->feed.image = cosim->image;
    side->schedule.pair = cosim->clocks.link.edges_per_second
                              ? pnl_clock_pair_start(&cosim->clocks.pixel, &cosim->clocks.link)
                              : (struct pnl_clock_pair){.lead = 1};
    return side;
}

static void allocate_blocks(struct run *run)
{
    const struct cosim *cosim = run->cosim;
    const size_t ratio =
        cosim->clocks.link.edges_per_second / cosim->clocks.pixel.edges_per_second + 1;
    const size_t words = ratio * link_words(cosim->link.kind);
    run->block_clocks = BLOCK_WORDS / (PIXEL_WORDS + words) + 1;
    for (size_t i = 0; i <= (cosim->threaded ? BLOCKS : 1); i++) {
        struct block *block = i ? &run->blocks[i - 1] : &run->follower_block;
        block->samples[PIXEL_DOMAIN] =
            must_allocate(run->block_clocks * PIXEL_WORDS, sizeof(uint64_t));
        block->samples[LINK_DOMAIN] =
            must_allocate((run->block_clocks + 1) * words, sizeof(uint64_t));
    }
}

static void free_block(struct block *block)
{
    free(block->samples[PIXEL_DOMAIN]);
    free(block->samples[LINK_DOMAIN]);
}

/* False after the last step. */
static bool produce(struct run *run, struct block *block)
{
    const struct cosim *cosim = run->cosim;
    while (run->step < cosim->step_count && run->step_done == cosim->steps[run->step].clocks) {
        run->step++;
        run->step_done = 0;
    }
    if (run->step == cosim->step_count)
        return false;
    const uint64_t left = cosim->steps[run->step].clocks - run->step_done;
    block->settings = &cosim->steps[run->step].settings;
    block->counts[PIXEL_DOMAIN] = left < run->block_clocks ? left : run->block_clocks;
    run->step_done += block->counts[PIXEL_DOMAIN];
    run->lead->run(run->lead, block);
    return true;
}

static void *produce_all(void *context)
{
    struct run *run = context;
    for (int slot; (slot = queue_next_empty(&run->queue)) >= 0 && produce(run, &run->blocks[slot]);)
        queue_filled(&run->queue);
    queue_close(&run->queue);
    return NULL;
}

/* Keeps the earlier of two mismatches. */
static void note_mismatch(const struct cosim *cosim, enum domain domain, int64_t time_ps,
                          const uint64_t *model, const uint64_t *rtl, struct mismatch *mismatch)
{
    if (mismatch->seen && mismatch->time_ps <= time_ps)
        return;
    const struct pnl_clock *pixel = &cosim->clocks.pixel;
    const struct pin_list pins = pins_of(&cosim->link);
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

static void compare(const struct cosim *cosim, const struct block *rtl, const struct block *model,
                    struct mismatch *mismatch)
{
    const struct pnl_clock *clocks[] = {&cosim->clocks.pixel, &cosim->clocks.link};
    for (enum domain domain = PIXEL_DOMAIN; domain <= LINK_DOMAIN; domain++) {
        const size_t words = domain == PIXEL_DOMAIN ? PIXEL_WORDS : link_words(cosim->link.kind);
        const uint64_t *expected = model->samples[domain], *seen = rtl->samples[domain];
        if (memcmp(expected, seen, rtl->counts[domain] * words * sizeof *seen) == 0)
            continue;
        size_t i = 0;
        while (memcmp(expected + i * words, seen + i * words, words * sizeof *seen) == 0)
            i++;
        note_mismatch(cosim, domain,
                      pnl_clock_time(clocks[domain], 2 * (block_first(rtl, domain) + i)),
                      expected + i * words, seen + i * words, mismatch);
    }
    const struct stray *stray = &rtl->stray;
    if (stray->seen)
        note_mismatch(cosim, stray->domain, pnl_clock_time(clocks[stray->clock], stray->edge),
                      stray->before, stray->after, mismatch);
}

static bool consume(struct run *run, const struct block *block, struct cosim_result *result,
                    struct pnl_error *error)
{
    const struct cosim *cosim = run->cosim;
    struct block *model = run->follower ? &run->follower_block : NULL;
    if (model) {
        model->settings = block->settings;
        model->counts[PIXEL_DOMAIN] = block->counts[PIXEL_DOMAIN];
        run->follower->run(run->follower, model);
        compare(cosim, block, model, &result->mismatch);
    }
    result->cycles[PIXEL_DOMAIN] += block->counts[PIXEL_DOMAIN];
    result->cycles[LINK_DOMAIN] += block->counts[LINK_DOMAIN];
    if (cosim->link.kind == PNL_LINK_EDP && block->counts[LINK_DOMAIN]) {
        result->overflow |=
            block->samples[PIXEL_DOMAIN][(block->counts[PIXEL_DOMAIN] - 1) * PIXEL_WORDS + 1] >>
                PIN_OVERFLOW &
            1;
        result->underflow |=
            block->samples[LINK_DOMAIN][(block->counts[LINK_DOMAIN] - 1) * MOST_LINK_WORDS] >>
                PIN_UNDERFLOW &
            1;
    }
    if (cosim->threaded)
        progress_show("simulating", result->cycles[PIXEL_DOMAIN], run->total);
    return process_may_continue(error) &&
           (!cosim->observe || cosim->observe(cosim->context, block, model, error));
}

static bool goes_on(const struct run *run, const struct cosim_result *result)
{
    return !result->mismatch.seen || run->cosim->past_mismatch;
}

static bool run_threaded(struct run *run, struct cosim_result *result, struct pnl_error *error)
{
    pthread_t producer;
    queue_init(&run->queue, BLOCKS);
    const bool started = pthread_create(&producer, NULL, produce_all, run) == 0;
    bool ok = started || PNL_FAIL(error, "cannot start a thread for the RTL");
    for (int slot; ok && goes_on(run, result) && (slot = queue_next_full(&run->queue)) >= 0;
         queue_drained(&run->queue))
        ok = consume(run, &run->blocks[slot], result, error);
    queue_close(&run->queue);
    if (started)
        pthread_join(producer, NULL);
    queue_destroy(&run->queue);
    progress_clear();
    return ok;
}

bool cosim_run(const struct cosim *cosim, struct cosim_result *result, struct pnl_error *error)
{
    struct run *run = must_allocate(1, sizeof *run);
    *result = (struct cosim_result){0};
    run->cosim = cosim;
    run->lead = open_side(cosim, cosim->sources & SOURCE_RTL ? SOURCE_RTL : SOURCE_MODEL);
    run->follower = cosim->sources == SOURCE_BOTH ? open_side(cosim, SOURCE_MODEL) : NULL;
    for (size_t i = 0; i < cosim->step_count; i++)
        run->total += cosim->steps[i].clocks;
    allocate_blocks(run);

    bool ok = !cosim->threaded || run_threaded(run, result, error);
    while (!cosim->threaded && ok && goes_on(run, result) && produce(run, run->blocks))
        ok = consume(run, run->blocks, result, error);

    run->lead->close(run->lead);
    if (run->follower)
        run->follower->close(run->follower);
    for (size_t i = 0; i < BLOCKS; i++)
        free_block(&run->blocks[i]);
    free_block(&run->follower_block);
    free(run);
    return ok;
}
