#include "link.h"

#include <stdio.h>

#include "base/quantity.h"
#include "base/text.h"

static const char *const link_names[] = {"parallel", "lvds", "edp", "tmds", NULL};
static const char *const mapping_names[] = {"jeida-18", "jeida-24", "vesa-24",
                                            "jeida-30", "vesa-30",  NULL};
static const char *const rate_names[] = {
#define RATE(id, name, label, code, kind) name,
#include "edp_rates.def"
#undef RATE
    NULL};
static const char *const depth_names[] = {"6", "8", "10", NULL};
static const char *const lane_names[] = {"1", "2", "4", NULL};
static const char *const framing_names[] = {"default", "enhanced", NULL};
static const char *const mvid_names[] = {"sync", "measured", NULL};

const char *const *pnl_link_keys(void)
{
    static const char *const keys[] = {"link", "bpc", "mapping", "mirror", "dual", "lanes",
                                       "rate", "tu",  "framing", "assr",   "mvid", NULL};
    return keys;
}

const char *pnl_link_name(enum pnl_link_kind kind)
{
    return link_names[kind];
}

const char *pnl_mapping_name(enum pnl_mapping mapping)
{
    return mapping_names[mapping];
}

bool pnl_link_has(enum pnl_link_kind kind, enum pnl_link_key key)
{
    return key <= PNL_KEY_BPC || kind == (key <= PNL_KEY_DUAL ? PNL_LINK_LVDS : PNL_LINK_EDP);
}

/* The words that a setting takes, or NULL for a switch or a number. */
static const char *const *choices(enum pnl_link_key key)
{
    static const char *const *const lists[PNL_LINK_KEYS] = {
        [PNL_KEY_LINK] = link_names,       [PNL_KEY_BPC] = depth_names,
        [PNL_KEY_MAPPING] = mapping_names, [PNL_KEY_LANES] = lane_names,
        [PNL_KEY_RATE] = rate_names,       [PNL_KEY_FRAMING] = framing_names,
        [PNL_KEY_MVID] = mvid_names};
    return lists[key];
}

/* A setting as a number: its index in choices(), or its value. */
static unsigned get(const struct pnl_link *link, enum pnl_link_key key)
{
    const unsigned values[PNL_LINK_KEYS] = {link->kind,
                                            link->bpc < 6 ? 0 : (link->bpc - 6) / 2,
                                            link->lvds.mapping,
                                            link->lvds.mirror,
                                            link->lvds.dual,
                                            link->edp.lanes / 2,
                                            link->edp.rate,
                                            link->edp.tu,
                                            link->edp.enhanced,
                                            link->edp.assr,
                                            link->edp.measured_mvid};
    return values[key];
}

static void put(struct pnl_link_request *request, enum pnl_link_key key, unsigned value)
{
    unsigned v[PNL_LINK_KEYS];
    for (int k = 0; k < PNL_LINK_KEYS; k++)
        v[k] = get(&request->link, (enum pnl_link_key)k);
    v[key] = value;
    request->stated |= 1U << key;
    request->link = (struct pnl_link){
        .kind = (enum pnl_link_kind)v[PNL_KEY_LINK],
        .bpc = 6 + 2 * v[PNL_KEY_BPC],
        .lvds = {(enum pnl_mapping)v[PNL_KEY_MAPPING], v[PNL_KEY_MIRROR], v[PNL_KEY_DUAL]},
        .edp = {1U << v[PNL_KEY_LANES], (enum pnl_edp_rate)v[PNL_KEY_RATE], v[PNL_KEY_TU],
                v[PNL_KEY_FRAMING], v[PNL_KEY_ASSR], v[PNL_KEY_MVID]},
    };
}

struct pnl_link_value pnl_link_value(const struct pnl_link *link, enum pnl_link_key key)
{
    struct pnl_link_value value;
    const unsigned number = get(link, key);
    if (key == PNL_KEY_TU)
        snprintf(value.text, sizeof value.text, "%u", number);
    else
        snprintf(value.text, sizeof value.text, "%s",
                 choices(key) ? choices(key)[number]
                 : number     ? "on"
                              : "off");
    return value;
}

bool pnl_link_request_set(struct pnl_link_request *request, enum pnl_link_key key,
                          const char *value, struct pnl_error *error)
{
    int index = 0;
    int64_t number = 0;
    bool on = false;
    enum pnl_edp_rate rate = PNL_RBR;
    if (key == PNL_KEY_RATE && pnl_edp_rate_parse(value, &rate, NULL))
        value = rate_names[rate];
    if (choices(key)        ? !pnl_choose(pnl_link_keys()[key], value, choices(key), &index, error)
        : key == PNL_KEY_TU ? !pnl_parse_integer(value, 32, 64, &number, error)
                            : !pnl_parse_switch(value, &on, error))
        return false;
    put(request, key, choices(key) ? (unsigned)index : key == PNL_KEY_TU ? (unsigned)number : on);
    return true;
}

