/* reader.c: reads the changes of the watched signals from a VCD, and skips all others. */
#include <stdlib.h>
#include <string.h>

#include "comment.h"
#include "parser.h"
#include "prefilter.h"
#include "support/process.h"
#include "timestamp.h"

struct reader {
    struct vcd_source source; /* First, so that next_chunk() can cast it to the reader. */
    struct input *input;
    struct changes *changes;
    struct timeline timeline;
    const char *timestamp; /* Parsed only on demand, since most steps change no channel. */
    struct timestamp_cache timestamp_cache;
    bool in_comment;
    struct vcd_comment comment;
    const char *comment_at; /* Its keyword, until that leaves the chunk and its line is counted. */
    uint64_t comment_line;
    int64_t block_ps; /* Of a $dump command that awaits its $end, or PNL_NO_TIME. */
    struct damage {
        uint64_t count, line; /* All but `count` describe the first. */
        int64_t time_ps;
        char keyword[sizeof((struct vcd_comment *)0)->keyword];
    } damage;
    bool uses_prefilter;
    unsigned prefilter_version; /* Of the watches that it was set up for. */
    struct prefilter prefilter;
};

static bool next_chunk(struct vcd_source *source, struct pnl_error *error)
{
    struct input *input = ((struct reader *)source)->input;
    const bool ok = input_next(input, error);
    source->at = input->at;
    source->end = input->end;
    return ok;
}

static void remove_spaces(char *text)
{
    char *out = text;
    for (; *text; text++)
        if (*text != ' ')
            *out++ = *text;
    *out = '\0';
}

static bool add_variable(struct definitions *definitions, const struct vcd_header *header,
                         struct pnl_error *error)
{
    const char *type = header->type;
    if (!strcmp(type, "string") || !strcmp(type, "event") || !strcmp(type, "parameter"))
        return true;
    const struct declaration declared = {.name = header->text,
                                         .id = header->id,
                                         .width = header->width,
                                         .is_real = strstr(type, "real") != NULL};
    return definitions_add(definitions, declared, error);
}

static bool take_command(struct definitions *definitions, struct vcd_header *header,
                         struct pnl_error *error)
{
    remove_spaces(header->text);
    if (header->command == VCD_VAR)
        return add_variable(definitions, header, error);
    if (header->command == VCD_SCOPE)
        return definitions_enter(definitions, header->text, error);
    if (header->command == VCD_UPSCOPE)
        definitions_leave(definitions);
    else if (header->command == VCD_TIMESCALE)
        definitions->timeline.tick_fs = header->tick_fs;
    else if (header->command == VCD_VERSION)
        definitions_writer(definitions, header->text);
    else if (header->command == VCD_COMMENT)
        definitions_comment(definitions, header->text);
    return true;
}

/* With NULL for `definitions`, it only skips the header. */
static bool read_header(struct reader *r, struct definitions *definitions, struct pnl_error *error)
{
    struct vcd_header header = {.source = &r->source};
    r->source = (struct vcd_source){r->input->at, r->input->end, next_chunk};
    while (header.command != VCD_END_DEFINITIONS)
        if (!vcd_next_command(&header, error) ||
            (definitions && !take_command(definitions, &header, error)))
            return !header.source_failed &&
                   input_fail(r->input, r->source.at, error, "%s", error->message);
    r->input->at = r->source.at;
    r->block_ps = PNL_NO_TIME;
    return true;
}

static inline uint32_t first_watch(const struct changes *changes, const char *code)
{
    return changes_first_watch(changes, vcd_id(code));
}

/* How much of a word an error message shows. */
static int shown_length(const char *word)
{
    const ptrdiff_t length = vcd_word_end(word) - word;
    return length < 30 ? (int)length : 30;
}

static inline bool update_time(struct reader *r, struct pnl_error *error)
{
    const char *text = r->timestamp;
    if (!text)
        return true;
    r->timestamp = NULL;
    uint64_t time_ps = 0;
    if (!timestamp_parse(&r->timestamp_cache, &r->timeline, text, &time_ps))
        return input_fail(r->input, text, error, "'#%.*s' is not a time", shown_length(text), text);
    if (time_ps > LATEST_DUMP_PS)
        return input_fail(r->input, text, error, "the time is past the limit of 80 hours");
    if ((int64_t)time_ps < r->changes->time_ps)
        return input_fail(r->input, text, error, "time goes backwards here");
    r->changes->time_ps = (int64_t)time_ps;
    return true;
}

/* Delivers the previous step first, if it changed anything. */
static inline bool begin_step(struct reader *r, const char *timestamp, struct pnl_error *error)
{
    if (r->changes->step_due) {
        if (!update_time(r, error))
            return false;
        timeline_deliver(&r->timeline, r->changes);
    }
    r->timestamp = timestamp;
    return true;
}

