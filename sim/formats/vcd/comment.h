/* comment.h: follows a $comment, or any other command among the changes, to its $end, and tells
 * when that is missing. A comment may quote VCD, so its words are kept until it is clear. */
#pragma once
#include "formats/dump/timeline.h"

struct vcd_comment {
    char keyword[32];
    bool is_known;      /* Simulators write this keyword. */
    bool in_first_line; /* The keyword's own line is text in any case. */
    bool after_value;   /* The next word would be an identifier code. */
    bool may_quote;     /* If not, changes in it show that the next $end is not its own. */
    bool hides_changes;
    unsigned steps;   /* The times in it that carry the dump on. */
    uint64_t time_ps; /* The last of them, or else the dump's own. */
    char *words;      /* One a line, with the padding of a chunk. The owner frees them. */
    size_t size, room;
};

enum vcd_comment_state {
    VCD_COMMENT_GOES_ON,
    VCD_COMMENT_CLOSED,
    VCD_COMMENT_UNCLOSED /* The word belongs to the dump, and so do those in `words`. */
};

/* `in_block` is for one among the values of $dumpvars or the like, which has an $end too. */
void vcd_comment_open(struct vcd_comment *comment, const char *keyword, bool in_block,
                      const struct changes *dump);

/* Takes the next word, which lies in a chunk. */
enum vcd_comment_state vcd_comment_take(struct vcd_comment *comment, const char *word,
                                        const struct timeline *timeline,
                                        const struct changes *dump);

/* Whether the word is a time that is not before `time_ps`, which it then replaces. */
bool vcd_is_next_time(const char *word, const struct timeline *timeline, uint64_t *time_ps);
