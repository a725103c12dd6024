#include "formats.h"

#include <stdlib.h>

#include "formats/panel/source/paste.h"
#include "support/process.h"

enum { MAX_REREAD_BYTES = 24 << 20 };

static const struct reader_row {
    panel_reader *read;
    enum { BYTES, TEXT, PREPROCESSED } takes;
    const char *keywords;
} readers[] = {
#define READER(function, takes, keywords) {function, takes, keywords},
#define WRITER(function, name, holds)
#include "formats/panel/forms/forms.def"
#undef READER
#undef WRITER
};

static const struct export_format writers[] = {
#define READER(function, takes, keywords)
#define WRITER(function, name, holds) {name, function, holds},
#include "formats/panel/forms/forms.def"
    {0}};

static bool has_panel(const struct candidates *candidates)
{
    for (unsigned i = 0; i < candidates->count; i++)
        if (!candidate_failed(candidates->items[i]))
            return true;
    return false;
}

static bool has_duplicate(const struct candidates *candidates, const struct candidate *candidate)
{
    for (unsigned i = 0; i < candidates->count; i++)
        if (candidate_same_keys(candidates->items[i], candidate) &&
            (candidates->items[i]->rank <= candidate->rank ||
             candidates->items[i]->rank == RANK_INACTIVE_BRANCH))
            return true;
    return false;
}

static void append_assumption(struct candidate *candidate, const char *definitions)
{
    for (const char *line = definitions; line; line = pnl_next_line(line)) {
        const char *value = line + strcspn(line, " \n");
        pnl_append(candidate->label, sizeof candidate->label, " %s %.*s as%.*s",
                   line == definitions ? "with" : "and", (int)name_length(line), line,
                   (int)strcspn(value, "\n"), value);
    }
}

/* Reads the text again with some macros defined, and adds any new candidates. They compete with the
 * others only if a missing header may define the macro, or if there is no panel without it. */
static void read_assuming(const struct reader_row *row, struct panel_input input, const char *path,
                          const struct assumption *assumption, bool lacks_panel,
                          struct candidates *candidates)
{
    const char *header = input.source->missing_header, *macro = assumption->definitions;
    const int length = (int)name_length(macro);
    struct candidates *more = must_allocate(1, sizeof *more);
    struct assumptions *all = &input.source->assumptions;
    input.source = source_preprocess(input.text, path, macro);
    assumptions_add_nested(all, *assumption, &input.source->assumptions);
    if (!*input.source->error.message)
        row->read(&input, more);
    if (lacks_panel && has_panel(more) && !has_panel(candidates))
        candidates_clear(candidates);
    for (unsigned i = 0; i < more->count; i++) {
        struct candidate *candidate = more->items[i];
        if (candidate_failed(candidate) || has_duplicate(candidates, candidate)) {
            candidate_free(candidate);
            continue;
        }
        append_assumption(candidate, macro);
        if (lacks_panel)
            candidate_note(
                candidate, PNL_CODE_MACRO_ASSUMED,
                "The macro %.*s is not defined, and there is no panel without it. This is %s.",
                length, macro, candidate->label);
        if (!lacks_panel && !assumption->after_missing_header)
            candidate->rank = RANK_INACTIVE_BRANCH;
        else if (!*candidates->ambiguity)
            pnl_append(candidates->ambiguity, sizeof candidates->ambiguity,
                       "the panel depends on the macro %.*s, which is not defined%s%s%s", length,
                       macro, *header ? " (" : "", header, *header ? " was not found)" : "");
        candidates_append(candidates, candidate);
    }
    source_free(input.source);
    free(more);
}

