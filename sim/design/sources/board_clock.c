#include "board_clock.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "constraints.h"
#include "files.h"
#include "listed.h"

enum { FARTHEST_FILE = 3 };

static int64_t plausible(double hz)
{
    return hz >= 1e3 && hz <= 2e9 ? llround(hz) : 0;
}

int64_t clock_rounded(double hz, double tolerance)
{
    for (int64_t step = 1000000; step > 1; step /= 10) {
        const int64_t round_hz = llround(hz / (double)step) * step;
        if (fabs((double)round_hz - hz) <= hz * tolerance)
            return round_hz;
    }
    return plausible(hz);
}

static const char *word_at(const struct name *name, size_t index)
{
    return index < name->count ? name->words[index] : "";
}

int64_t clock_of_name(struct pool *pool, const char *port)
{
    const struct name name = name_split(port);
    for (size_t i = 0; i < name.count; i++) {
        if (!pnl_is_digit(*name.words[i]))
            continue;
        size_t next = i + 1;
        const char *fraction = "";
        /* As in 25m175 or 25p175. */
        const bool marked =
            word_is_in(word_at(&name, next), "m p") && pnl_is_digit(*word_at(&name, next + 1));
        if (marked)
            next++;
        if (pnl_is_digit(*word_at(&name, next)) &&
            (marked || strlen(name.words[next]) > 1 || next + 1 < name.count))
            fraction = name.words[next++];
        const double number = strtod(pool_format(pool, "%s.%s", name.words[i], fraction), NULL);
        const char *unit = word_at(&name, next);
        if (word_is_in(unit, "k khz"))
            return plausible(number * 1e3);
        /* Without a unit, a small number is an index, as in clk2. */
        if (marked || word_is_in(unit, "m mhz") ||
            (number >= 8 && number <= 400 && *name.words[i] != '0' && strcmp(unit, "x") != 0))
            return plausible(number * 1e6);
    }
    return 0;
}

static const char *find_word(const char *line, const char *word)
{
    for (const char *at = line; (at = strcasestr(at, word)); at++)
        if ((at == line || !is_identifier_char(at[-1])) && !is_identifier_char(at[strlen(word)]))
            return at + strlen(word);
    return NULL;
}

/* The first stand-alone number in the text that is in MHz or kHz. With `bare_is_mhz`, it needs no
 * unit. */
static int64_t first_frequency(const char *text, bool bare_is_mhz)
{
    for (const char *at = text; *at; at++) {
        if (!pnl_is_digit(*at) || (at > text && (is_identifier_char(at[-1]) || at[-1] == '.')))
            continue;
        char *end = NULL;
        const double number = strtod(at, &end);
        const char *unit = pnl_skip_spaces(end);
        if (pnl_starts_with(unit, "khz"))
            return plausible(number * 1e3);
        if (bare_is_mhz || pnl_starts_with(unit, "mhz"))
            return plausible(number * 1e6);
    }
    return 0;
}

/* Returns the frequency that a line gives, or 0. `before` is the previous line. */
typedef int64_t line_fn(const char *line, const char *before, const char *port);

static int64_t in_text(struct pool *pool, const char *text, const char *port, line_fn *read)
{
    const char *before = "";
    int64_t hz = 0;
    for (const char *at = text; at && !hz; at = pnl_next_line(at)) {
        const char *line = pool_format(pool, "%.*s", (int)strcspn(at, "\n"), at);
        hz = read(line, before, port);
        before = line;
    }
    return hz;
}

/* Whether the file is for another board: it is in a sibling folder of the top, among sources that
 * this design does not use. */
static bool is_for_another_board(struct design *design, const char *path)
{
    struct pool *pool = &design->pool;
    const char *folder = path_in(pool, path_folder(pool, path), ""),
               *home = path_in(pool, design->top->file->folder, "");
    const struct names *project = files_of_project(design);
    bool has_sources = false;
    if (!strncmp(folder, home, strlen(folder)) || !strncmp(folder, home, strlen(home)))
        return false;
    for (size_t i = 0; i < design->order_count; i++)
        if (path_distance(design->order[i]->folder, path) == 1)
            return false;
    for (size_t i = 0; i < project->count; i++)
        has_sources |= !strncmp(project->items[i], folder, strlen(folder)) &&
                       path_has_extension(project->items[i], SOURCE_EXTENSIONS);
    return has_sources;
}

/* The constraint files or build scripts at one distance from the top. If a project file lists
 * constraints, those are the only ones. */
