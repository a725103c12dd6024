/* top.c: chooses the design's top module, and sets its parameters. */
#include <string.h>
#include <strings.h>

#include "design/projects/project.h"
#include "listed.h"
#include "search.h"

static bool is_instantiated(const struct design *design, const struct hdl_unit *unit)
{
    for (size_t f = 0; f < design->file_count; f++)
        for (size_t u = 0; u < design->files[f]->unit_count; u++) {
            const struct hdl_file *file = design->files[f];
            const struct hdl_unit *parent = file->units[u];
            /* A testbench has no ports, and what it instantiates may still be the top. */
            const size_t ports =
                (parent->kind == UNIT_PART && u ? file->units[u - 1] : parent)->port_count;
            for (size_t i = 0; ports && parent != unit && i < parent->instance_count; i++)
                if (unit_is_named(unit, parent->instances[i].unit, file->is_vhdl))
                    return true;
        }
    return false;
}

static bool has_video_port(const struct hdl_unit *unit)
{
    static const char *const parts[] = {"sync", "tmds", "lvds", "hdmi", "dvi", "gpdi",
                                        "vga",  "lcd",  "tft",  "rgb",  "red", "uo_out"};
    for (size_t p = 0; p < unit->port_count; p++)
        for (size_t i = 0; unit->ports[p].direction != HDL_INPUT && i < PNL_COUNT(parts); i++)
            if (strcasestr(unit->ports[p].name, parts[i]))
                return true;
    return false;
}

/* What speaks for a module as the top. Each outweighs all those below it together. */
enum {
    IS_TRANSMITTER = 1024, /* It has panelsim's port names, and leads the first file. */
    HAS_PORTS = 512,
    HAS_BODY = 256,
    HAS_TOP_ATTRIBUTE = 128,
    TOP_OF_PROJECT_FILE = 64, /* Of the one in a folder that was given. */
    HAS_VIDEO_PORT = 32,
    IN_FIRST_FILE = 16,
    IN_PROJECT_FILE = 8,
    HAS_TOP_IN_NAME = 4,
    NAMED_AFTER_FIRST_FILE = 2,
    POSSIBLE = 1
};

/* 0 for a unit that cannot be the top. */
static unsigned top_score(const struct design *design, const struct hdl_unit *unit,
                          bool in_first_file)
{
    const char *base = path_base(unit->file->path);
    const size_t stem = strcspn(base, ".");
    const bool like_file = strlen(unit->name) == stem && !strncasecmp(unit->name, base, stem);
    const unsigned base_score = POSSIBLE + (unit->is_empty ? 0 : HAS_BODY);
    if (unit->kind != UNIT_MODULE || unit->file->origin > ORIGIN_FOLDER)
        return 0;
    const struct project *hint = design->folder_project;
    const unsigned listed_score = project_uses(hint, unit->file->path) ? IN_PROJECT_FILE : 0;
    if (design->top_name && !unit_is_named(unit, design->top_name, false))
        return 0;
    if (design->top_name && unit->file->origin == ORIGIN_NAMED)
        return base_score + IN_FIRST_FILE + (unit->file->is_listed ? 0 : IN_PROJECT_FILE);
    if (design->top_name)
        return base_score + listed_score;
    if (in_first_file && unit_port(unit, "pix_clk_i") &&
        (like_file || unit == unit->file->units[0]))
        return IS_TRANSMITTER + (like_file ? NAMED_AFTER_FIRST_FILE : 0);
    if (is_instantiated(design, unit))
        return 0;

    unsigned score = base_score + listed_score;
    if (hint && unit_is_named(unit, *hint->top ? hint->top : hint->default_top, false) &&
        design->files[0]->origin != ORIGIN_NAMED)
        score += TOP_OF_PROJECT_FILE;
    score += unit->port_count ? HAS_PORTS : 0;
    score += unit->marked_top ? HAS_TOP_ATTRIBUTE : 0;
    score += has_video_port(unit) ? HAS_VIDEO_PORT : 0;
    score += in_first_file ? IN_FIRST_FILE : 0;
    score += strcasestr(unit->name, "top") ? HAS_TOP_IN_NAME : 0;
    score += like_file && in_first_file ? NAMED_AFTER_FIRST_FILE : 0;
    return score;
}

