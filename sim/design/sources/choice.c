#include "choice.h"

#include <string.h>

#include "design/projects/project.h"
#include "files.h"
#include "tokens.h"

enum { FARTHEST_SCRIPT = 2 };

unsigned choice_script_score(struct design *design, const char *path)
{
    const struct names *project = files_of_project(design);
    enum { MAX_PARTS = 9 };
    unsigned best = 0;
    for (size_t i = 0; i < project->count; i++) {
        const char *script = project->items[i];
        const unsigned distance = path_distance(design->top->file->folder, script) - 1;
        const char *text = distance <= FARTHEST_SCRIPT && files_is_build_script(script)
                               ? files_text(design, script)
                               : NULL;
        unsigned parts = 0;
        for (const char *at = path + strlen(path); text && at-- > path && parts < MAX_PARTS;)
            parts += *at == '/' && strstr(text, at + 1);
        const unsigned score = parts ? (MAX_PARTS + 1) * (FARTHEST_SCRIPT - distance) + parts : 0;
        best = score > best ? score : best;
    }
    return best;
}

bool choice_is_last_resort(const struct hdl_unit *unit)
{
    /* The GW5A's folder has only such cells, which it cannot share with older families. */
    return unit->file->is_cell && word_is_in(path_base(unit->file->folder), "plain_names gowin5");
}

/* A missing module of the design's own could have the cell's name, and a pin or two of it. */
static bool is_wired_as(const struct query *q, const struct hdl_unit *cell)
{
    if (!q->instance || !choice_has_pins(q, cell))
        return false;
    for (size_t i = 0; q->instance->pins.count && i < q->instance->parameter_count; i++)
        if (unit_parameter(cell, q->instance->parameters[i].name))
            return true;
    return cell->port_count == 1 || 3 * q->instance->pins.count > cell->port_count;
}

bool choice_is_candidate(const struct query *q, const struct hdl_unit *unit)
{
    if (unit->kind != (q->instance ? UNIT_MODULE : UNIT_PACKAGE) ||
        !unit_is_named(unit, q->name, q->from->is_vhdl))
        return false;
    if (unit->file->is_vendor_model && unit->file->origin != ORIGIN_NAMED)
        return false;
    return !choice_is_last_resort(unit) || is_wired_as(q, unit);
}

bool choice_has_pins(const struct query *q, const struct hdl_unit *unit)
{
    const bool ignores_case = q->from->is_vhdl || unit->file->is_vhdl;
    for (size_t i = 0; q->instance && i < q->instance->pins.count; i++) {
        const char *pin = q->instance->pins.items[i];
        bool found = false;
        for (size_t p = 0; p < unit->port_count; p++)
            found |= (ignores_case ? strcasecmp : strcmp)(unit->ports[p].name, pin) == 0;
        if (!found)
            return false;
    }
    return true;
}

bool choice_fits(const struct query *q, const struct hdl_unit *unit)
{
    return !unit->is_empty && choice_has_pins(q, unit);
}

/* A file that the user named always wins, then one that a project file lists. An empty stub for a
 * linter comes last. */
static unsigned rank(const struct query *q, const struct hdl_unit *unit)
{
    enum { NAMED = 100, HAS_BODY = 20, HAS_PINS = 10 };
    if (unit->file->origin == ORIGIN_NAMED)
        return NAMED + !unit->file->is_listed;
    if (choice_is_last_resort(unit))
        return HAS_BODY + HAS_PINS - 1;
    unsigned score = ORIGIN_PROJECT - unit->file->origin;
    score += unit->is_empty ? 0 : HAS_BODY;
    score += choice_has_pins(q, unit) ? HAS_PINS : 0;
    return score;
}

