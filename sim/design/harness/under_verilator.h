/* under_verilator.h: main() for the wrapper pnl_board, which Verilator compiles to the class
 * Vboard. */
#pragma once
#include "Vboard.h"
#include "stage.h"
#include "verilated.h"

enum { BLOCK_STEPS = 16384 };

static bool finished;

void vl_finish(const char *, int, const char *)
{
    finished = true;
}

/* panelsim reads the message and decides whether to stop. */
void vl_stop(const char *file, int line, const char *)
{
    printf("panelsim: stop: %s:%d\n", file, line);
    finished |= !harness_flush(WIRE_STOPPED);
}

void vl_fatal(const char *file, int line, const char *, const char *message)
{
    printf("%%Error: %s:%d: %s\n", file ? file : "", line, message);
    harness_flush(WIRE_STOPPED);
    Verilated::runFlushCallbacks();
    _exit(1);
}

int main(int argc, char **argv)
{
    VerilatedContext context;
    context.commandArgs(argc, argv);
    context.traceEverOn(VM_TRACE);
    context.threads(1);
    harness_open();
    Vboard board(&context);
    uint32_t outputs[sizeof board.out_o / 4];
    uint64_t ticks_per_ps = 1;
    for (int precision = context.timeprecision(); precision < -12; precision++)
        ticks_per_ps *= 10;
    const char *limit = strchr(context.commandArgsPlusMatch("pnl_waves_end="), '=');
    const int64_t waves_end_ps = limit ? atoll(limit + 1) : INT64_MAX;

    harness_apply_drives();
    memcpy(&board.in_i, harness.inputs, sizeof board.in_i);
    board.eval();
    for (unsigned steps = 1; !finished && harness.now_ps < harness.plan.end_ps; steps++) {
        const int64_t next_ps = harness_next_ps();
        uint64_t ticks = (uint64_t)next_ps * ticks_per_ps;
        if (board.eventsPending() && board.nextTimeSlot() < ticks) {
            ticks = board.nextTimeSlot();
            harness.now_ps = (int64_t)(ticks_per_ps == 1 ? ticks : ticks / ticks_per_ps);
        } else {
            harness_advance(next_ps);
        }
        context.time(ticks);
        memcpy(&board.in_i, harness.inputs, sizeof board.in_i);
        board.eval_step();
        if (harness.now_ps <= waves_end_ps)
            board.eval_end_step(); /* Writes the waves. */
        memcpy(outputs, &board.out_o, sizeof outputs);
        harness_record(outputs, 0, sizeof outputs / 4);
        if (harness_is_full() || steps >= BLOCK_STEPS) {
            finished |= !harness_flush(WIRE_RUNNING);
            steps = 0;
        }
    }
    board.final();
    harness_flush(WIRE_FINISHED);
    return 0;
}
