#include "cases.h"

#include <stdlib.h>

#include "base/text.h"
#include "catalogue/catalogue.h"
#include "panel/panel.h"
#include "picture/content.h"
#include "support/process.h"

struct list {
    struct regress_case *items;
    size_t count;
};

static struct regress_case *add(struct list *list, const char *command, const char *panel)
{
    list->items = must_grow(list->items, list->count, sizeof *list->items);
    struct regress_case *item = &list->items[list->count++];
    *item = (struct regress_case){.command = command};
    pnl_append(item->panel, sizeof item->panel, "%s", panel);
    return item;
}

static void add_panel(struct list *list, const struct pnl_panel *panel)
{
    for (const struct pnl_mode *mode = panel->modes; mode < panel->modes + panel->mode_count;
         mode++)
        for (int kind = 0; kind < PNL_PATTERN_EXTERNAL; kind++) {
            struct regress_case *c = add(list, "sim", panel->name);
            const char *pattern = pnl_pattern_names()[kind];
            pnl_append(c->name, sizeof c->name, "%s/%s.%s", panel->name, mode->name, pattern);
            pnl_append(c->options, sizeof c->options, "--mode %s --pattern %s --frames %d",
                       mode->name, pattern, kind == PNL_PATTERN_MOVING ? 2 : 1);
            c->excerpts = kind == PNL_PATTERN_TESTCARD;
        }
    struct regress_case *bringup = add(list, "bringup", panel->name);
    pnl_append(bringup->name, sizeof bringup->name, "%s/bringup", panel->name);
    if (panel->link.link.kind == PNL_LINK_EDP && panel->link.link.bpc > 6) {
        struct regress_case *c = add(list, "sim", panel->name);
        pnl_append(c->name, sizeof c->name, "%s/%s.testcard.6bpc", panel->name,
                   panel->modes[0].name);
        pnl_append(c->options, sizeof c->options, "--bpc 6 --frames 1");
        c->excerpts = true;
    }
}

/* Link options are tried on small modes. The eDP one has an odd width, so that lanes are padded. */
static struct regress_case *add_link(struct list *list, enum pnl_link_kind kind)
{
    struct regress_case *c =
        add(list, "sim",
            kind == PNL_LINK_EDP ? "40 161 177 193 240 24 26 29 32 +hsync -vsync"
                                 : "40 160 176 192 240 24 26 29 32 -hsync +vsync");
    pnl_append(c->name, sizeof c->name, "links/%s", pnl_link_name(kind));
    pnl_append(c->options, sizeof c->options, "--frames 2 --link %s", pnl_link_name(kind));
    c->excerpts = true;
    return c;
}

static void set(struct regress_case *c, const char *option, const char *value)
{
    pnl_append(c->name, sizeof c->name, ".%s-%s", option, value);
    pnl_append(c->options, sizeof c->options, " --%s %s", option, value);
}

static void add_links(struct list *list)
{
    static const char *const depths[] = {"6", "8", "10"}, *const lanes[] = {"1", "2", "4"},
                             *const switches[] = {"off", "on"};
    static const char *const units[] = {"32", "33", "47", "63"}, *const rates[] = {"rbr", "hbr",
                                                                                   "hbr2"};
    for (int i = 0; i < 3; i++)
        set(add_link(list, PNL_LINK_PARALLEL), "bpc", depths[i]);
    for (int i = 0; i < 4 * PNL_MAPPINGS; i++) {
        struct regress_case *c = add_link(list, PNL_LINK_LVDS);
        set(c, "mapping", pnl_mapping_name((enum pnl_mapping)(i / 4)));
        set(c, "mirror", switches[i % 2]);
        set(c, "dual", switches[i / 2 % 2]);
    }
    for (int i = 0; i < 27; i++) {
        struct regress_case *c = add_link(list, PNL_LINK_EDP);
        set(c, "lanes", lanes[i / 9]);
        set(c, "rate", rates[i / 3 % 3]);
        set(c, "bpc", depths[i % 3]);
    }
    for (int i = 0; i < 8; i++) {
        struct regress_case *c = add_link(list, PNL_LINK_EDP);
        set(c, "lanes", lanes[i % 3]);
        set(c, "framing", i % 2 ? "enhanced" : "default");
        set(c, "assr", switches[i / 2 % 2]);
        set(c, "mvid", i / 4 ? "measured" : "sync");
        set(c, "tu", units[i % 4]);
    }
}

struct regress_case *cases_list(size_t *count, struct pnl_error *error)
{
    struct list list = {0};
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    bool ok = true;
    for (unsigned i = 0; i < pnl_builtin_count() && (ok = pnl_catalogue_at(i, panel, error)); i++)
        add_panel(&list, panel);
    add_links(&list);
    free(panel);
    *count = list.count;
    if (ok)
        return list.items;
    free(list.items);
    return NULL;
}
