/* model.h: the cycle-accurate models of pnl_lvds_tx, pnl_edp_tx and pnl_control, for C99 and C++.
 *
 * A model has the ports of its RTL module, under the same names. Set inputs, give a clock edge, and
 * read outputs. The rules of panelsim.h hold here too. */
#ifndef PNL_MODEL_H
#define PNL_MODEL_H
#include "panelsim.h"

#ifdef __cplusplus
extern "C" {
#endif

struct pnl_model;

/* `module` is the RTL's name. `parameters` is NULL, or some of the RTL's, as
 * "CLOCKS_PER_US=12 MOST_SWING=2". All inputs start at 0. */
PNL_API struct pnl_model *pnl_model_new(const char *module, const char *parameters,
                                        struct pnl_error *error);
PNL_API void pnl_model_free(struct pnl_model *model);

/* Clocks are not ports here, but bits for pnl_model_tick(). */
enum {
    PNL_CLK = 1, /* Of pnl_control. */
    PNL_PIX_CLK = 1,
    PNL_BIT_CLK = 2,
    PNL_LINK_CLK = 2
};

struct pnl_port {
    const char *name;
    unsigned width;
    unsigned clock;    /* The one that an output changes on; 0 for an input. */
    const char *group; /* Outputs that mean something only together share it; NULL for an input. */
};

/* Ports are numbered from 0, inputs first. NULL past the last. */
PNL_API const struct pnl_port *pnl_model_port(const struct pnl_model *model, int port);

/* The number of the port with this name, or -1. */
PNL_API int pnl_model_find(const struct pnl_model *model, const char *name);

/* Bits past the port's width are dropped. False if the port is no input. */
PNL_API bool pnl_model_set(struct pnl_model *model, int port, uint64_t value);

/* The low 64 bits of any port; 0 if there is none. */
PNL_API uint64_t pnl_model_get(const struct pnl_model *model, int port);

/* The same for any width, in (width + 31) / 32 words, the lowest first. What _get_words() gives
 * belongs to the model, and is NULL if there is no such port. */
PNL_API bool pnl_model_set_words(struct pnl_model *model, int port, const uint32_t *words);
PNL_API const uint32_t *pnl_model_get_words(const struct pnl_model *model, int port);

/* Sets the inputs of mode, link, pattern, power times and backlight for a setup. Fails if the
 * module cannot serve that link. An image is not sent: answer the pixel port yourself. */
PNL_API bool pnl_model_configure(struct pnl_model *model, const struct pnl_setup *setup,
                                 struct pnl_error *error);

/* A rising edge of one clock, or of two together. Fails, with nothing changed, if an input has a
 * value that the RTL does not allow. */
PNL_API bool pnl_model_tick(struct pnl_model *model, unsigned clocks, struct pnl_error *error);

/* Whether the outputs of that clock count: the model has had the reset that the RTL asks for.
 * Until then, edges outside a reset are ignored. */
PNL_API bool pnl_model_ready(const struct pnl_model *model, unsigned clock);

/* Whether the reset input of that clock is high now. */
PNL_API bool pnl_model_in_reset(const struct pnl_model *model, unsigned clock);

#ifdef __cplusplus
}
#endif
#endif