/* What decides between candidates of equal rank, the most important first. Larger is better. */
enum criterion {
    ALREADY_USED,
    IN_PROJECT_FILE,
    SAME_LANGUAGE,
    IN_BUILD_SCRIPT,
    SAME_FOLDER,
    NOT_FOR_SIMULATION,
    SHARED_WORDS, /* With the top's folder, such as the name of an FPGA family. */
    NEAR_TOP,
    NAMED_AFTER_UNIT,
    CRITERIA
};

static void rate(const struct query *q, const struct hdl_unit *unit, int64_t scores[CRITERIA])
{
    const struct hdl_file *file = unit->file;
    const char *home = q->design->top->file->folder;
    int64_t shared_words = 0;
    bool for_simulation = false;
    char word[LONGEST_WORD];
    for (const char *at = file->folder; name_next_word(&at, word);)
        if (name_has_word(home, word))
            shared_words++;
        else if (word_is_in(word, "sim tb test tests testbench old null"))
            for_simulation = true;

    scores[ALREADY_USED] = file->needed || file == q->from;
    scores[IN_PROJECT_FILE] = project_uses(q->design->folder_project, file->path) -
                              project_leaves_out(q->design->folder_project, file->path);
    scores[SAME_LANGUAGE] = file->is_vhdl == q->from->is_vhdl;
    scores[IN_BUILD_SCRIPT] = choice_script_score(q->design, file->path);
    scores[SAME_FOLDER] = strcmp(file->folder, q->from->folder) == 0;
    scores[NOT_FOR_SIMULATION] = !for_simulation;
    scores[SHARED_WORDS] = shared_words;
    scores[NEAR_TOP] = -(int64_t)path_distance(home, file->folder);
    scores[NAMED_AFTER_UNIT] =
        pnl_starts_with(path_base(file->path), pool_format(&q->design->pool, "%s.", unit->name));
}

/* Positive if `a` is the better of two candidates of equal rank, and 0 for a tie. */
static int64_t compare(const struct query *q, const struct hdl_unit *a, const struct hdl_unit *b)
{
    int64_t scores_a[CRITERIA];
    int64_t scores_b[CRITERIA];
    rate(q, a, scores_a);
    rate(q, b, scores_b);
    for (int i = 0; i < CRITERIA; i++)
        if (scores_a[i] != scores_b[i])
            return scores_a[i] - scores_b[i];
    return 0;
}

struct hdl_unit *choice_best(const struct query *q, struct hdl_unit **tie)
{
    const struct design *design = q->design;
    struct hdl_unit *best = NULL;
    *tie = NULL;
    for (size_t f = 0; f < design->file_count; f++)
        for (size_t u = 0; u < design->files[f]->unit_count; u++) {
            const struct hdl_file *file = design->files[f];
            struct hdl_unit *unit = file->units[u];
            if (!choice_is_candidate(q, unit) || (best && rank(q, unit) < rank(q, best)))
                continue;
            if (best && rank(q, unit) == rank(q, best)) {
                if (file->origin == ORIGIN_NAMED || file == best->file || file->is_cell)
                    continue;
                const int64_t order = compare(q, unit, best);
                if (order == 0 && strcmp(file->text, best->file->text) != 0)
                    *tie = unit;
                if (order <= 0)
                    continue;
            }
            best = unit;
            *tie = NULL;
        }
    return best;
}

void choice_note(const struct query *q, const struct hdl_unit *found)
{
    struct design *design = q->design;
    struct pool *pool = &design->pool;
    for (size_t f = 0; f < design->file_count; f++) {
        const struct hdl_file *file = design->files[f];
        for (size_t u = 0; u < file->unit_count; u++)
            if (choice_is_candidate(q, file->units[u]) &&
                rank(q, file->units[u]) == rank(q, found) &&
                strcmp(file->text, found->file->text) != 0) {
                names_add_once(pool, &design->notes,
                               pool_format(pool, "%s is taken from %s, not from %s.", q->name,
                                           path_shown(pool, found->file->path),
                                           path_shown(pool, file->path)));
                return;
            }
    }
}
