#include "messages.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "support/process.h"

static const char *after(const char *line, const char *text)
{
    const char *found = strstr(line, text);
    return found ? found + strlen(text) : NULL;
}

static void refuse_missing_file(struct simulation *s, const char *name, size_t length)
{
    if (!*s->refusal.message)
        pnl_error_set(&s->refusal,
                      "the design reads the memory file %.*s, which is not in its project; run "
                      "panelsim from the folder that this name is relative to",
                      (int)length, name);
}

/* Parses a line that a cell model or the harness printed: "panelsim: CODE: INSTANCE: TEXT". */
static void take_panelsim_line(struct simulation *s, const char *text)
{
    static const enum pnl_code codes[] = {PNL_CODE_PLL_RANGE, PNL_CODE_PLL_INPUT,
                                          PNL_CODE_CELL_SETTING};
    const char *message = after(text, ": ");
    for (size_t i = 0; message && i < PNL_COUNT(codes); i++) {
        if (!pnl_starts_with(text, pnl_code_row(codes[i])->code))
            continue;
        for (size_t f = 0; f < s->findings.count; f++)
            if (pnl_starts_with(s->findings.items[f].message, message))
                return;
        if (s->findings.count < 8)
            pnl_findings_add(&s->findings, codes[i], PNL_NO_TIME, "%s.", message);
    }
    if (message && pnl_starts_with(text, "no-memory-file"))
        refuse_missing_file(s, message, strlen(message));
    if (message && pnl_starts_with(text, "bad-memory-file") && !*s->refusal.message)
        pnl_error_set(&s->refusal, "%s", message);
    if (message && pnl_starts_with(text, "stop") && !*s->error_line)
        pnl_append(s->error_line, sizeof s->error_line, "%s: $stop", message);
}

/* For a missing $readmem file, a simulator only warns and continues with an empty memory. */
static bool take_missing_file(struct simulation *s, const char *line)
{
    const char *name = strstr(line, ": $readmem file not found") ? after(line, ": ")
                       : strstr(line, "$readmem")                ? after(line, "Unable to open ")
                                                                 : NULL;
    const char *end = !name ? NULL : strstr(name, *line == '%' ? ":0: $readmem" : " for reading");
    if (end && end > name)
        refuse_missing_file(s, name, (size_t)(end - name));
    return name;
}

/* Whether the text starts with FILE:LINE:. */
static bool starts_with_place(const char *text)
{
    const char *colon = text ? strchr(text, ':') : NULL;
    return colon && pnl_is_digit(colon[1]) && colon[1 + strspn(colon + 1, "0123456789")] == ':';
}

static const char *error_in(const struct simulation *s, const char *line)
{
    if (s->build->simulator == SIMULATOR_VERILATOR)
        return after(line, "%Error: ") ? after(line, "%Error: ") : after(line, "%Fatal: ");
    if (s->build->simulator == SIMULATOR_ICARUS)
        return (pnl_starts_with(line, "ERROR: ") || pnl_starts_with(line, "FATAL: ")) &&
                       starts_with_place(after(line, ": "))
                   ? after(line, ": ")
                   : NULL;
    return strstr(line, " error): ") || strstr(line, " failure): ") ? line
                                                                    : after(line, ":error: ");
}

/* The language defines these as warnings, and they often occur before the first reset. */
static bool is_case_violation(const char *line)
{
    return strstr(line, "synthesis parallel_case") || strstr(line, "synthesis full_case") ||
           strstr(line, "' statement violated");
}

void messages_take(struct simulation *simulation, const char *line)
{
    struct simulation *s = simulation;
    char *text = workspace_translate(s->build->workspace, line);
    const char *error = error_in(s, text);
    if (s->settings.on_line)
        s->settings.on_line(s->settings.context, text);
    if (pnl_starts_with(text, "panelsim: ")) {
        take_panelsim_line(s, after(text, ": "));
    } else if (!take_missing_file(s, text)) {
        if (error && !s->error_pending) {
            snprintf(s->error_line, sizeof s->error_line, "%s", error);
            s->error_pending = s->build->simulator != SIMULATOR_VERILATOR;
        }
        snprintf(s->last_line, sizeof s->last_line, "%s", text);
        if (!s->settings.quiet && !is_case_violation(text) && !strstr(text, "VCD info: ")) {
            progress_clear();
            fprintf(stderr, "%s\n", text);
        }
    }
    free(text);
}

static void fail(struct simulation *s, const char *what, const char *text)
{
    pnl_findings_add(&s->findings, PNL_CODE_DESIGN_ERROR, s->time_ps, "%s: %s", what, text);
    s->failed = s->ended = true;
}

void messages_end_block(struct simulation *simulation, enum wire_state state)
{
    struct simulation *s = simulation;
    if ((s->error_pending || state == WIRE_STOPPED) && !is_case_violation(s->error_line))
        fail(s, "The design failed", s->error_line);
    *s->error_line = '\0';
    s->ended |= state == WIRE_FINISHED;
}

void messages_of_exit(struct simulation *simulation, int status)
{
    struct simulation *s = simulation;
    if (*s->error_line)
        fail(s, "The design failed", s->error_line);
    else
        fail(s, "The simulator ended before the verdict",
             WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : s->last_line);
}