/* The mapping of that depth, in the same family where there is a choice. */
static enum pnl_mapping mapping_for_depth(unsigned bpc, bool jeida)
{
    if (bpc == 6)
        return PNL_JEIDA_18;
    if (bpc == 8)
        return jeida ? PNL_JEIDA_24 : PNL_VESA_24;
    return jeida ? PNL_JEIDA_30 : PNL_VESA_30;
}

static bool merge_depth(struct pnl_link_request *request, const struct pnl_link_request *over,
                        struct pnl_error *error)
{
    if (!pnl_link_stated(request, PNL_KEY_MAPPING) || request->link.kind != PNL_LINK_LVDS)
        return true;
    const enum pnl_mapping mapping = request->link.lvds.mapping;
    const unsigned bpc = pnl_mapping_bpc(mapping);
    if (!pnl_link_stated(over, PNL_KEY_BPC))
        put(request, PNL_KEY_BPC, (bpc - 6) / 2);
    else if (pnl_link_stated(over, PNL_KEY_MAPPING) && over->link.bpc != bpc)
        return PNL_FAIL(error, "the mapping %s has %u bits per colour, but bpc is %u",
                        mapping_names[mapping], bpc, over->link.bpc);
    else
        put(request, PNL_KEY_MAPPING,
            mapping_for_depth(over->link.bpc, mapping != PNL_VESA_24 && mapping != PNL_VESA_30));
    return true;
}

bool pnl_link_request_merge(struct pnl_link_request *request, const struct pnl_link_request *over,
                            struct pnl_error *error)
{
    for (int k = 0; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        if (!pnl_link_stated(over, key))
            continue;
        const enum pnl_link_kind owner =
            pnl_link_has(PNL_LINK_LVDS, key) ? PNL_LINK_LVDS : PNL_LINK_EDP;
        if (key > PNL_KEY_BPC && !pnl_link_stated(request, PNL_KEY_LINK))
            put(request, PNL_KEY_LINK, owner);
        if (!pnl_link_has(request->link.kind, key))
            return PNL_FAIL(error, "'%s' is a setting of %s links, but the link is %s",
                            pnl_link_keys()[key], link_names[owner],
                            link_names[request->link.kind]);
        put(request, key, get(&over->link, key));
    }
    if (request->link.kind == PNL_LINK_TMDS && pnl_link_stated(over, PNL_KEY_BPC) &&
        over->link.bpc != 8)
        return PNL_FAIL(error, "a tmds link has 8 bits per colour, not %u", over->link.bpc);
    return merge_depth(request, over, error);
}

struct pnl_link pnl_link_defaults(const struct pnl_link_request *request)
{
    const unsigned bpc = pnl_link_stated(request, PNL_KEY_BPC) ? request->link.bpc : 8;
    const struct pnl_link usual = {
        .bpc = bpc,
        .lvds = {.mapping = mapping_for_depth(bpc, false)},
        .edp = {.lanes = 1, .rate = PNL_RBR, .tu = 64, .enhanced = true, .assr = true},
    };
    struct pnl_link_request full = *request;
    for (int k = PNL_KEY_BPC; k < PNL_LINK_KEYS; k++) {
        const enum pnl_link_key key = (enum pnl_link_key)k;
        if (!pnl_link_stated(request, key) || !pnl_link_has(request->link.kind, key))
            put(&full, key, get(&usual, key));
    }
    if (full.link.kind == PNL_LINK_LVDS)
        full.link.bpc = pnl_mapping_bpc(full.link.lvds.mapping);
    if (full.link.kind == PNL_LINK_TMDS)
        full.link.bpc = 8;
    return full.link;
}

void pnl_link_describe(const struct pnl_link *link, char *text, size_t size)
{
    const struct pnl_edp_format *edp = &link->edp;
    if (link->kind == PNL_LINK_PARALLEL)
        snprintf(text, size, "parallel RGB, %u bpc", link->bpc);
    else if (link->kind == PNL_LINK_TMDS)
        snprintf(text, size, "TMDS (DVI), 8 bpc");
    else if (link->kind == PNL_LINK_LVDS)
        snprintf(text, size, "LVDS, %s%s, %s link", mapping_names[link->lvds.mapping],
                 link->lvds.mirror ? " mirrored" : "", link->lvds.dual ? "dual" : "single");
    else
        snprintf(text, size, "eDP, %u lane%s of %s, %u bpc", edp->lanes, edp->lanes > 1 ? "s" : "",
                 pnl_edp_rate_row(edp->rate)->label, link->bpc);
}
