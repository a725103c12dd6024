/* under_vpi.h: the harness as a VPI module, for Icarus and GHDL. If the plan has no signals, it
 * only lists the top's. */
#pragma once
#include <vpi_user.h>

#include "stage.h"

enum { BLOCK_STEPS = 256, LONGEST_WAIT_PS = 10000000, MAX_BITS = 32 * WIRE_INPUT_WORDS };

static vpiHandle *handles;
static uint32_t applied[WIRE_INPUT_WORDS];
static uint64_t ticks_per_ps = 1;
static unsigned steps;
static int sample_due, started, ended;

static void call(int reason, PLI_INT32 (*routine)(struct t_cb_data *), uint64_t ticks, vpiHandle on)
{
    s_vpi_time time = {on ? vpiSuppressTime : vpiSimTime, (PLI_UINT32)(ticks >> 32),
                       (PLI_UINT32)ticks, 0};
    s_vpi_value value = {vpiSuppressVal, {0}};
    s_cb_data data = {reason, routine, on, &time, on ? &value : NULL, 0, NULL};
    vpi_register_cb(&data);
}

static void take_time(void)
{
    s_vpi_time time = {vpiSimTime, 0, 0, 0};
    vpi_get_time(NULL, &time);
    harness.now_ps = (int64_t)(((uint64_t)time.high << 32 | time.low) / ticks_per_ps);
}

static PLI_INT32 finish(struct t_cb_data *data)
{
    if (!ended++) {
        harness_flush(WIRE_FINISHED);
        if (!data)
            vpi_control(vpiFinish, 0);
    }
    return 0;
}

static PLI_INT32 sample(struct t_cb_data *data)
{
    uint32_t words[2 * WIRE_OUTPUT_WORDS] = {0}, count = 1;
    (void)data;
    sample_due = 0;
    take_time();
    for (uint32_t i = 0; i < harness.plan.signal_count; i++) {
        const struct wire_signal *signal = &harness.signals[i];
        s_vpi_value value = {vpiBinStrVal, {0}};
        if (signal->is_input)
            continue;
        vpi_get_value(handles[i], &value);
        for (uint32_t n = 0, bit = signal->first_bit; n < signal->width; n++, bit++) {
            const char level = value.value.str[signal->width - 1 - n];
            if (level != '0' && level != 'L')
                words[bit / 32 + (level == '1' || level == 'H' ? 0 : WIRE_OUTPUT_WORDS)] |=
                    1U << bit % 32;
            count = bit / 32 >= count ? bit / 32 + 1 : count;
        }
    }
    harness_record(words, 0, count);
    harness_record(words + WIRE_OUTPUT_WORDS, WIRE_OUTPUT_WORDS, count);
    if (ended || harness.now_ps >= harness.plan.end_ps)
        return finish(NULL);
    if ((harness_is_full() || ++steps % BLOCK_STEPS == 0) && !harness_flush(WIRE_RUNNING))
        return finish(NULL);
    return 0;
}

static PLI_INT32 note_change(struct t_cb_data *data)
{
    (void)data;
    if (!sample_due++)
        call(cbReadOnlySynch, sample, 0, NULL);
    return 0;
}

static void apply_inputs(void)
{
    static char text[MAX_BITS + 1];
    for (uint32_t i = 0; i < harness.plan.signal_count; i++) {
        const struct wire_signal *signal = &harness.signals[i];
        s_vpi_value value = {vpiBinStrVal, {text}};
        uint32_t changed = !started;
        for (uint32_t n = 0, bit = signal->first_bit; signal->is_input && n < signal->width;
             n++, bit++) {
            text[signal->width - 1 - n] = (char)('0' + (harness.inputs[bit / 32] >> bit % 32 & 1));
            changed |= (harness.inputs[bit / 32] ^ applied[bit / 32]) >> bit % 32 & 1;
        }
        text[signal->width] = '\0';
        if (signal->is_input && changed)
            vpi_put_value(handles[i], &value, NULL, vpiNoDelay);
    }
    memcpy(applied, harness.inputs, sizeof applied);
    started = 1;
}

