/* modelines.c: X11 modelines, in a file, in a log, or in the strings of a C program. */
#include "forms.h"
#include "mode/modeline.h"

/* Concatenates the string literals at `at`, which may span several lines. */
static void read_literals(const char *at, char line[MAX_TEXT_LINE])
{
    size_t length = 0;
    while (*at == '"') {
        const char *end = skip_string(at);
        for (at++; at < end && *at != '"' && length + 1 < MAX_TEXT_LINE; at++) {
            const bool escaped = *at == '\\' && at + 1 < end;
            at += escaped;
            line[length++] = (char)(escaped && pnl_is_letter(*at) ? ' ' : *at);
        }
        at = length + 1 < MAX_TEXT_LINE ? end + strspn(end, " \t\n\\") : "";
    }
    line[length] = '\0';
}

/* Blanks out FabGL's flags. Returns how many times each line is scanned. */
static int take_scan_flags(char *line)
{
    int times = 1;
    for (char *at = line; *at; at += name_length(at) + !name_length(at)) {
        const size_t length = name_length(at);
        times = phrase_is_in(at, length, "DoubleScan") ? 2
                : phrase_is_in(at, length, "QuadScan") ? 4
                                                       : times;
        if (phrase_is_in(at, length,
                         "DoubleScan|QuadScan|FrontPorchBegins|SyncBegins|BackPorchBegins|"
                         "VisibleBegins|MultiScanBlank"))
            memset(at, ' ', length);
    }
    return times;
}

/* Whether a modeline starts in this line. If so, it is left in `line`. */
static bool find_modeline(const char *start, char line[MAX_TEXT_LINE], int *times)
{
    *times = 1;
    const char *first = skip_blanks(line), *quote = strchr(line, '"');
    if (pnl_is_modeline(line) && !strstr(line, "\\\""))
        return true;
    if (!quote || pnl_starts_with(first, "//") || *first == '*' || pnl_starts_with(first, "/*") ||
        (*first == '#' && !pnl_starts_with(skip_blanks(first + 1), "define")))
        return false;
    read_literals(start + (quote - line), line);
    *times = take_scan_flags(line);
    return pnl_is_modeline(line);
}

/* Each distinct modeline becomes a mode. Unreadable ones are skipped with a note. */
void read_modelines(const struct panel_input *input, struct candidates *candidates)
{
    struct pnl_error first_failure = {""}, cause;
    struct pnl_mode seen[PNL_MAX_MODES + 1];
    struct candidate *candidate = NULL;
    char line[MAX_TEXT_LINE];
    unsigned number = 1, count = 0;
    for (const char *at = input->text, *start = at; count <= PNL_MAX_MODES && take_line(&at, line);
         start = at, number++) {
        struct pnl_mode *mode = &seen[count];
        int times = 1;
        if (!find_modeline(start, line, &times))
            continue;
        if (!pnl_modeline_parse(line, mode, &cause) || !pnl_mode_check(mode, &cause)) {
            if (!*first_failure.message)
                pnl_error_set(&first_failure, "line %u: %s", number, cause.message);
            continue;
        }
        const struct pnl_mode *same = seen;
        while (!pnl_mode_same_timing(same, mode))
            same++;
        if (same < mode)
            continue;
        struct timing timing = timing_of_mode(&seen[count++]);
        timing_repeat_lines(&timing, times);
        candidate =
            candidate ? candidate : candidates_add(candidates, RANK_IN_USE, "the modelines");
        candidate_add_timing(candidate, &timing);
    }
    if (candidate && *first_failure.message)
        candidate_note(candidate, PNL_CODE_MODELINE_SKIPPED, "A modeline is skipped: %.400s.",
                       first_failure.message);
    else if (*first_failure.message && !*candidates->fallback_error.message)
        candidates->fallback_error = first_failure;
}

bool write_modeline(const struct panel_output *output, struct pnl_error *error)
{
    char line[160];
    (void)error;
    pnl_modeline_format(output->mode, line, sizeof line);
    fprintf(output->file, "%s\n", line);
    return true;
}
