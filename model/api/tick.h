/* tick.h: the private definition of struct pnl_model: a module's C twin and its port table. */
#pragma once
#include "panelsim/model.h"
#include "stream/stream.h"
#include "testbed/request.h"

enum { PNL_MAX_PORTS = 56, PNL_PORT_WORDS = 12, PNL_MAX_PARAMETERS = 6 };

/* For lists of the form LIST(IN, OUT). */
#define PNL_PORT_NUMBER(name, ...) name,
#define PNL_INPUT_ROW(name, width) {#name, width, 0, NULL},
#define PNL_OUTPUT_ROW(name, width, clock, group) {#name, width, clock, group},

struct pnl_parameter {
    const char *name;
    int usual, least, most, step;
};

struct pnl_model_kind {
    const char *module;
    const struct pnl_port *ports;
    int port_count;
    struct pnl_parameter parameters[PNL_MAX_PARAMETERS];
    size_t twin_size;
    unsigned clocks;
    int resets[2];        /* The reset port of each clock. */
    unsigned reset_edges; /* Edges in reset that each clock needs. */
    bool resets_together; /* Outputs are valid only after both clocks have been reset. */

    void (*start)(struct pnl_model *model); /* May be NULL. */
    bool (*configure)(struct pnl_model *model, const struct pnl_request *request,
                      struct pnl_error *error);
    bool (*allows)(const struct pnl_model *model, struct pnl_error *error);
    void (*tick)(struct pnl_model *model, unsigned clocks);
};

struct pnl_model {
    const struct pnl_model_kind *kind;
    int parameters[PNL_MAX_PARAMETERS];
    uint32_t values[PNL_MAX_PORTS][PNL_PORT_WORDS];
    unsigned reset_edges[2];
    void *twin;
};

const struct pnl_model_kind *pnl_lvds_tx_kind(void);
const struct pnl_model_kind *pnl_edp_tx_kind(void);
const struct pnl_model_kind *pnl_control_kind(void);

/* Fails unless the port's value n has bit n set in `allowed`. */
bool pnl_model_allows(const struct pnl_model *model, int port, uint64_t allowed,
                      struct pnl_error *error);
