/* faults.h: faults that a source can inject. Each is named after the finding that it causes. */
#pragma once
#include "panelsim/panelsim.h"
#include "request.h"

/* Zero injects none. */
struct pnl_faults {
    unsigned injected; /* One bit per fault. */
    uint64_t clocks;
    uint16_t held;
};

/* Parses comma-separated names. Fails on a fault that does not apply to the request's stream. */
bool pnl_faults_parse(const char *text, const struct pnl_request *request,
                      struct pnl_faults *faults, struct pnl_error *error);

/* A fault is applied to the transmitter's settings, to its picture, or to the wires. */
void pnl_faults_in_settings(const struct pnl_faults *faults, struct pnl_signal *signal);
bool pnl_faults_change_picture(const struct pnl_faults *faults);
void pnl_faults_in_picture(const struct pnl_faults *faults, struct pnl_picture *picture);
void pnl_faults_on_wires(struct pnl_faults *faults, unsigned lanes, struct pnl_pins *pins);
