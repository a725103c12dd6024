/* vivado.c: reads an .xpr, as its current synthesis run sees it. */
#include <string.h>

#include "base/text.h"
#include "locate.h"
#include "readers.h"
#include "tcl.h"
#include "xml.h"

/* Replaces Vivado's name for a folder. Those beside the project file are named after it. */
static const char *expanded(const struct project *project, const char *path)
{
    static const char *const folders[][2] = {{"$PSRCDIR", "srcs"},
                                             {"$PGENDIR", "gen"},
                                             {"$PCACHEDIR", "cache"},
                                             {"$PRUNDIR", "runs"},
                                             {"$PIPUSERFILESDIR", "ip_user_files"}};
    if (pnl_starts_with(path, "$PPRDIR"))
        return path[strlen("$PPRDIR")] ? path + strlen("$PPRDIR/") : ".";
    for (size_t i = 0; i < PNL_COUNT(folders); i++)
        if (pnl_starts_with(path, folders[i][0]))
            return pool_format(project->pool, "%s.%s%s", path_stem(project->pool, project->path),
                               folders[i][1], path + strlen(folders[i][0]));
    return path;
}

static const char *value_of(const struct xml *parent, const char *element, const char *name)
{
    return xml_get(xml_child_with(parent, element, "Name", name), "Val");
}

static bool is_set(const struct xml *info, const char *name)
{
    return word_is_in(value_of(info, "Attr", name), "1 true TRUE");
}

static bool is_for_hardware(const struct xml *info, bool is_constraint)
{
    bool has_uses = false;
    for (const struct xml *a = xml_child(info, "Attr"); a; a = xml_next(a)) {
        if (!xml_is(a, "Name", "UsedIn"))
            continue;
        if (xml_is(a, "Val", "synthesis") || (is_constraint && xml_is(a, "Val", "implementation")))
            return true;
        has_uses = true;
    }
    return !has_uses;
}

static void add_file(struct project *project, const struct xml *file, bool in_use)
{
    const struct xml *info = xml_child(file, "FileInfo");
    const char *path = expanded(project, xml_get(file, "Path"));
    const char *original = expanded(project, value_of(info, "Attr", "ImportPath"));
    const bool is_constraint = xml_is(file->parent, "Type", "Constrs");
    const size_t known = project->entry_count;
    /* A repository often has the files that were imported, and not Vivado's copies. */
    if (*original && !locate_in(project->pool, project->folder, path) &&
        locate_in(project->pool, project->folder, original))
        path = original;
    in_use &= !is_set(info, "UserDisabled") && is_for_hardware(info, is_constraint);
    if (in_use && is_constraint)
        project_add(project, ENTRY_CONSTRAINTS, path);
    else
        project_add_file(project, project->folder, path, value_of(info, "Attr", "Library"), in_use);
    if (!in_use || project->entry_count == known)
        return;
    struct project_entry *entry = &project->entries[known];
    if (is_set(info, "IsGlobalInclude"))
        entry->role = ENTRY_GLOBAL;
    else if (xml_is(info, "SFType", "VHeader") || xml_is(info, "SFType", "SVHeader"))
        entry->role = ENTRY_HEADER;
    else if (entry->role == ENTRY_SOURCE && is_set(info, "AutoDisabled"))
        entry->role = ENTRY_SPARE;
}

static void read_settings(struct project *project, const struct xml *config)
{
    struct pool *pool = project->pool;
    project->top = value_of(config, "Option", "TopModule");
    for (const struct xml *e = config ? config->child : NULL; e; e = e->next) {
        const char *name = xml_get(e, "Name");
        const char *value = xml_get(e, "Val");
        const char *setting = *value ? pool_format(pool, "%s=%s", name, value) : name;
        if (word_is_in(e->name, "Define Verilog_Define"))
            names_add(pool, &project->defines, setting);
        else if (strcmp(e->name, "Generic") == 0 && *value)
            names_add(pool, &project->parameters, setting);
        else if (strcmp(name, "VerilogDir") == 0)
            project_add(project, ENTRY_INCLUDE_FOLDER, expanded(project, value));
    }
}

