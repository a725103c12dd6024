#include "search_path.h"

#include <dirent.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "catalogue/catalogue.h"
#include "formats.h"
#include "formats/panel/source/includes.h"
#include "support/process.h"

enum { MAX_DEPTH = 8, MAX_SEARCHED_BYTES = 1 << 20 };

struct search {
    struct pnl_normalized_name name;
    void (*take)(struct search *search, const char *path, const char *file, const char *folder);
    struct candidates *candidates;
    struct pnl_panel *panels; /* Two scratch panels. */
    bool by_file;             /* The candidates matched by file name, not by folder. */
    void (*visit)(void *context, const char *file, const struct pnl_panel *panel);
    void *context;
};

static int is_shown(const struct dirent *entry)
{
    return *entry->d_name != '.';
}

/* Does not follow links to folders, which could loop. */
static void walk(struct search *search, const char *path, const char *folder, int depth)
{
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_shown, alphasort);
    for (int i = 0; i < count; i++) {
        char *below = must_format("%s/%s", path, entries[i]->d_name);
        struct stat status;
        const bool is_folder = entries[i]->d_type == DT_UNKNOWN
                                   ? lstat(below, &status) == 0 && S_ISDIR(status.st_mode)
                                   : entries[i]->d_type == DT_DIR;
        if (is_folder && depth < MAX_DEPTH)
            walk(search, below, entries[i]->d_name, depth + 1);
        else if (!is_folder && !process_interrupt())
            search->take(search, below, entries[i]->d_name, folder);
        free(below);
        free(entries[i]);
    }
    free(entries);
}

static void walk_all(struct search *search, const char *name)
{
    const char *list = getenv("PANELSIM_PATH");
    search->name = pnl_normalize_name(name);
    search->panels = must_allocate(2, sizeof *search->panels);
    /* The first folder with a match hides the later ones. */
    for (char *folder; !search->candidates->count && (folder = next_folder(&list)); free(folder))
        walk(search, folder, "", 0);
    free(search->panels);
}

static bool read_file(const char *path, struct bytes *bytes)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size <= MAX_SEARCHED_BYTES &&
           bytes_read(path, (size_t)status.st_size, bytes, NULL);
}

/* A quick filter: edid-decode output lists an EDID's names, so most files need no parsing. */
static bool may_contain(const struct bytes *bytes, const char *name)
{
    const char *text = (const char *)bytes->data;
    if (!strstr(text, "Manufacturer:"))
        return true;
    for (const char *at = text; (at = strpbrk(at, "':")); at++)
        if ((*at == '\'' ||
             (at - text > 6 && (!strncmp(at - 6, "String", 6) || !strncmp(at - 4, "name", 4) ||
                                !strncmp(at - 6, "string", 6)))) &&
            strstr(pnl_normalize_name(at).text, name))
            return true;
    return false;
}

static bool is_name(const struct search *search, const char *name)
{
    return strcmp(pnl_normalize_name(name).text, search->name.text) == 0;
}

/* Adds a candidate, unless it is another unit of a model that is already listed. */
static void keep(struct search *search, struct candidate *candidate, const char *path)
{
    struct candidates *candidates = search->candidates;
    const struct pnl_mode *mode = search->panels[0].modes;
    const bool usable = candidate_build(candidate, &search->panels[0], NULL);
    bool known = false;
    for (unsigned i = 0; usable && !known && i < candidates->count; i++)
        known = candidate_build(candidates->items[i], &search->panels[1], NULL) &&
                pnl_mode_same_timing(mode, search->panels[1].modes) &&
                candidate_get(candidate, "edid", "hex") &&
                search->panels[0].link.link.bpc == search->panels[1].link.link.bpc;
    if (known) {
        candidate_free(candidate);
        return;
    }
    const char *folder = strrchr(path, '/');
    while (folder > path && folder[-1] != '/')
        folder--;
    snprintf(candidate->label, sizeof candidate->label, "%.120s", folder);
    if (usable)
        pnl_append(candidate->label, sizeof candidate->label, " (%dx%d, %s)", mode->h.active,
                   mode->v.active, pnl_format_quantity(mode->clock_hz, PNL_UNIT_HZ).text);
    candidates->noun = "panel";
    candidates_append(candidates, candidate);
}

/* Adds all of a file's candidates, or only those with the wanted name. */
static void add_file(struct search *search, const char *path, bool all)
{
    struct bytes bytes = {0};
    if (read_file(path, &bytes) && (all || may_contain(&bytes, search->name.text))) {
        struct candidates *found = must_allocate(1, sizeof *found);
        const struct pnl_panel *panel = search->panels;
        formats_read(&bytes, path, found);
        for (unsigned i = 0; i < found->count; i++)
            if (all || (candidate_build(found->items[i], search->panels, NULL) &&
                        (is_name(search, panel->name) || is_name(search, panel->full_name))))
                keep(search, found->items[i], path);
            else
                candidate_free(found->items[i]);
        free(found);
    }
    free(bytes.data);
}

static void take_by_file(struct search *search, const char *path, const char *file,
                         const char *folder)
{
    const char *dot = strrchr(file, '.');
    char stem[80] = "";
    pnl_append(stem, sizeof stem, "%.*s", dot ? (int)(dot - file) : 0, file);
    const bool named = is_name(search, file) || is_name(search, stem);
    if (named && !search->by_file)
        candidates_clear(search->candidates);
    search->by_file |= named;
    if (named || (!search->by_file && is_name(search, folder)))
        add_file(search, path, true);
}

static void take_by_panel(struct search *search, const char *path, const char *file,
                          const char *folder)
{
    (void)file;
    (void)folder;
    add_file(search, path, false);
}

void search_path_find_file(const char *name, struct candidates *candidates)
{
    if (*pnl_normalize_name(name).text)
        walk_all(&(struct search){.take = take_by_file, .candidates = candidates}, name);
}

void search_path_find_panel(const char *name, struct candidates *candidates)
{
    if (*pnl_normalize_name(name).text)
        walk_all(&(struct search){.take = take_by_panel, .candidates = candidates}, name);
}

static bool contains_word(const struct search *search, const char *name)
{
    return strstr(pnl_normalize_name(name).text, search->name.text);
}

static void take_listed(struct search *search, const char *path, const char *file,
                        const char *folder)
{
    const bool named = contains_word(search, file) || contains_word(search, folder);
    struct pnl_panel *panel = search->panels;
    struct bytes bytes = {0};
    if (read_file(path, &bytes) && (named || may_contain(&bytes, search->name.text))) {
        struct candidates *found = must_allocate(1, sizeof *found);
        formats_read(&bytes, path, found);
        if (found->count && candidates_choose(found, 0, panel, NULL) &&
            (named || contains_word(search, panel->name) ||
             contains_word(search, panel->full_name)))
            search->visit(search->context, path, panel);
        candidates_clear(found);
        free(found);
    }
    free(bytes.data);
}

void search_path_list(const char *word,
                      void (*visit)(void *context, const char *file, const struct pnl_panel *panel),
                      void *context)
{
    walk_all(&(struct search){.take = take_listed,
                              .candidates = &(struct candidates){0},
                              .visit = visit,
                              .context = context},
             word);
}
