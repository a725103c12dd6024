/* gowin.c: reads a .gprj, and the settings that Gowin's IDE keeps in the folder impl. */
#include <jansson.h>
#include <string.h>

#include "locate.h"
#include "readers.h"
#include "xml.h"

static const char *text_of(struct pool *pool, const json_t *value)
{
    return json_is_string(value) ? pool_format(pool, "%s", json_string_value(value)) : "";
}

/* Newer versions name the file after the project. */
static const char *settings_file(const struct project *project)
{
    struct pool *pool = project->pool;
    const char *own =
        locate_in(pool, project->folder,
                  pool_format(pool, "impl/%s_process_config.json", path_stem(pool, project->path)));
    return own ? own : locate_in(pool, project->folder, "impl/project_process_config.json");
}

static bool read_settings(struct project *project, const char *path, struct pnl_error *error)
{
    struct pool *pool = project->pool;
    const char *text = path_text(pool, path, error);
    if (!text)
        return false;
    json_error_t fault;
    json_t *settings = json_loads(text, 0, &fault);
    if (!settings)
        return PNL_FAIL(error, "%s:%d: this is not valid JSON: %s", path_shown(pool, path),
                        fault.line, fault.text);
    const char *top = text_of(pool, json_object_get(settings, "TopModule"));
    const json_t *folders = json_object_get(settings, "IncludePath");
    project->top = strchr(top, '.') ? strrchr(top, '.') + 1 : top; /* After its library. */
    for (size_t i = 0; i < json_array_size(folders); i++)
        project_add(project, ENTRY_INCLUDE_FOLDER, text_of(pool, json_array_get(folders, i)));
    json_decref(settings);
    return true;
}

bool gowin_read(struct project *project, const char *path, const char *text,
                struct pnl_error *error)
{
    const struct xml *root = xml_parse(project->pool, path, text, "Project", error);
    if (!root)
        return false;
    for (const struct xml *file = xml_child(xml_child(root, "FileList"), "File"); file;
         file = xml_next(file)) {
        const char *written = xml_get(file, "path");
        const bool enabled = !xml_is(file, "enable", "0");
        /* The IDE compiles every Verilog file in the list, headers too. */
        if (enabled && xml_is(file, "type", "file.verilog"))
            project_add(project, ENTRY_SOURCE, written);
        else
            project_add_file(project, project->folder, written, xml_get(file, "library"),
                             enabled && (!xml_is(file, "type", "file.other") ||
                                         path_has_extension(written, DATA_EXTENSIONS)));
    }
    const char *settings = settings_file(project);
    return !settings || read_settings(project, settings, error);
}
