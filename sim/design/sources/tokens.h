/* tokens.h: a source file as words, numbers, strings and punctuation. */
#pragma once
#include <string.h>

#include "design.h"

enum token_kind { TOKEN_END, TOKEN_WORD, TOKEN_NUMBER, TOKEN_STRING, TOKEN_PUNCTUATION };

struct token {
    enum token_kind kind;
    unsigned line;    /* In Verilog. A macro's or an include's tokens have the line of its use. */
    const char *text; /* A string keeps its quotes. */
};

/* Four TOKEN_END pad each end of the list, so a parser can look ahead and behind without checks. */
struct tokens {
    struct token *items;
    size_t count;
};

void tokens_start(struct pool *pool, struct tokens *tokens);
void tokens_add(struct pool *pool, struct tokens *tokens, enum token_kind kind, const char *text,
                size_t length);
/* Returns the first token. */
const struct token *tokens_end(struct pool *pool, struct tokens *tokens);

static inline bool token_is(const struct token *token, const char *text)
{
    return strcmp(token->text, text) == 0;
}

static inline bool token_in(const struct token *token, const char *list)
{
    return token->kind != TOKEN_STRING && word_is_in(token->text, list);
}

/* The token after this one, or after the bracket that closes it. */
const struct token *token_past(const struct token *token);

/* Preprocesses Verilog, noting the file's includes and its first undefined macro. The file's own
 * macros stay in design->macros if it `shares_macros`. */
const struct token *verilog_tokens(struct design *design, struct hdl_file *file);

/* Past one comment, string, word or other character, which must not be the end. */
const char *verilog_step(const char *at);

/* The text with 12'h_FFF, which Quartus takes, as 12'hFFF and a space; or `text` itself. */
const char *verilog_with_legal_numbers(struct pool *pool, const char *text);

/* Takes NAME or NAME=VALUE. */
void verilog_define(struct design *design, const char *definition);

/* Excludes the keywords that can stand where a type's, a module's or an instance's name would. */
bool verilog_is_name(const struct token *t);

/* The first construct that Yosys is known to read differently from a simulator, or NULL. */
const char *verilog_pitfall(const struct token *first);

/* The first race in the module whose body starts at `body`. */
struct hdl_race verilog_race(struct pool *pool, const struct hdl_unit *unit,
                             const struct token *body);

/* Each sets the file's units and dependencies. */
void verilog_scan(struct design *design, struct hdl_file *file);
void vhdl_scan(struct design *design, struct hdl_file *file);

struct hdl_unit *unit_add(struct pool *pool, struct hdl_file *file, enum unit_kind kind,
                          const char *name);