/* Reads the source, then rereads it with each undefined macro defined, to see if that matters. */
static void read_preprocessed(const struct reader_row *row, const struct panel_input *input,
                              const char *path, struct candidates *candidates)
{
    const struct source *source = input->source;
    const size_t cost = source->seen.size + source->macros.work;
    unsigned tried = 0;
    row->read(input, candidates);
    if (*source->error.message) {
        if (!*candidates->fallback_error.message || candidates->count)
            candidates->fallback_error = source->error;
        if (candidates->count) {
            candidates_clear(candidates);
            candidate_fail(candidates_add(candidates, RANK_IN_USE, "the source"), "%s",
                           source->error.message);
        }
        return;
    }
    const bool lacks_panel = !has_panel(candidates);
    for (; tried < source->assumptions.count && tried * cost < MAX_REREAD_BYTES; tried++)
        read_assuming(row, *input, path, &source->assumptions.items[tried], lacks_panel,
                      candidates);
    for (unsigned i = 0; *source->missing_header && i < candidates->count &&
                         (tried < source->assumptions.count || source->assumptions.overflowed);
         i++)
        candidate_note(
            candidates->items[i], PNL_CODE_MACRO_ASSUMED,
            "%s was not found, and too many conditions ask for undefined macros to try them "
            "all. They are taken as 0.",
            source->missing_header);
}

static void try_reader(const struct reader_row *row, struct panel_input *input, const char *path,
                       struct candidates *candidates)
{
    if (row->takes != PREPROCESSED) {
        if (!row->keywords || text_mentions(input->text, row->keywords))
            row->read(input, candidates);
        return;
    }
    if (!input->source)
        input->source = source_preprocess(input->text, path, "");
    if (input->source && text_mentions(input->source->seen.data, row->keywords))
        read_preprocessed(row, input, path, candidates);
}

void formats_read(const struct bytes *bytes, const char *path, struct candidates *candidates)
{
    const struct reader_row *row = readers;
    for (; !candidates->count && row->takes == BYTES; row++)
        row->read(&(struct panel_input){.bytes = bytes}, candidates);
    if (candidates->count)
        return;
    char *decoded = text_decode(bytes), *stripped = must_format("%s", decoded);
    paste_strip_decoration(stripped);
    char *text = must_format("%s", stripped);
    paste_to_ascii(text);
    struct panel_input input = {bytes, decoded, stripped, text, NULL};
    for (; !candidates->count && row < readers + PNL_COUNT(readers); row++)
        try_reader(row, &input, path, candidates);
    if (!candidates->count && !*candidates->fallback_error.message)
        pnl_error_set(&candidates->fallback_error, "%s",
                      *pnl_skip_spaces(decoded) ? "it holds no panel file, EDID, devicetree "
                                                  "timing, modeline or other timing in a known form"
                                                : "it is empty");
    source_free(input.source);
    free(decoded);
    free(stripped);
    free(text);
}

const struct export_format *export_formats(void)
{
    return writers;
}

const struct export_format *export_format_find(const char *name, struct pnl_error *error)
{
    const char *names[PNL_COUNT(writers)];
    int index = 0;
    for (size_t i = 0; i < PNL_COUNT(writers); i++)
        names[i] = writers[i].name;
    return pnl_choose("value", name ? name : "", names, &index, error) ? &writers[index] : NULL;
}

bool export_write(const struct export_format *format, const struct panel_output *output,
                  struct pnl_error *error)
{
    const struct pnl_mode *mode = output->mode;
    const struct {
        unsigned field;
        bool needed;
        const char *name;
    } values[] = {{HOLDS_VS_PHASE, mode->vs_phase != 0, "the VS phase"},
                  {HOLDS_DE_LEVEL, mode->de_active_low, "an active-low DE"},
                  {HOLDS_SYNC_LEVELS, mode->h.polarity || mode->v.polarity, "the sync polarities"}};
    for (size_t i = 0; i < PNL_COUNT(values); i++)
        if (values[i].needed && !(format->holds & values[i].field))
            pnl_findings_add(output->notes, PNL_CODE_EXPORT_INCOMPLETE, PNL_NO_TIME,
                             "The format %s has no field for %s, so that is left out.",
                             format->name, values[i].name);
    return format->write(output, error);
}