/* A file list for simulation names a bench as its top, which has no ports to judge. */
static const char *wanted_top(struct design *design)
{
    if (design->settings->top || !design->listed_top)
        return design->settings->top;
    for (size_t f = 0; f < design->file_count; f++)
        for (size_t u = 0; u < design->files[f]->unit_count; u++) {
            const struct hdl_unit *unit = design->files[f]->units[u];
            if (unit->kind == UNIT_MODULE && !unit->port_count &&
                unit_is_named(unit, design->listed_top, false)) {
                names_add_once(&design->pool, &design->ignored_options,
                               pool_format(&design->pool, "--top-module %s", design->listed_top));
                return NULL;
            }
        }
    return design->listed_top;
}

bool search_top(struct design *design, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const struct project *project = NULL;
    design->top_name = wanted_top(design);
    if (!design->top_name)
        design->top_name = listed_top(design, &project);
    struct names equals = {0};
    unsigned best = 0, roots = 0;
    bool first = true;
    for (size_t f = 0; f < design->file_count; f++) {
        const struct hdl_file *file = design->files[f];
        bool has_module = false;
        for (size_t u = 0; u < file->unit_count; u++) {
            const unsigned score = top_score(
                design, file->units[u], first && file->origin == ORIGIN_NAMED && !file->is_listed);
            has_module |= file->units[u]->kind == UNIT_MODULE;
            roots += score > 0;
            if (score > best) {
                best = score;
                design->top = file->units[u];
                equals = (struct names){0};
            }
            if (score && score == best)
                names_add(pool, &equals,
                          pool_format(pool, "%s (%s)", file->units[u]->name,
                                      path_shown(pool, file->path)));
        }
        first &= !has_module;
    }
    const char *wanted = design->top_name, *source = design->settings->sources.items[0];
    const char *gaps = best ? NULL : listed_gaps(design, wanted);
    if (!best && project)
        return PNL_FAIL(error, "the top of %s is %.80s, which none of its sources has; %s",
                        path_shown(pool, project->path), wanted,
                        gaps ? gaps : "--top chooses another");
    if (gaps && !wanted)
        return PNL_FAIL(error, "there is no module or entity that could be the top; %s", gaps);
    if (!best && wanted)
        return PNL_FAIL(error, "--top: there is no module or entity '%s' in the sources", wanted);
    if (!best)
        return PNL_FAIL(error, "%s has no module or entity that could be the top", source);
    if (equals.count > 1)
        return PNL_FAIL(error, "there are %zu possible tops; choose one with %s: %s", equals.count,
                        wanted ? "--dut FILE" : "--top NAME or --dut FILE",
                        names_joined(pool, &equals, ", "));
    if (roots > 1 && !wanted && best < IS_TRANSMITTER)
        names_add(pool, &design->notes,
                  pool_format(pool, "The top is %s; --top chooses another.", equals.items[0]));
    return true;
}

/* Replaces an earlier value. */
static void set_parameter(struct design *design, const char *setting)
{
    const size_t name_and_sign = strcspn(setting, "=") + 1;
    for (size_t i = 0; i < design->parameters.count; i++)
        if ((design->top->file->is_vhdl ? strncasecmp : strncmp)(design->parameters.items[i],
                                                                 setting, name_and_sign) == 0) {
            design->parameters.items[i] = setting;
            return;
        }
    names_add(&design->pool, &design->parameters, setting);
}

bool search_top_parameters(struct design *design, struct pnl_error *error)
{
    struct pool *pool = &design->pool;
    const struct names of_projects = listed_parameters(design);
    for (size_t i = 0; i < of_projects.count; i++)
        set_parameter(design, of_projects.items[i]);
    for (size_t i = 0; i < design->listed_parameters.count; i++) {
        const char *setting = design->listed_parameters.items[i];
        const char *name = setting;
        const char *module = design->listed_top;
        const size_t length = strcspn(setting, ".=");
        if (setting[length] == '.') {
            module = pool_format(pool, "%.*s", (int)length, setting);
            name = setting + length + 1;
        }
        if (name[strcspn(name, ".=")] == '.')
            return PNL_FAIL(
                error, "a file list sets %.80s, but only the top's parameters can be set", setting);
        if (!module || unit_is_named(design->top, module, false))
            set_parameter(design, name);
        else
            names_add_once(pool, &design->ignored_options, setting);
    }
    for (size_t i = 0; i < design->settings->parameters.count; i++)
        set_parameter(design, design->settings->parameters.items[i]);
    return true;
}