static void wait_for_next(PLI_INT32 (*routine)(struct t_cb_data *))
{
    const int64_t wait_ps = harness_next_ps() - harness.now_ps;
    if (harness.now_ps < harness.plan.end_ps && !ended)
        call(cbAfterDelay, routine,
             (uint64_t)(wait_ps < LONGEST_WAIT_PS ? wait_ps : LONGEST_WAIT_PS) * ticks_per_ps,
             NULL);
}

static PLI_INT32 step(struct t_cb_data *data)
{
    take_time();
    harness_advance(harness.now_ps);
    apply_inputs();
    wait_for_next(step);
    return note_change(data);
}

#ifdef PNL_ICARUS
static void clear_if_unknown(vpiHandle variable)
{
    s_vpi_value value = {vpiBinStrVal, {0}}, zero = {vpiIntVal, {0}};
    s_vpi_value kind = {vpiObjTypeVal, {0}};
    vpi_get_value(variable, &kind);
    if (kind.format == vpiRealVal || kind.format == vpiStringVal)
        return;
    vpi_get_value(variable, &value);
    if (value.value.str && *value.value.str == 'x')
        vpi_put_value(variable, &zero, NULL, vpiNoDelay);
}

/* An FPGA's registers and memories start at zero. */
static void power_up(vpiHandle scope)
{
    static const int kinds[] = {vpiReg, vpiVariables, vpiMemory, vpiInternalScope};
    for (unsigned i = 0; i < sizeof kinds / sizeof *kinds; i++)
        for (vpiHandle all = vpi_iterate(kinds[i], scope), one; all && (one = vpi_scan(all));) {
            const int type = vpi_get(vpiType, one);
            if (kinds[i] == vpiInternalScope && !vpi_get(vpiAutomatic, one))
                power_up(one);
            else if (type == vpiReg || type == vpiIntegerVar)
                clear_if_unknown(one);
            else if (type == vpiMemory)
                for (vpiHandle words = vpi_iterate(vpiMemoryWord, one), word;
                     words && (word = vpi_scan(words));)
                    clear_if_unknown(word);
        }
}
#endif

static void list_signals(vpiHandle top)
{
    for (vpiHandle all = vpi_iterate(vpiNet, top), one; all && (one = vpi_scan(all));) {
        s_vpi_value ends[2] = {{vpiIntVal, {0}}, {vpiIntVal, {0}}};
        for (int i = 0; i < 2 && vpi_get(vpiSize, one) > 1; i++)
            vpi_get_value(vpi_handle(i ? vpiRightRange : vpiLeftRange, one), &ends[i]);
        printf("panelsim: signal: %s %d %d\n", vpi_get_str(vpiName, one), ends[0].value.integer,
               ends[1].value.integer);
    }
}

/* Runs at time 0. Icarus does not propagate values that are written earlier. */
static PLI_INT32 begin(struct t_cb_data *data)
{
#ifdef PNL_ICARUS
    power_up(vpi_handle_by_name("pnl_board", NULL));
#endif
    harness_apply_drives();
    apply_inputs();
    wait_for_next(step);
    return note_change(data);
}

static PLI_INT32 start(struct t_cb_data *data)
{
    (void)data;
    harness_open();
    if (!harness.plan.signal_count) {
        list_signals(vpi_scan(vpi_iterate(vpiModule, NULL)));
        return finish(NULL);
    }
    for (int precision = vpi_get(vpiTimePrecision, NULL); precision < -12; precision++)
        ticks_per_ps *= 10;
    handles = calloc(harness.plan.signal_count, sizeof(vpiHandle));
    for (uint32_t i = 0; i < harness.plan.signal_count; i++) {
        if (!handles || !(handles[i] = vpi_handle_by_name(harness.signals[i].name, NULL))) {
            printf("The simulator does not show the port %s.\n", harness.signals[i].name);
            exit(1);
        }
        if (!harness.signals[i].is_input)
            call(cbValueChange, note_change, 0, handles[i]);
    }
    call(cbAfterDelay, begin, 0, NULL);
    return 0;
}

static void enter(void)
{
    call(cbStartOfSimulation, start, 0, NULL);
    call(cbEndOfSimulation, finish, 0, NULL);
}

void (*vlog_startup_routines[])(void) = {enter, NULL};