static inline void put_scalar(struct reader *r, const struct vcd_token *token)
{
    const uint32_t watch = first_watch(r->changes, token->code);
    const enum level level = levels[(uint8_t)*token->value];
    if (watch && level == UNKNOWN)
        levels_put(r->changes, watch, token->value, 1);
    else if (watch)
        changes_set_known(r->changes, watch, level == HIGH);
    if (timeline_has_marks(&r->timeline))
        timeline_take_mark(&r->timeline, r->changes, vcd_id(token->code), *token->value);
}

/* False for an invalid token, or a bad value of a watched signal. */
static inline bool put_token(struct reader *r, const struct vcd_token *token)
{
    struct changes *changes = r->changes;
    if (token->kind == VCD_SCALAR) {
        put_scalar(r, token);
    } else if (token->kind == VCD_VECTOR) {
        const uint32_t watch = first_watch(changes, token->code);
        return !watch || (token->length && levels_put(changes, watch, token->value, token->length));
    } else if (token->kind == VCD_REAL && first_watch(changes, token->code)) {
        changes_put_real(changes, vcd_id(token->code), strtod(token->value, NULL));
    } else if (token->kind == VCD_DUMP_ON || token->kind == VCD_DUMP_OFF) {
        changes_set_dumping(changes, token->kind == VCD_DUMP_ON);
    }
    return token->kind != VCD_INVALID;
}

static void count_comment_line(struct reader *r)
{
    if (r->comment_at && !r->damage.count)
        r->comment_line = input_line_number(r->input, r->comment_at);
    r->comment_at = NULL;
}

/* The comment has no $end. Notes that, and reads what it held as changes, leaving out the rest. */
static void leave_unclosed_comment(struct reader *r)
{
    const struct vcd_comment *comment = &r->comment;
    count_comment_line(r);
    if (!r->damage.count++) {
        r->damage.line = r->comment_line;
        r->damage.time_ps = r->changes->time_ps;
        memcpy(r->damage.keyword, comment->keyword, sizeof r->damage.keyword);
    }
    r->in_comment = false;
    for (size_t at = 0; at < comment->size;) {
        const char *word = comment->words + at;
        const struct vcd_token token =
            vcd_token_at(word, comment->words + comment->size, &(bool){false});
        uint64_t time_ps = (uint64_t)r->changes->time_ps;
        if (vcd_is_next_time(word, &r->timeline, &time_ps)) {
            if (r->changes->step_due)
                timeline_deliver(&r->timeline, r->changes);
            r->changes->time_ps = (int64_t)time_ps;
        } else if (*word != '$') {
            put_token(r, &token);
        }
        at = (size_t)(token.next - comment->words);
    }
}

/* Reads on in a comment. Returns as read_tokens(), or earlier where the comment ends. */
PNL_NOINLINE static const char *read_comment(struct reader *r, const char *at, const char *stop)
{
    for (; at < stop && r->in_comment; at = vcd_word_end(at) + 1) {
        if ((uint8_t)*at <= ' ')
            continue;
        const enum vcd_comment_state state =
            vcd_comment_take(&r->comment, at, &r->timeline, r->changes);
        if (state == VCD_COMMENT_UNCLOSED) {
            leave_unclosed_comment(r);
            return at;
        }
        r->in_comment = state == VCD_COMMENT_GOES_ON;
    }
    return at;
}

/* The portable path, for any layout. Reads the tokens that begin before `stop`, and returns where
 * the next may begin; NULL after an error. */
static const char *read_tokens(struct reader *r, const char *at, const char *stop,
                               struct pnl_error *error)
{
    if (r->in_comment)
        at = read_comment(r, at, stop);
    while (at < stop) {
        bool opens_comment = false;
        const struct vcd_token token = vcd_token_at(at, r->input->end, &opens_comment);
        if (*at == '$' && !update_time(r, error))
            return NULL;
        if (*at == '$' && !opens_comment)
            r->block_ps = at[1] == 'd' ? r->changes->time_ps : PNL_NO_TIME;
        if (opens_comment) {
            vcd_comment_open(&r->comment, at, r->block_ps == r->changes->time_ps, r->changes);
            r->in_comment = true;
            r->comment_at = at;
            at = read_comment(r, token.next, stop);
            continue;
        }
        if (token.kind == VCD_TIME && !begin_step(r, token.value, error))
            return NULL;
        if (!put_token(r, &token)) {
            input_fail(r->input, at, error, "'%.*s' is not a VCD value change", shown_length(at),
                       at);
            return NULL;
        }
        at = token.next;
    }
    return at;
}

