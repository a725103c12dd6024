/* link.h: the link and its settings, each of which may be stated or left to a default. */
#pragma once
#include "edp_format.h"
#include "findings/findings.h"
#include "lvds_format.h"
#include "mode/mode.h"

/* TMDS is only received: nothing here sends it. */
enum pnl_link_kind { PNL_LINK_PARALLEL, PNL_LINK_LVDS, PNL_LINK_EDP, PNL_LINK_TMDS };

struct pnl_link {
    enum pnl_link_kind kind;
    unsigned bpc; /* 6, 8 or 10; on LVDS, the mapping's. */
    struct pnl_lvds_format lvds;
    struct pnl_edp_format edp;
};

/* In the order of pnl_link_keys(). */
enum pnl_link_key {
    PNL_KEY_LINK,
    PNL_KEY_BPC,
    PNL_KEY_MAPPING,
    PNL_KEY_MIRROR,
    PNL_KEY_DUAL,
    PNL_KEY_LANES,
    PNL_KEY_RATE,
    PNL_KEY_TU,
    PNL_KEY_FRAMING,
    PNL_KEY_ASSR,
    PNL_KEY_MVID,
    PNL_LINK_KEYS
};

/* Some of a link's settings. Zero states none. */
struct pnl_link_request {
    unsigned stated; /* Bit n: the setting with key n. */
    struct pnl_link link;
};

static inline bool pnl_link_stated(const struct pnl_link_request *request, enum pnl_link_key key)
{
    return request->stated >> key & 1;
}

/* The names of the settings in panel files and options, NULL-terminated. */
const char *const *pnl_link_keys(void);

/* A setting's value as pnl_link_request_set() reads it. */
struct pnl_link_value {
    char text[16];
};
struct pnl_link_value pnl_link_value(const struct pnl_link *link, enum pnl_link_key key);

/* Whether a link of this kind has the setting. */
bool pnl_link_has(enum pnl_link_kind kind, enum pnl_link_key key);

const char *pnl_link_name(enum pnl_link_kind kind);
const char *pnl_mapping_name(enum pnl_mapping mapping);

bool pnl_link_request_set(struct pnl_link_request *request, enum pnl_link_key key,
                          const char *value, struct pnl_error *error);

/* Overrides `request` with `over`. Fails if the settings in `over` contradict each other or belong
 * to another kind of link. */
bool pnl_link_request_merge(struct pnl_link_request *request, const struct pnl_link_request *over,
                            struct pnl_error *error);

/* Fills in defaults for what is unstated, with no regard to a mode. The kind must be stated. */
struct pnl_link pnl_link_defaults(const struct pnl_link_request *request);

/* As "LVDS, jeida-18, dual link". */
void pnl_link_describe(const struct pnl_link *link, char *text, size_t size);
