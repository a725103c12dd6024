/* quartus.c: reads a .qsf, with the .qip and Tcl files that it names. */
#include <string.h>

#include "base/text.h"
#include "design/paths/extensions.h"
#include "locate.h"
#include "readers.h"
#include "tcl.h"

struct reader {
    struct project *project;
    struct pool *pool;
    struct names read; /* The files so far, since they may name each other. */
    struct pnl_error *error;
};

/* A command, and where it is. */
struct statement {
    const struct tcl_command *command;
    const char *place;  /* FILE:LINE */
    const char *folder; /* Of its file. */
};

static bool read_script(struct reader *r, const char *path, const char *text);

/* The word that is neither an option nor an option's argument, or NULL. */
static const struct tcl_word *value_of(const struct tcl_command *command)
{
    for (size_t i = 1; i < command->count; i++) {
        const char *word = command->words[i].text;
        if (*word != '-' || !pnl_is_letter(word[1]))
            return &command->words[i];
        i += !word_is_in(word, "-disable -remove -rise -fall");
    }
    return NULL;
}

static bool names_own_folder(const char *text)
{
    return phrase_is_in(text, strlen(text),
                        "$::quartus(qip_path)|$quartus(qip_path)|[file dirname [info script]]");
}

/* A plain path, or the `[file join FOLDER NAME...]` of a .qip. Sets `folder` to what it is relative
 * to. NULL for anything else. */
static const char *path_of(const struct reader *r, const struct statement *s,
                           const struct tcl_word *word, const char **folder)
{
    const struct tcl_command *join = tcl_inner(r->pool, word);
    struct names parts = {0};
    *folder = word->is_computed ? s->folder : r->project->folder;
    if (!word->is_computed)
        return word->text;
    if (names_own_folder(word->text))
        return ".";
    if (!join || join->count < 4 || strcmp(join->words[0].text, "file") != 0 ||
        strcmp(join->words[1].text, "join") != 0 || !names_own_folder(join->words[2].text))
        return NULL;
    for (size_t i = 3; i < join->count; i++) {
        if (join->words[i].is_computed)
            return NULL;
        names_add(r->pool, &parts, join->words[i].text);
    }
    return names_joined(r->pool, &parts, "/");
}

static bool read_nested(struct reader *r, const char *folder, const char *written)
{
    const char *path = locate_file(r->project, folder, written);
    if (!path || names_have(&r->read, path))
        return true;
    const char *text = path_text(r->pool, path, r->error);
    return text && read_script(r, path, text);
}

static bool take_path(struct reader *r, const struct statement *s, const char *name,
                      const struct tcl_word *value)
{
    struct project *project = r->project;
    const struct tcl_word *library = tcl_option(s->command, "-library");
    const char *folder = NULL;
    const char *written = s->command->is_conditional ? NULL : path_of(r, s, value, &folder);
    if (!written) {
        names_add(r->pool, &project->missing,
                  pool_format(r->pool, "the file that Tcl chooses at %s", s->place));
    } else if (word_is_in(name, "SOURCE QIP_FILE SOURCE_TCL_SCRIPT_FILE")) {
        return read_nested(r, folder, written);
    } else if (word_is_in(name, "SEARCH_PATH USER_LIBRARIES")) {
        const struct names folders = project_split(r->pool, written, ";");
        for (size_t i = 0; i < folders.count; i++)
            project_add(project, ENTRY_SOURCE_FOLDER, folders.items[i])->folder = folder;
    } else if (word_is_in(name, "VERILOG_FILE SYSTEMVERILOG_FILE VERILOG_INCLUDE_FILE")) {
        project_add(project, strstr(name, "INCLUDE") ? ENTRY_HEADER : ENTRY_SOURCE, written)
            ->folder = folder;
    } else {
        project_add_file(project, folder, written, library ? library->text : "",
                         !strstr(name, "TEST_BENCH"));
    }
    return true;
}

/* Whether a value can be taken as written. If not, it is recorded as a doubt. */
static bool is_plain(struct reader *r, const struct statement *s, const struct tcl_word *value,
                     const char *option, const char *name)
{
    if (!value->is_computed && !s->command->is_conditional)
        return true;
    const struct tcl_word *entity = tcl_option(s->command, "-entity");
    const struct project_doubt doubt = {option, strpbrk(name, "$[") ? "" : name, s->place,
                                        entity && !entity->is_computed ? entity->text : NULL};
    POOL_APPEND(r->pool, r->project->doubts, r->project->doubt_count, doubt);
    return false;
}

