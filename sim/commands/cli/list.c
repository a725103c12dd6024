/* list.c: `panelsim list`. */
#include <stdlib.h>
#include <string.h>

#include "catalogue/catalogue.h"
#include "commands.h"
#include "formats/panel/load.h"
#include "formats/panel/search_path.h"
#include "link/choice.h"
#include "panel_json.h"
#include "support/process.h"

struct listing {
    const char *word; /* NULL lists only the built-in panels. */
    json_t *panels;   /* NULL unless --json is given. */
    size_t count;
};

static void print_row(const struct listing *l, const char *name, const char *size, const char *link,
                      const char *more)
{
    char *printable = must_format("%-*s %-10s %-28s %s", l->word ? 26 : 12, name, size, link, more);
    char *safe = text_printable(printable);
    puts(safe);
    free(safe);
    free(printable);
}

static void list_panel(void *context, const char *file, const struct pnl_panel *found)
{
    struct listing *l = context;
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct pnl_link link;
    char size[32], described[64] = "", modes[256] = "";
    *panel = *found;
    if (file)
        panel_name_after(panel, file);
    pnl_link_choose(&panel->link, panel->modes, &link, NULL, NULL);
    snprintf(size, sizeof size, "%dx%d", panel->modes[0].h.active, panel->modes[0].v.active);
    if (pnl_link_stated(&panel->link, PNL_KEY_LINK))
        pnl_link_describe(&link, described, sizeof described);
    for (unsigned i = 0; i < panel->mode_count; i++)
        pnl_append(modes, sizeof modes, "%s%s", i ? " " : "", panel->modes[i].name);
    if (l->panels) {
        json_t *object = json_of_panel(panel, &link);
        if (file)
            json_object_set_new(object, "file", json_of_text(file));
        json_array_append_new(l->panels, object);
    } else {
        if (!l->count)
            print_row(l, "Panel", "Size", "Link", l->word ? "Also known as" : "Modes");
        print_row(l, panel->name, size, described,
                  file      ? file
                  : l->word ? panel->full_name
                            : modes);
    }
    l->count++;
    free(panel);
}

static bool matches(const char *word, const struct pnl_panel *panel)
{
    char size[32];
    snprintf(size, sizeof size, "%dx%d", panel->modes[0].h.active, panel->modes[0].v.active);
    return strstr(pnl_normalize_name(panel->name).text, pnl_normalize_name(word).text) ||
           strstr(pnl_normalize_name(panel->full_name).text, pnl_normalize_name(word).text) ||
           pnl_same_name(word, size) ||
           (pnl_link_stated(&panel->link, PNL_KEY_LINK) &&
            pnl_same_name(word, pnl_link_name(panel->link.link.kind)));
}

static bool list_panels(struct listing *l, struct pnl_panel *panel, struct pnl_error *error)
{
    struct pnl_standard_mode standard;
    for (unsigned i = 0; i < (l->word ? pnl_catalogue_count() : pnl_builtin_count()); i++) {
        if (!pnl_catalogue_at(i, panel, error))
            return false;
        if (!l->word || matches(l->word, panel))
            list_panel(l, NULL, panel);
    }
    for (unsigned i = 0; l->word && pnl_standard_at(i, &standard); i++) {
        pnl_panel_from_standard(&standard, panel);
        if (matches(l->word, panel))
            list_panel(l, NULL, panel);
    }
    if (l->word)
        search_path_list(l->word, list_panel, l);
    return true;
}

enum status command_list(const struct pnl_options *options, struct pnl_error *error)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct listing l = {options->operand ? options->operand
                        : options->all   ? ""
                                         : NULL,
                        options->json ? json_array() : NULL, 0};
    struct pnl_error nearest = {""};
    const bool ok = list_panels(&l, panel, error);
    if (ok && l.panels)
        json_print(stdout, json_pack("{sO}", "panels", l.panels));
    else if (ok && !l.count && l.word && pnl_catalogue_find(l.word, panel, &nearest))
        list_panel(&l, NULL, panel);
    else if (ok && !l.count)
        fprintf(stderr, "panelsim: nothing matches%s\n",
                strrchr(nearest.message, ';') ? strrchr(nearest.message, ';') : "");
    json_decref(l.panels);
    free(panel);
    return ok ? EXIT_PASSED : EXIT_REFUSED;
}
