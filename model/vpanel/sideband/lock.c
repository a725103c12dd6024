#include "lock.h"

#include "base/quantity.h"
#include "base/text.h"

/* Sources give a step five tries, and wait 16 ms at most for each. One that powers down
 * after fewer than three was more likely interrupted than giving up. */
enum { USUAL_TRIES = 5, FEWEST_TRIES = 3 };
#define LONGEST_TRY_PS (100 * PNL_PS_PER_MS)

/* Bit n is set if lane n lacks this step. Each lane has a nibble, with a bit for each step. */
static unsigned lanes_without(const struct pnl_lock_status *status, enum pnl_lock_step step)
{
    unsigned lanes = 0;
    for (unsigned lane = 0; lane < status->lanes; lane++)
        if (!(status->bytes[lane / 2] >> (4 * (lane % 2) + step) & 1))
            lanes |= 1U << lane;
    return lanes;
}

enum pnl_lock_step pnl_lock_missing_step(const struct pnl_lock_status *status)
{
    for (enum pnl_lock_step step = 0; step < PNL_STEP_ALIGNMENT; step++)
        if (lanes_without(status, step))
            return step;
    return status->bytes[2] & 1 ? PNL_STEPS : PNL_STEP_ALIGNMENT;
}

void pnl_lock_describe(const struct pnl_lock_status *status, char *text, size_t size)
{
    static const char *const names[] = {"clock recovery", "equalization", "symbol lock"};
    const enum pnl_lock_step step = pnl_lock_missing_step(status);
    if (step >= PNL_STEP_ALIGNMENT) {
        pnl_append(text, size, "inter-lane alignment is missing");
    } else {
        const unsigned lanes = lanes_without(status, step);
        const bool several = lanes & (lanes - 1);
        char list[16] = "";
        for (unsigned lane = 0; lane < status->lanes; lane++)
            if (lanes >> lane & 1)
                pnl_append_item(list, sizeof list, "%u", lane);
        pnl_append(text, size, several ? "lanes %s lack %s" : "lane %s lacks %s", list,
                   names[step]);
    }
    pnl_append(text, size, " (status");
    for (size_t i = 0; i < sizeof status->bytes; i++)
        pnl_append(text, size, status->bytes[i] == PNL_STATUS_UNREAD ? " --" : " %02X",
                   status->bytes[i]);
    pnl_append(text, size, ")");
}

static void set_fault(struct pnl_lock *lock, enum pnl_lock_fault fault)
{
    lock->fault = fault;
    lock->at_fault = lock->last;
    lock->lanes_were_off = false;
}

void pnl_lock_retrained(struct pnl_lock *lock)
{
    lock->unconfirmed |= lock->fault != PNL_LOCK_NO_FAULT;
    lock->fault = PNL_LOCK_NO_FAULT;
}

static void end_training(struct pnl_lock *lock, int64_t time_ps)
{
    if (lock->misses) {
        set_fault(lock, PNL_LOCK_NOT_REACHED);
    } else if (lock->pattern > 1 || lock->reached) {
        pnl_lock_retrained(lock);
    } else if (!lock->fault) {
        set_fault(lock, PNL_LOCK_NO_TPS2);
        lock->at_fault.time_ps = time_ps;
    }
    lock->misses = 0;
    lock->due = true;
}

void pnl_lock_pattern(struct pnl_lock *lock, int64_t time_ps, unsigned pattern)
{
    if (!pattern && lock->pattern) {
        end_training(lock, time_ps);
    } else if (pattern == 1 && lock->misses) { /* It starts over. */
        set_fault(lock, PNL_LOCK_NOT_REACHED);
        lock->misses = 0;
    }
    if (pattern)
        lock->reached = lock->due = false;
    lock->pattern = pattern;
    lock->active_ps = time_ps;
}

static void read_in_training(struct pnl_lock *lock, enum pnl_lock_step missing)
{
    const bool passes = lock->pattern == 1 && missing > PNL_STEP_CLOCK_RECOVERY;
    lock->misses = passes ? 0 : lock->misses + 1;
    lock->reached = false;
    if (lock->misses >= USUAL_TRIES)
        set_fault(lock, PNL_LOCK_NOT_REACHED);
}