static bool take_assignment(struct reader *r, const struct statement *s, const char *written_name,
                            const struct tcl_word *value)
{
    char *name = pool_format(r->pool, "%s", written_name);
    for (char *c = name; *c; c++)
        *c = (char)(pnl_is_letter(*c) ? pnl_lower(*c) - 'a' + 'A' : *c);
    if (strcmp(name, "TOP_LEVEL_ENTITY") == 0) {
        if (is_plain(r, s, value, "top", ""))
            r->project->top = value->text + (*value->text == '|');
    } else if (strcmp(name, "VERILOG_MACRO") == 0) {
        const int length = (int)strcspn(value->text, "=");
        const char *macro = pool_format(r->pool, "%.*s", length, value->text);
        /* Quartus writes this for a macro with no value. */
        if (is_plain(r, s, value, "define", macro))
            names_add(r->pool, &r->project->defines,
                      strcmp(value->text + length, "=<None>") ? value->text : macro);
    } else if (word_is_in(name, "SOURCE_FILE MISC_FILE TEXT_FILE")) {
        /* These name files of any kind. */
        const bool is_read =
            path_has_extension(value->text, DATA_EXTENSIONS) ||
            (!strcmp(name, "SOURCE_FILE") && path_has_extension(value->text, SOURCE_EXTENSIONS));
        return !is_read || take_path(r, s, name, value);
    } else if (word_is_in(name, "VERILOG_FILE SYSTEMVERILOG_FILE VERILOG_INCLUDE_FILE VHDL_FILE "
                                "SDC_FILE QIP_FILE SOURCE_TCL_SCRIPT_FILE SEARCH_PATH "
                                "USER_LIBRARIES BDF_FILE AHDL_FILE QSYS_FILE VQM_FILE EDIF_FILE "
                                "EDA_TEST_BENCH_FILE VERILOG_TEST_BENCH_FILE "
                                "VHDL_TEST_BENCH_FILE MIF_FILE HEX_FILE")) {
        return take_path(r, s, name, value);
    }
    return true;
}

static bool take_parameter(struct reader *r, const struct statement *s, const char *name,
                           const struct tcl_word *value)
{
    const struct tcl_word *entity = tcl_option(s->command, "-entity");
    if (tcl_option(s->command, "-to"))
        return PNL_FAIL(r->error,
                        "%s sets %.80s of an instance, but only the top's parameters can be set",
                        s->place, name);
    if ((entity && entity->is_computed && !is_plain(r, s, entity, "param", name)) ||
        !is_plain(r, s, value, "param", name))
        return true;
    names_add(r->pool, &r->project->parameters, pool_format(r->pool, "%s=%s", name, value->text));
    names_add(r->pool, &r->project->entities, entity ? entity->text : "");
    return true;
}

static bool take_statement(struct reader *r, const struct statement *s)
{
    const char *verb = s->command->words[0].text;
    const struct tcl_word *name = tcl_option(s->command, "-name");
    const struct tcl_word *value = value_of(s->command);
    for (size_t i = 1; i < s->command->count; i++)
        if (word_is_in(s->command->words[i].text, "-disable -remove"))
            return true;
    if (value && strcmp(verb, "source") == 0)
        return take_path(r, s, "SOURCE", value);
    if (value && name && strcmp(verb, "set_global_assignment") == 0)
        return take_assignment(r, s, name->text, value);
    if (value && name && strcmp(verb, "set_parameter") == 0)
        return take_parameter(r, s, name->text, value);
    return true;
}

static bool read_script(struct reader *r, const char *path, const char *text)
{
    const struct tcl_script script = tcl_split(r->pool, text);
    const char *shown = path_shown(r->pool, path);
    const char *folder = path_folder(r->pool, path);
    names_add(r->pool, &r->read, path);
    for (size_t i = 0; i < script.count; i++) {
        const struct tcl_command *command = &script.commands[i];
        const char *place = pool_format(r->pool, "%s:%u", shown, command->line);
        if (!take_statement(r, &(struct statement){command, place, folder}))
            return false;
    }
    return true;
}

bool quartus_read(struct project *project, const char *path, const char *text,
                  struct pnl_error *error)
{
    struct pool *pool = project->pool;
    struct reader reader = {project, pool, .error = error};
    const char *revision = path_stem(pool, path);
    const char *timing = pool_format(pool, "%s.sdc", revision);
    if (!read_script(&reader, project->path, text))
        return false;
    if (path_has_extension(path, "qip"))
        return true;
    /* What Quartus does unasked. */
    bool has_timing = false;
    for (size_t i = 0; i < project->entry_count; i++)
        has_timing |= project->entries[i].role == ENTRY_CONSTRAINTS;
    if (!has_timing && locate_in(pool, project->folder, timing))
        project_add(project, ENTRY_CONSTRAINTS, timing);
    project_add(project, ENTRY_SOURCE_FOLDER, ".");
    project->default_top = revision;
    project->reads_data_at_home = true;
    return true;
}

/* The first revision is taken as the current one. */
bool quartus_read_revisions(struct project *project, const char *path, const char *text,
                            struct pnl_error *error)
{
    struct pool *pool = project->pool;
    const struct tcl_script script = tcl_split(pool, text);
    struct names revisions = {0};
    for (size_t i = 0; i < script.count; i++)
        if (script.commands[i].count == 3 &&
            strcmp(script.commands[i].words[0].text, "PROJECT_REVISION") == 0)
            names_add(pool, &revisions, script.commands[i].words[2].text);
    const char *revision = revisions.count ? revisions.items[0] : path_stem(pool, path);
    project->path = locate_in(pool, project->folder, pool_format(pool, "%s.qsf", revision));
    if (!project->path)
        return PNL_FAIL(error, "%s needs %.80s.qsf, which is not beside it; give the .qsf to use",
                        path, revision);
    text = path_text(pool, project->path, error);
    return text && quartus_read(project, project->path, text, error);
}