static bool read_line_of(struct reader *r, const char *slice, const char *code,
                         struct pnl_error *error)
{
    const char *line = code;
    while (line > slice && (uint8_t)line[-1] >= ' ')
        line--;
    return read_tokens(r, line, code, error);
}

static bool put_matches(struct reader *r, const char *slice, struct pnl_error *error)
{
    const struct prefilter *filter = &r->prefilter;
    const struct prefilter_match *end = filter->matches + filter->count;
    struct changes *changes = r->changes;
    unsigned timestamp = 0;
    for (const struct prefilter_match *match = filter->matches; match < end; match++) {
        const uint32_t watch = first_watch(changes, slice + match->code);
        if (!watch)
            continue;
        if (match->timestamp != timestamp && !begin_step(r, slice + match->timestamp, error))
            return false;
        timestamp = match->timestamp;
        if (match->is_binary)
            changes_set_known(changes, watch, match->value);
        else if (!read_line_of(r, slice, slice + match->code, error))
            return false;
    }
    return filter->last_timestamp == timestamp ||
           begin_step(r, slice + filter->last_timestamp, error);
}

/* Reads as many lines as the prefilter takes at once. Returns as read_tokens(). */
static const char *read_slice(struct reader *r, const char *at, struct pnl_error *error)
{
    const size_t left = (size_t)(r->input->end - at),
                 most = left < PREFILTER_SLICE ? left : PREFILTER_SLICE;
    size_t size = most;
    while (size && (uint8_t)at[size - 1] >= ' ')
        size--;
    if (!size || r->in_comment || !prefilter_scan(&r->prefilter, at, size))
        return read_tokens(r, at, at + (size ? size : most), error);
    return put_matches(r, at, error) ? at + size : NULL;
}

static bool read_chunk(struct reader *r, struct pnl_error *error)
{
    const char *at = r->input->at, *const stop = r->input->end;
    if (r->uses_prefilter && r->prefilter_version != r->changes->watch_version)
        prefilter_set_up(&r->prefilter, &r->changes->by_id);
    r->prefilter_version = r->changes->watch_version;
    while (at && at < stop)
        at = r->uses_prefilter ? read_slice(r, at, error) : read_tokens(r, at, stop, error);
    r->input->at = stop;
    if (r->in_comment)
        count_comment_line(r);
    return at && update_time(r, error);
}

static bool vcd_read(struct dump *dump, struct changes *changes, bool *more,
                     struct pnl_error *error)
{
    struct reader *r = dump->state;
    struct input *input = r->input;
    r->changes = changes;
    if (input->at == input->end && !input_next(input, error))
        return false;
    *more = input->at < input->end;
    /* A cut may fall in a comment, which then hides nothing. */
    if (!*more && r->in_comment && (r->comment.steps || !input->cut))
        leave_unclosed_comment(r);
    /* The last step of a truncated dump may be incomplete, so it is dropped. */
    return *more ? read_chunk(r, error) : input->cut || begin_step(r, NULL, error);
}

static bool vcd_open(struct dump *dump, struct pnl_error *error)
{
    struct reader *r = dump->state = must_allocate(1, sizeof *r);
    struct definitions definitions = {.dump = dump};
    r->input = &dump->input;
    if (!read_header(r, &definitions, error))
        return false;
    r->timeline = definitions_end(&definitions);
    r->uses_prefilter = pnl_cpu_takes_vector_paths() && !timeline_has_marks(&r->timeline);
    return true;
}

static bool vcd_rewind(struct dump *dump, struct pnl_error *error)
{
    struct reader *r = dump->state;
    r->timestamp = NULL;
    r->in_comment = false;
    r->damage.count = 0;
    r->prefilter_version = 0;
    r->timeline.ila = (struct ila_marks){0};
    return input_rewind(&dump->input, error) && read_header(r, NULL, error);
}

static void vcd_conclude(struct dump *dump)
{
    const struct damage *damage = &((const struct reader *)dump->state)->damage;
    if (damage->count)
        pnl_findings_add(&dump->findings, PNL_CODE_DUMP_DAMAGED,
                         dump->untimed ? PNL_NO_TIME : damage->time_ps,
                         "The '%s' in line %llu has no $end, so changes may be missing there. What "
                         "follows is judged. Look for something else that writes to the file.",
                         damage->keyword, (unsigned long long)damage->line)
            ->count = damage->count;
}

static void vcd_close(struct dump *dump)
{
    struct reader *r = dump->state;
    if (r)
        free(r->comment.words);
    free(r);
}

const struct dump_format vcd_format = {.open = vcd_open,
                                       .read = vcd_read,
                                       .rewind = vcd_rewind,
                                       .conclude = vcd_conclude,
                                       .close = vcd_close,
                                       .can_read_ahead = true,
                                       .has_equivalent_format = true};
