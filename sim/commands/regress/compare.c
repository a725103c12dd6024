/* compare.c: compares a stored record with a new one. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "record.h"

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static const char *skip_comments(const char *line)
{
    for (line = pnl_skip_spaces(line); *line == '#';)
        line = pnl_skip_spaces(next_line(line));
    return line;
}

static int line_length(const char *line)
{
    size_t length = strcspn(line, "\n");
    while (length && pnl_is_space(line[length - 1]))
        length--;
    return (int)length;
}

/* Walks through one stream's digests, a line of video at a time. */
struct digests {
    const char *at;
    char prefix[24];
    long frame, line, repeats;
    unsigned long value;
};

static bool next_digest(struct digests *d)
{
    char *end = NULL;
    d->line++;
    if (--d->repeats > 0)
        return true;
    if (*d->at != ' ' || pnl_hex_digit(d->at[1]) < 0) {
        d->at = strstr(d->at, d->prefix);
        if (!d->at) {
            d->at = "";
            return false;
        }
        d->frame = strtol(d->at + strlen(d->prefix), &end, 10);
        d->line = *end == ':' ? strtol(end + 1, &end, 10) : 0;
        d->at = end;
    }
    d->value = strtoul(d->at, &end, 16);
    d->repeats = *end == '*' ? strtol(end + 1, &end, 10) : 1;
    d->at = end;
    return true;
}

static void find_line(const char *stored, const char *fresh, const char *stream,
                      struct record_difference *difference)
{
    struct digests old = {.at = stored}, new = {.at = fresh};
    snprintf(old.prefix, sizeof old.prefix, "\nlines %s ", stream);
    memcpy(new.prefix, old.prefix, sizeof new.prefix);
    while (next_digest(&new)) {
        if (next_digest(&old) && old.value == new.value)
            continue;
        if (difference->frame < 0 || new.frame < difference->frame ||
            (new.frame == difference->frame &&new.line < difference->line)) {
            *difference = (struct record_difference){new.frame, new.line, ""};
            snprintf(difference->text, sizeof difference->text,
                     "the %s stream first differs in frame %ld, line %ld", stream, new.frame,
                     new.line);
        }
        return;
    }
}

static bool is_complete(const char *stored, struct record_difference *difference)
{
    const char *first = skip_comments(stored), *last = first;
    for (const char *line = first; *line; line = skip_comments(next_line(line)))
        last = line;
    const long format = pnl_starts_with(first, "format ") ? strtol(first + 7, NULL, 10) : 0;
    if (!*first)
        pnl_append(difference->text, sizeof difference->text, "the vector file is empty");
    else if (format > RECORD_FORMAT)
        pnl_append(difference->text, sizeof difference->text,
                   "the vector file has format %ld, and this release reads %d", format,
                   RECORD_FORMAT);
    else if (format < 1 || line_length(last) != 3 || !pnl_starts_with(last, "end"))
        pnl_append(difference->text, sizeof difference->text, "the vector file is corrupt: it %s",
                   format < 1 ? "does not start with its format" : "is cut short");
    return !*difference->text;
}

bool record_matches(const char *stored, const char *fresh, struct record_difference *difference)
{
    *difference = (struct record_difference){.frame = -1};
    if (!is_complete(stored, difference))
        return false;
    const char *old = skip_comments(stored), *new = skip_comments(fresh);
    while (*new &&line_length(old) == line_length(new) &&
           memcmp(old, new, (size_t)line_length(new)) == 0) {
        old = skip_comments(next_line(old));
        new = skip_comments(next_line(new));
    }
    if (!*new && !*old)
        return true;
    for (const char *const *stream = pnl_stream_names(); *stream; stream++)
        find_line(stored, fresh, *stream, difference);
    if (difference->frame < 0)
        snprintf(difference->text, sizeof difference->text,
                 "the vector has \"%.*s\" and the run gives \"%.*s\"",
                 line_length(old) < 140 ? line_length(old) : 140, old,
                 line_length(new) < 140 ? line_length(new) : 140, new);
    return false;
}
