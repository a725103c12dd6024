#include "same_names.h"

#include <strings.h>

#include "vhdl_words.h"

struct declaration {
    const char *name, *library;
};

struct declarations {
    struct declaration *items;
    size_t count;
    const char *top_library;
};

/* Projects call the default library by these names, or by none. */
static const char *plain_name(struct pool *pool, const char *library)
{
    const char *name = vhdl_words(pool, library)->text;
    return !*name || word_is_in(name, "work xil_defaultlib") ? "work" : name;
}

static bool is_declared(const struct declarations *all, const char *name, const char *library,
                        bool elsewhere)
{
    for (size_t i = 0; i < all->count; i++)
        if (!strcmp(all->items[i].name, name) &&
            (strcmp(all->items[i].library, library) != 0) == elsewhere)
            return true;
    return false;
}

/* The library of the unit that a word names in a file of the library `own`. */
static const char *library_of(struct pool *pool, const struct declarations *all,
                              const struct vhdl_word *first, const struct vhdl_word *word,
                              const char *own)
{
    if (vhdl_word_in(word - 1, "."))
        return vhdl_word_in(word - 2, "work") ? own : plain_name(pool, word[-2].text);
    if (vhdl_word_in(word - 1, "entity package body of end") &&
        is_declared(all, word->text, own, false))
        return own;
    for (const struct vhdl_word *w = first; w->kind != TOKEN_END; w++)
        if (vhdl_word_in(w - 1, ".") && !strcmp(w->text, word->text))
            return library_of(pool, all, first, w, own);
    return own;
}

static void rename_in(struct pool *pool, const struct declarations *all, const struct names *twice,
                      struct hdl_file *file)
{
    struct vhdl_word *first = vhdl_words(pool, file->text);
    const char *own = plain_name(pool, file->library);
    for (struct vhdl_word *word = first; word->kind != TOKEN_END; word++) {
        if (!names_have(twice, word->text))
            continue;
        const char *library = library_of(pool, all, first, word, own);
        if (strcmp(library, all->top_library) != 0 && is_declared(all, word->text, library, false))
            word->replacement = pool_format(pool, "%s_in_%s", word->text, library);
    }
    const char *text = vhdl_words_replaced(pool, file->text, first);
    file->is_rewritten |= text != file->text;
    file->text = text;
}

static bool has_library(const struct hdl_file *file)
{
    return file->is_vhdl && file->library;
}

void same_names_tell_apart(struct design *design, const char *top)
{
    struct pool *pool = &design->pool;
    struct declarations all = {.top_library = "work"};
    struct names twice = {0};
    bool has_others = false;
    for (size_t f = 0; f < design->file_count; f++)
        has_others |= has_library(design->files[f]) && *design->files[f]->library;
    for (size_t f = 0; has_others && f < design->file_count; f++) {
        const struct hdl_file *file = design->files[f];
        for (const struct vhdl_word *w = vhdl_words(pool, has_library(file) ? file->text : "");
             w->kind != TOKEN_END; w++) {
            if (!vhdl_word_in(w, "entity package") || !vhdl_word_in(w + 2, "is"))
                continue;
            const struct declaration unit = {w[1].text, plain_name(pool, file->library)};
            if (is_declared(&all, unit.name, unit.library, true))
                names_add_once(pool, &twice, unit.name);
            if (strcasecmp(unit.name, top) == 0)
                all.top_library = unit.library;
            POOL_APPEND(pool, all.items, all.count, unit);
        }
    }
    for (size_t f = 0; twice.count && f < design->file_count; f++)
        if (has_library(design->files[f]))
            rename_in(pool, &all, &twice, design->files[f]);
}
