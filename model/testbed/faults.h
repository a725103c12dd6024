/* faults.h: faults that a source plants on request. Each is named for the finding that it draws. */
#pragma once
#include "panelsim/panelsim.h"
#include "request.h"

/* Zero plants none. */
struct pnl_faults {
    unsigned planted; /* One bit for each. */
    uint64_t clocks;
    uint16_t held;
};

/* Reads names with commas between them. One that the request's stream cannot have is refused. */
bool pnl_faults_parse(const char *text, const struct pnl_request *request,
                      struct pnl_faults *faults, struct pnl_error *error);

/* Each fault lies in one of three places: the transmitter's settings, its picture, or the wires. */
void pnl_faults_in_settings(const struct pnl_faults *faults, struct pnl_signal *signal);
bool pnl_faults_change_picture(const struct pnl_faults *faults);
void pnl_faults_in_picture(const struct pnl_faults *faults, struct pnl_picture *picture);
void pnl_faults_on_wires(struct pnl_faults *faults, unsigned lanes, struct pnl_pins *pins);