static struct names files_at(struct design *design, bool build_scripts, unsigned distance)
{
    const struct names own = build_scripts ? (struct names){0} : listed_constraints(design);
    const struct names *project = files_of_project(design);
    struct names paths = {0};
    if (own.count)
        return distance ? paths : own;
    for (size_t i = 0; i < project->count; i++) {
        const char *path = project->items[i];
        if (path_distance(design->top->file->folder, path) == distance + 1 &&
            (build_scripts ? files_is_build_script(path)
                           : path_has_extension(path, CONSTRAINT_EXTENSIONS)) &&
            !is_for_another_board(design, path) && !listed_leaves_out(design, path))
            names_add(&design->pool, &paths, path);
    }
    return paths;
}

/* What several files say. */
struct vote {
    int64_t hz;
    const char *source;
    bool disagree;
};

static void cast(struct vote *vote, int64_t hz, const char *source)
{
    vote->disagree |= hz && vote->hz && hz != vote->hz;
    if (hz && !vote->hz)
        *vote = (struct vote){hz, source, false};
}

/* Uses the files nearest to the top. If they disagree, as for two boards, returns 0. Without
 * `read`, it reads their constraints, and may set `doubt`. */
static int64_t in_near_files(struct design *design, bool build_scripts, const char *port,
                             line_fn *read, const char **source, struct clock_doubt *doubt)
{
    struct pool *pool = &design->pool;
    struct vote plain = {0};
    struct vote likely = {0};
    for (unsigned distance = 0;
         !plain.hz && !likely.hz && distance <= (build_scripts ? 1 : FARTHEST_FILE); distance++) {
        const struct names paths = files_at(design, build_scripts, distance);
        for (size_t i = 0; i < paths.count; i++) {
            const char *path = paths.items[i];
            const char *text = files_text(design, path);
            struct constraint c = {0};
            if (text && read)
                c.hz = in_text(pool, text, port, read);
            else if (text)
                c = constraint_on(pool, path, text, port);
            if (c.doubt_line)
                *doubt = (struct clock_doubt){
                    pool_format(pool, "%s:%u", path_shown(pool, path), c.doubt_line),
                    c.may_be_other};
            if (c.doubt_line && !c.may_be_other)
                return 0;
            cast(c.may_be_other ? &likely : &plain, c.hz, path_shown(pool, path));
        }
    }
    const struct vote *vote = plain.hz ? &plain : &likely;
    if (!vote->hz)
        return 0;
    if (doubt)
        *doubt = (struct clock_doubt){0};
    *source = vote->source;
    return vote->disagree ? 0 : vote->hz;
}

static int64_t in_sources(struct design *design, const char *port, line_fn *read,
                          const char **source)
{
    for (size_t i = 0; i < design->order_count; i++) {
        const struct hdl_file *file = design->order[i];
        const int64_t hz =
            !port || file == design->top->file ? in_text(&design->pool, file->text, port, read) : 0;
        *source = path_shown(&design->pool, file->path);
        if (hz)
            return hz;
    }
    return 0;
}

int64_t clock_of_constraints(struct design *design, const char *port, const char **source,
                             struct clock_doubt *doubt)
{
    *doubt = (struct clock_doubt){0};
    return in_near_files(design, false, port, NULL, source, doubt);
}

static int64_t read_attribute(const char *line, const char *before, const char *port)
{
    (void)before, (void)port;
    const char *value = find_word(line, "FREQUENCY_PIN_CLKI");
    return value ? first_frequency(value, true) : 0;
}

int64_t clock_of_attribute(struct design *design, const char **source)
{
    return in_sources(design, NULL, read_attribute, source);
}

static int64_t read_pin_comment(const char *line, const char *before, const char *port)
{
    const char *after = find_word(line, port);
    if (!after || strchr("#/", *pnl_skip_spaces(line)))
        return 0;
    const int64_t hz = first_frequency(after, false);
    return hz || !strchr("#/", *pnl_skip_spaces(before)) ? hz : first_frequency(before, false);
}

static int64_t read_port_comment(const char *line, const char *before, const char *port)
{
    (void)before;
    return find_word(line, "input") || find_word(line, "in") ? read_pin_comment(line, "-", port)
                                                             : 0;
}

static int64_t read_tool_comment(const char *line, const char *before, const char *port)
{
    (void)before;
    const char *value = port ? find_word(line, "--freq") : find_word(line, "Given input frequency");
    return value && pnl_is_digit(value[strspn(value, ": =")]) ? first_frequency(value, true) : 0;
}

int64_t clock_of_comments(struct design *design, const char *port, const char **source)
{
    int64_t hz = in_sources(design, NULL, read_tool_comment, source);
    hz = hz ? hz : in_sources(design, port, read_port_comment, source);
    hz = hz ? hz : in_near_files(design, false, port, read_pin_comment, source, NULL);
    /* With a PLL, nextpnr's --freq is often the fastest internal clock, not the board's. */
    return hz || design_has_pll(design)
               ? hz
               : in_near_files(design, true, port, read_tool_comment, source, NULL);
}
