#include "one_library.h"

#include "components.h"
#include "design/sources/vhdl_words.h"

static const struct hdl_unit *needed_unit(const struct design *design, const char *name)
{
    for (size_t f = 0; f < design->order_count; f++)
        for (size_t u = 0; u < design->order[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->order[f]->units[u];
            if (unit->needed && unit->kind != UNIT_PART && unit_is_named(unit, name, true))
                return unit;
        }
    return NULL;
}

/* `library` is the first word of `entity LIBRARY.NAME(ARCHITECTURE)`. */
static void make_component(struct vhdl_word *library)
{
    library[-1].replacement = "";
    library->replacement = "work." MODULES_PACKAGE;
    for (int i = 3; i < 6 && vhdl_word_in(library + 3, "(") && vhdl_word_in(library + 5, ")"); i++)
        library[i].replacement = "";
}

/* `library` is the first word of LIBRARY.NAME. */
static void redirect(const struct design *design, struct vhdl_word *library)
{
    struct vhdl_word *name = library + 2;
    const struct hdl_unit *unit = needed_unit(design, name->text);
    const bool is_vendor = vhdl_is_vendor_library(library->text);
    const bool is_work = vhdl_word_in(library, "work");
    const bool is_unit_name =
        vhdl_word_in(library - 1, "use entity configuration context new") || unit || is_vendor;
    if (vhdl_word_in(library - 1, "entity") && vhdl_word_in(library - 2, ":") && unit &&
        !unit->file->is_vhdl) {
        make_component(library);
        return;
    }
    if (is_work || !is_unit_name)
        return;
    library->replacement = ONE_LIBRARY;
    if (vhdl_word_in(name, "all") || vhdl_word_in(library - 1, "entity configuration"))
        return;
    const bool has_components = strstr(name->text, "comp");
    if (is_vendor && !unit && strstr(name->text, "attributes"))
        name->replacement = ATTRIBUTES_PACKAGE;
    else if (unit && !unit->file->is_vhdl)
        library->replacement = "work." MODULES_PACKAGE;
    else if (is_vendor ? has_components || !unit : has_components && !unit)
        name->replacement = COMPONENTS_PACKAGE;
    /* One item of a vendor's package may be a cell that the design does not use. */
    if (name->replacement && vhdl_word_in(library - 1, "use") && vhdl_word_in(name + 1, "."))
        name[2].replacement = "all";
}

const char *one_library_text(struct pool *pool, const struct design *design,
                             const struct hdl_file *file)
{
    struct pool scratch = {0};
    struct vhdl_word *first = vhdl_words(&scratch, file->text);
    struct names libraries = {0};
    bool in_clause = false;
    /* A context, or an entity in another file, may have the library clause. */
    names_add(&scratch, &libraries, "work");
    for (size_t i = 0; i < design->order_count; i++)
        names_add_all(&scratch, &libraries, design->order[i]->libraries.items);
    for (struct vhdl_word *word = first; word->kind != TOKEN_END; word++) {
        if (vhdl_word_in(word, "library ;"))
            in_clause = vhdl_word_in(word, "library");
        if (word->replacement || vhdl_word_in(word, "std ieee") ||
            !names_have(&libraries, word->text))
            continue;
        if (in_clause)
            word->replacement = vhdl_word_in(word, "work") ? NULL : ONE_LIBRARY;
        else if (vhdl_word_in(word + 1, ".") && !vhdl_word_in(word - 1, "."))
            redirect(design, word);
    }
    const char *text = vhdl_words_replaced(pool, file->text, first);
    pool_free(&scratch);
    return text;
}
