#include "comment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parser.h"
#include "support/process.h"

/* No comment quotes more steps than this, or more bytes of steps. */
enum { MAX_QUOTED_STEPS = 16, MAX_QUOTED_SIZE = 1 << 20, PADDING = 16 };

static bool is_one_of(const char *word, const char *const *keywords)
{
    const size_t length = (size_t)(vcd_word_end(word) - word);
    for (; *keywords; keywords++)
        if (length == strlen(*keywords) && memcmp(word, *keywords, length) == 0)
            return true;
    return false;
}

static bool ends_line(const char *word)
{
    const char *at = vcd_word_end(word);
    while (*at == ' ' || *at == '\t')
        at++;
    return *at == '\n' || *at == '\r';
}

void vcd_comment_open(struct vcd_comment *comment, const char *keyword, bool in_block,
                      const struct changes *dump)
{
    static const char *const known[] = {"$comment", "$date", "$version", "$vcdclose", NULL};
    *comment = (struct vcd_comment){.is_known = is_one_of(keyword, known),
                                    .in_first_line = !ends_line(keyword),
                                    .time_ps = (uint64_t)dump->time_ps,
                                    .words = comment->words,
                                    .room = comment->room};
    comment->may_quote = comment->is_known && !in_block;
    snprintf(comment->keyword, sizeof comment->keyword, "%.*s",
             (int)(vcd_word_end(keyword) - keyword), keyword);
}

bool vcd_is_next_time(const char *word, const struct timeline *timeline, uint64_t *time_ps)
{
    char *end = NULL;
    if (*word != '#' || !pnl_is_digit(word[1]))
        return false;
    const uint64_t next_ps = timeline_ps(timeline, strtoull(word + 1, &end, 10));
    if (end != vcd_word_end(word) || next_ps < *time_ps || next_ps > LATEST_DUMP_PS)
        return false;
    *time_ps = next_ps;
    return true;
}

static void keep(struct vcd_comment *c, const char *word)
{
    const size_t length = (size_t)(vcd_word_end(word) - word);
    if (c->size > MAX_QUOTED_SIZE)
        c->size = 0;
    if (c->size + length + 1 + PADDING > c->room) {
        c->room = 2 * (c->size + length + 1 + PADDING);
        char *words = must_allocate(c->room, 1);
        if (c->size)
            memcpy(words, c->words, c->size);
        free(c->words);
        c->words = words;
    }
    memcpy(c->words + c->size, word, length);
    c->size += length;
    c->words[c->size++] = '\n';
}

/* Prose may name a command too, so it takes more than its name. */
static bool is_next_command(const struct vcd_comment *c, const char *word)
{
    static const char *const dumps[] = {"$dumpoff", "$dumpon", "$dumpall", "$dumpvars", NULL};
    static const char *const comments[] = {"$comment", "$vcdclose", NULL};
    const bool begins_line = word[-1] != ' ' && word[-1] != '\t';
    if (is_one_of(word, comments))
        return c->steps || !c->is_known || begins_line;
    return is_one_of(word, dumps) && (c->steps || !c->is_known || (begins_line && ends_line(word)));
}

static bool changes_watched_signal(const struct vcd_comment *c, const char *word,
                                   const struct changes *dump)
{
    if (c->after_value)
        return changes_first_watch(dump, vcd_id(word));
    return strchr("01xz", *word) && vcd_word_end(word) > word + 1 &&
           changes_first_watch(dump, vcd_id(word + 1));
}

enum vcd_comment_state vcd_comment_take(struct vcd_comment *comment, const char *word,
                                        const struct timeline *timeline, const struct changes *dump)
{
    static const char *const ends[] = {"$end", NULL};
    struct vcd_comment *c = comment;
    if (is_one_of(word, ends))
        return c->hides_changes ? VCD_COMMENT_UNCLOSED : VCD_COMMENT_CLOSED;
    if (is_next_command(c, word) || (c->steps && c->size > MAX_QUOTED_SIZE && !c->after_value))
        return VCD_COMMENT_UNCLOSED;
    if (!c->after_value && vcd_is_next_time(word, timeline, &c->time_ps)) {
        c->in_first_line = false;
        if (++c->steps > (c->is_known ? MAX_QUOTED_STEPS : 0))
            return VCD_COMMENT_UNCLOSED;
    }
    c->hides_changes |= !c->may_quote && !c->in_first_line && changes_watched_signal(c, word, dump);
    if (!c->in_first_line)
        keep(c, word);
    c->in_first_line &= !ends_line(word);
    c->after_value = !c->after_value && strchr("bBrR", *word) && strchr("0123456789xXzZ-", word[1]);
    return VCD_COMMENT_GOES_ON;
}
