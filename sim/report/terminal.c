#include "terminal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"
#include "summary.h"
#include "support/process.h"
#include "support/text.h"
#include "testbed/waive.h"

enum colour { RED = 31, GREEN = 32, YELLOW = 33, CYAN = 36 };
enum { LABEL_WIDTH = 10 };

static void print_coloured(enum colour colour, const char *text)
{
    const char *off = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (isatty(STDOUT_FILENO) && !(off && *off) && !(terminal && strcmp(terminal, "dumb") == 0))
        printf("\033[1;%dm%s\033[0m", (int)colour, text);
    else
        fputs(text, stdout);
}

void terminal_print_verdict(bool passed)
{
    print_coloured(passed ? GREEN : RED, passed ? "PASS" : "FAIL");
}

/* Wraps only on a terminal. In a log, a message stays on one line for grep. */
static void print_wrapped(const char *text, size_t column)
{
    struct winsize size = {0};
    const size_t width =
        ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 40 ? size.ws_col : SIZE_MAX;
    for (bool first = true; *text; first = false) {
        const size_t length = strcspn(text, " ");
        if (!first && column + 1 + length >= width) {
            printf("\n%*s", LABEL_WIDTH, "");
            column = LABEL_WIDTH;
        } else if (!first) {
            putchar(' ');
            column++;
        }
        printf("%.*s", (int)length, text);
        column += length;
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

void terminal_print_fact(const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = must_vformat(format, arguments);
    va_end(arguments);
    char *printable = text_printable(text);
    printf("%-*s", LABEL_WIDTH, label);
    print_wrapped(printable, LABEL_WIDTH);
    free(printable);
    free(text);
}

static void print_lines(const struct report_fact *fact)
{
    const char *line = fact->text;
    do {
        const size_t length = strcspn(line, "\n");
        terminal_print_fact(line == fact->text ? fact->label : "", "%.*s", (int)length, line);
        line += length + (line[length] == '\n');
    } while (*line);
}

/* `verdict` is NULL for a finding that belongs to no run. */
static void print_finding(const struct pnl_verdict *verdict, const struct pnl_finding *f)
{
    const bool waived = verdict && pnl_verdict_waives(verdict, f);
    const char *label = waived ? "waived" : pnl_severity_name(f->severity);
    char *text = report_tagged_text(verdict, f), *code = text_printable(f->code);
    print_coloured(f->severity == PNL_NOTE               ? CYAN
                   : f->severity == PNL_ERROR && !waived ? RED
                                                         : YELLOW,
                   label);
    printf("%*s%s: ", (int)(LABEL_WIDTH - strlen(label)), "", code);
    print_wrapped(text, LABEL_WIDTH + strlen(code) + 2);
    free(text);
    free(code);
}

void terminal_print_findings(const struct pnl_findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        print_finding(NULL, &findings->items[i]);
}

static void print_causes(const struct pnl_verdict *verdict)
{
    for (size_t rank = 0; rank < verdict->findings.count; rank++) {
        const size_t i = report_nth_by_severity(verdict, rank);
        char codes[512];
        print_finding(verdict, &verdict->findings.items[i]);
        report_list_consequences(verdict, i, codes, sizeof codes);
        if (*codes)
            terminal_print_fact("", "What follows from it: %s.", codes);
    }
}

static void print_conclusion(const struct pnl_verdict *verdict)
{
    char *advice = summary_advice(verdict);
    char *summary = summary_of(verdict);
    char *printable = text_printable(summary);
    if (advice)
        terminal_print_fact("Next", "%s", advice);
    printf("%-*s", LABEL_WIDTH, "Verdict");
    terminal_print_verdict(verdict->passed);
    fputs(*printable ? "  " : "", stdout);
    print_wrapped(printable, LABEL_WIDTH + strlen("PASS  "));
    free(printable);
    free(summary);
    free(advice);
}

void terminal_print_to_stderr(const struct pnl_findings *findings)
{
    for (const struct pnl_finding *f = findings->items; f < findings->items + findings->count;
         f++) {
        char *text = report_finding_text(f);
        fprintf(stderr, "panelsim: %s: %s\n", pnl_severity_name(f->severity), text);
        free(text);
    }
}

static void print_timing(const struct report *report)
{
    struct report_row rows[REPORT_ROWS];
    bool has_limits = false;
    report_rows(report, rows);
    for (int i = 0; i < REPORT_ROWS; i++)
        has_limits |= *rows[i].limits != 0;
    printf("\n%-14s%13s", "", "measured");
    if (report->verdict.mode)
        printf("%13s%s", "expected", has_limits ? "   limits" : "");
    for (const struct report_row *row = rows; row < rows + REPORT_ROWS; row++) {
        printf("\n%-14s%13s", row->label, *row->measured ? row->measured : "?");
        if (report->verdict.mode)
            printf(" %12s%s%s", row->expected, *row->limits ? "   " : "", row->limits);
        if (row->differs)
            print_coloured(YELLOW, "   <- differs");
    }
    puts("\n");
}

static void print_intervals(const struct pnl_power_verdict *power)
{
    printf("%-8s%-40s%10s%8s%8s%10s\n", "Power", "(ms; * edges inferred)", "measured", "min", "max",
           "margin");
    for (const struct pnl_interval *i = power->intervals;
         i < power->intervals + power->interval_count; i++) {
        const struct interval_row row = report_interval_row(i);
        char *name = text_printable(i->rule->name);
        printf("%-7s %-40s%10s%8s%8s%10s", name, row.edges, i->measured ? row.measured : "?",
               row.min, row.max, row.margin);
        if (!i->ok)
            print_coloured(RED, "  <- outside");
        putchar('\n');
        free(name);
    }
    putchar('\n');
}

static void print_frames(const struct report *report)
{
    char text[128] = "";
    for (size_t i = 0; i < report->frame_count && i < 5; i++)
        pnl_append(text, sizeof text, i < 4 ? "%s %08x" : "%s ...", i ? "," : ", CRC",
                   report->crcs[i]);
    terminal_print_fact("Frames", "%zu whole%s", report->frame_count, text);
}

static void print_files(const struct report *report)
{
    const size_t folder = strlen(report->folder);
    char text[512] = "";
    for (size_t i = 0; i < report->outputs.count; i++) {
        const char *path = report->outputs.items[i].path;
        if (strncmp(path, report->folder, folder) != 0 || path[folder] != '/')
            continue;
        const long frame =
            pnl_starts_with(path + folder, "/frame") ? strtol(path + folder + 6, NULL, 10) : 0;
        if (frame < 2 || frame + 1 == (long)report->frame_count)
            pnl_append(text, sizeof text, " %s%s", frame > 2 ? "... " : "", path + folder + 1);
    }
    terminal_print_fact("Files", "%s/:%s", report->folder, text);
}

void terminal_print_report(const struct report *report)
{
    const struct pnl_verdict *verdict = &report->verdict;
    const struct pnl_mode *mode = verdict->mode;
    char link[160];
    if (mode && report->panel)
        terminal_print_fact("Panel", "%s, mode %s: %dx%d at %.3f Hz", report->panel->name,
                            mode->name, mode->h.active, mode->v.active, pnl_mode_refresh_hz(mode));
    report_describe_link(&verdict->link, verdict->timing.clock_hz, link, sizeof link);
    terminal_print_fact("Link", "%s", link);
    print_timing(report);
    if (report->verdict.power && report->verdict.power->interval_count)
        print_intervals(report->verdict.power);
    for (size_t i = 0; i < report->fact_count; i++)
        print_lines(&report->facts[i]);
    print_frames(report);
    print_files(report);
    for (size_t i = 0; i < verdict->unchecked.count; i++)
        terminal_print_fact(i ? "" : "Unchecked", "%s: %s", verdict->unchecked.items[i].name,
                            verdict->unchecked.items[i].how);
    print_causes(verdict);
    print_conclusion(verdict);
}
