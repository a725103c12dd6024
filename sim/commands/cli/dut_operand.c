#include "dut_operand.h"

#include <stdlib.h>
#include <string.h>

#include "design/sources/files.h"
#include "formats/panel/load.h"
#include "support/process.h"

static bool loads_as_panel(const char *path, const struct pnl_options *options)
{
    struct pnl_panel *panel = must_allocate(1, sizeof *panel);
    struct pnl_error unused;
    const bool loads = panel_load(path, (unsigned)pnl_number_or(options->pick, 0), panel, &unused);
    free(panel);
    return loads;
}

static bool has_design_unit(const char *path)
{
    struct pool pool = {0};
    const char *text = path_is_file(path) ? path_text(&pool, path, NULL) : NULL;
    const bool has = text && (strstr(text, "endmodule") || name_has_word(text, "architecture"));
    pool_free(&pool);
    return has;
}

/* A folder or a file of constants may be either. It is the panel if it is one, and ends the list.
 */
static bool is_source(const char *const *word, const struct pnl_options *options)
{
    const bool ends_list = !word[1] || *word[1] == '-';
    if (!path_has_extension(*word, SOURCE_EXTENSIONS " " HEADER_EXTENSIONS) &&
        !path_is_folder(*word))
        return files_is_list_or_project(*word);
    return !ends_list || has_design_unit(*word) || !loads_as_panel(*word, options);
}

void dut_operand_settle(struct pnl_options *options)
{
    struct pnl_texts *duts = &options->duts;
    const char *const *word = options->words + 1;
    while (*word && *word != options->operand)
        word++;
    if (!*word || duts->count == PNL_COUNT(duts->items))
        return;
    const char *before = word[-1] + (pnl_starts_with(word[-1], "--dut=") ? strlen("--dut=") : 0);
    size_t at = 0;
    while (at < duts->count && duts->items[at] != before)
        at++;
    if (at++ == duts->count || !is_source(word, options))
        return;
    memmove(duts->items + at + 1, duts->items + at, (duts->count++ - at) * sizeof *duts->items);
    duts->items[at] = *word;
    options->operand = NULL;
}