static void read_after_training(struct pnl_lock *lock, enum pnl_lanes_state lanes)
{
    const bool due = lock->due || lanes == PNL_LANES_UNTRAINED || lanes == PNL_LANES_RUNNING;
    if (!due || lock->fault || lanes == PNL_LANES_EXCUSED)
        return;
    if (lanes == PNL_LANES_MAY_SLEEP) {
        lock->unconfirmed = true;
        return;
    }
    set_fault(lock,
              lock->reached || lanes == PNL_LANES_RUNNING ? PNL_LOCK_LOST : PNL_LOCK_NOT_REACHED);
    lock->lanes_were_off = lanes == PNL_LANES_OFF && lock->fault == PNL_LOCK_LOST;
}

void pnl_lock_read(struct pnl_lock *lock, const struct pnl_lock_status *status,
                   enum pnl_lanes_state lanes)
{
    const enum pnl_lock_step missing = pnl_lock_missing_step(status);
    lock->last = *status;
    lock->active_ps = status->time_ps;
    if (missing == PNL_STEPS) {
        lock->fault = PNL_LOCK_NO_FAULT;
        lock->misses = 0;
        lock->unconfirmed = false;
        lock->reached = true;
        lock->due |= !lock->pattern && lanes != PNL_LANES_EXCUSED;
    } else if (lock->pattern) {
        read_in_training(lock, missing);
    } else {
        read_after_training(lock, lanes);
    }
}

void pnl_lock_release(struct pnl_lock *lock)
{
    if (lock->lanes_were_off)
        lock->fault = PNL_LOCK_NO_FAULT;
    if (lock->misses >= FEWEST_TRIES)
        set_fault(lock, PNL_LOCK_NOT_REACHED);
    lock->unconfirmed |= lock->pattern && !lock->reached;
    lock->pattern = lock->misses = 0;
    lock->due = lock->reached = lock->lanes_were_off = false;
}

static void report(const struct pnl_lock *lock, struct pnl_findings *findings)
{
    const struct pnl_lock_status *status = &lock->at_fault;
    char lack[96] = "";
    if (lock->fault == PNL_LOCK_NO_TPS2) {
        pnl_findings_add(findings, PNL_CODE_AUX_EQUALIZATION, status->time_ps,
                         "Link training stops after TPS1, so no lane is equalized. Go on with "
                         "TPS2 until every lane has lock.");
        return;
    }
    pnl_lock_describe(status, lack, sizeof lack);
    if (lock->fault == PNL_LOCK_LOST)
        pnl_findings_add(findings, PNL_CODE_AUX_LOCK_LOST, status->time_ps,
                         "The panel loses lock, and never regains it: %s. Train the link again.",
                         lack);
    else
        pnl_findings_add(findings,
                         pnl_lock_missing_step(status) == PNL_STEP_CLOCK_RECOVERY
                             ? PNL_CODE_AUX_CLOCK_RECOVERY
                             : PNL_CODE_AUX_EQUALIZATION,
                         status->time_ps,
                         "Link training fails, and no later one succeeds: %s. Send the levels "
                         "that DPCD 206 and 207 ask for, and then try a lower rate.",
                         lack);
}

void pnl_lock_finish(struct pnl_lock *lock, int64_t end_ps, int64_t video_ps,
                     struct pnl_findings *findings, struct pnl_unchecked *unchecked)
{
    const bool stalled = end_ps - lock->active_ps > LONGEST_TRY_PS,
               passed_over = lock->misses && video_ps > lock->active_ps;
    if (lock->explained)
        return;
    if (lock->pattern && (stalled || passed_over))
        end_training(lock, lock->active_ps);
    if (lock->fault)
        report(lock, findings);
    else if (lock->pattern)
        pnl_unchecked_add(unchecked, "lock",
                          "Link training is not over at the end; run until DPCD 102 gets 00.");
    else if (lock->unconfirmed)
        pnl_unchecked_add(unchecked, "lock",
                          "No status shows lock since the last training, or outside self refresh; "
                          "read DPCD 202 to 204 while video runs.");
}
