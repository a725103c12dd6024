/* panel_file.c: reads our own INI format. */
#include <stdlib.h>

#include "builder/builder.h"
#include "forms.h"
#include "support/ini.h"
#include "support/process.h"

enum { MAX_LINE = 8190, MAX_SECTION = 120, MAX_KEYS = 20000 };

struct reader {
    unsigned number, section_number;
    char section[MAX_SECTION + 1];
    bool section_is_empty;
    struct candidate *candidate;
};

static bool is_panel_file(const char *text)
{
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line = pnl_skip_spaces(line);
        const char *word = line + (*line == '[');
        word += strspn(word, " \t");
        const char *after = word + (pnl_starts_with(word, "panel")  ? 5
                                    : pnl_starts_with(word, "mode") ? 4
                                                                    : 0);
        if (*line == '[' && after > word && *after && strchr("] \t:", *after))
            return true;
    }
    return false;
}

static void end_section(struct reader *r)
{
    const char *kind = skip_blanks(r->section);
    if (r->section_is_empty &&
        !phrase_is_in(kind, strcspn(kind, " \t"), "panel|limits|supply|backlight|edid|dpcd"))
        candidate_note(r->candidate, PNL_CODE_SECTION_EMPTY,
                       "The section [%s] in line %u has no keys, and is left out.", r->section,
                       r->section_number);
}

static void begin_section(struct reader *r, const struct ini_line *line)
{
    end_section(r);
    snprintf(r->section, sizeof r->section, "%.*s", line->name_length, line->name);
    r->section_is_empty = true;
    r->section_number = r->number;
}

static void take_entry(struct reader *r, const struct ini_line *line)
{
    const char *comment = "";
    char *key = must_format("%.*s", line->name_length, line->name);
    char *whole_value = must_format("%.*s", line->rest_length, line->rest);
    const bool is_text =
        pnl_same_name(key, "text") || pnl_same_name(key, "name") || pnl_same_name(key, "full_name");
    const char *bare = ini_bare_value(whole_value, is_text, &comment);
    if (r->candidate->key_count == MAX_KEYS)
        candidate_fail(r->candidate, "line %u: the file is past the limit of %d keys", r->number,
                       MAX_KEYS);
    else
        candidate_add_line(r->candidate, r->section, key, bare, pnl_origin_in_comment(comment),
                           r->number);
    r->section_is_empty = false;
    free(whole_value);
    free(key);
}

static void read_line(struct reader *r, const char *text)
{
    const struct ini_line line = ini_split_line(text);
    r->number++;
    if (line.kind == INI_BLANK || line.kind == INI_COMMENT)
        return;
    if (line.kind == INI_SECTION)
        begin_section(r, &line);
    else if (line.length > MAX_LINE)
        candidate_fail(r->candidate, "line %u: the line is past the limit of %d bytes", r->number,
                       MAX_LINE);
    else if (line.kind == INI_ENTRY)
        take_entry(r, &line);
    else
        candidate_fail(r->candidate, "line %u: this is neither '[section]' nor 'key = value'",
                       r->number);
}

void read_panel_file(const struct panel_input *input, struct candidates *candidates)
{
    if (!is_panel_file(input->stripped))
        return;
    struct reader r = {.candidate = candidates_add(candidates, RANK_IN_USE, "the panel file")};
    for (const char *line = input->stripped; line && !candidate_failed(r.candidate);
         line = pnl_next_line(line))
        read_line(&r, line);
    end_section(&r);
}