/* Takes one option of synth_design. Each but -top may have a list. */
static void take_option(struct project *project, const char *option, const struct tcl_word *value)
{
    struct pool *pool = project->pool;
    const char *const ours = !strcmp(option, "-top")       ? "top"
                             : !strcmp(option, "-generic") ? "param"
                                                           : "define";
    const struct names items = project_split(pool, value->text, " \t\n");
    if (value->is_computed && strcmp(option, "-include_dirs") != 0) {
        const char *name = pool_format(pool, "%.*s", (int)strcspn(value->text, "="), value->text);
        const struct project_doubt doubt = {ours, strpbrk(name, "$[") ? "" : name,
                                            path_shown(pool, project->path), NULL};
        POOL_APPEND(pool, project->doubts, project->doubt_count, doubt);
        return;
    }
    for (size_t i = 0; i < items.count; i++) {
        const char *item = items.items[i];
        if (strcmp(option, "-top") == 0)
            project->top = item;
        else if (strcmp(option, "-generic") == 0)
            names_add(pool, &project->parameters, item);
        else if (strcmp(option, "-verilog_define") == 0)
            names_add(pool, &project->defines, item);
        else /* A run's folder is two levels below the project's, and is seldom kept. */
            project_add(project, ENTRY_INCLUDE_FOLDER,
                        pnl_starts_with(item, "../../") ? item + strlen("../../") : item);
    }
}

/* The run's "More Options", which Vivado appends to synth_design. */
static void read_more_options(struct project *project, const struct xml *run)
{
    static const char *const options[] = {"-verilog_define", "-generic", "-include_dirs", "-top"};
    const struct xml *step =
        xml_child_with(xml_child(run, "Strategy"), "Step", "Id", "synth_design");
    const struct xml *more = xml_child_with(step, "Option", "Id", "MoreOptsStr");
    const struct tcl_script script = tcl_split(project->pool, more ? more->text : "");
    for (const struct tcl_command *c = script.commands; c < script.commands + script.count; c++)
        for (size_t w = 0; w + 1 < c->count; w++)
            for (size_t i = 0; i < PNL_COUNT(options); i++)
                if (strlen(c->words[w].text) > 2 && pnl_starts_with(options[i], c->words[w].text))
                    take_option(project, options[i], &c->words[w + 1]);
}

/* The current run of a type whose attribute names a file set of `set_type`, or NULL. */
static const struct xml *current_run(const struct xml *root, const char *run_type,
                                     const char *attribute, const char *set_type)
{
    const struct xml *sets = xml_child(root, "FileSets");
    for (const struct xml *run = xml_child(xml_child(root, "Runs"), "Run"); run;
         run = xml_next(run)) {
        const struct xml *set = xml_child_with(sets, "FileSet", "Name", xml_get(run, attribute));
        if (xml_is(run, "Type", run_type) && xml_is(run, "State", "current") &&
            xml_is(set, "Type", set_type))
            return run;
    }
    return NULL;
}

/* The file set of that run, or the first of its type. */
static const struct xml *set_in_use(const struct xml *root, const char *run_type,
                                    const char *attribute, const char *set_type)
{
    const struct xml *sets = xml_child(root, "FileSets");
    const struct xml *run = current_run(root, run_type, attribute, set_type);
    return run ? xml_child_with(sets, "FileSet", "Name", xml_get(run, attribute))
               : xml_child_with(sets, "FileSet", "Type", set_type);
}

bool vivado_read(struct project *project, const char *path, const char *text,
                 struct pnl_error *error)
{
    const struct xml *root = xml_parse(project->pool, path, text, "Project", error);
    if (!root)
        return false;
    const struct xml *sources = set_in_use(root, "Ft3:Synth", "SrcSet", "DesignSrcs");
    const struct xml *constraints = set_in_use(root, "Ft2:EntireDesign", "ConstrsSet", "Constrs");
    if (!sources)
        return PNL_FAIL(error, "%s has no file set of design sources", path);
    /* A block set holds an IP or a module that is synthesized by itself. */
    for (const struct xml *set = xml_child(sources->parent, "FileSet"); set; set = xml_next(set))
        for (const struct xml *file = xml_child(set, "File"); file; file = xml_next(file))
            add_file(project, file,
                     set == sources || set == constraints || xml_is(set, "Type", "BlockSrcs"));
    read_settings(project, xml_child(sources, "Config"));
    read_more_options(project, current_run(root, "Ft3:Synth", "SrcSet", "DesignSrcs"));
    return true;
}
