/* ise.c: reads an .xise. */
#include <string.h>

#include "base/text.h"
#include "locate.h"
#include "readers.h"
#include "xml.h"

static struct names property(struct pool *pool, const struct xml *root, const char *name,
                             const char *separators)
{
    const struct xml *all = xml_child(root, "properties");
    return project_split(pool, xml_get(xml_child_with(all, "property", "name", name), "value"),
                         separators);
}

/* CORE Generator writes a core's source beside its .xco. Returns false if there is none. */
static bool add_core(struct project *project, const char *written)
{
    static const char *const extensions[] = {"v", "vhd"};
    const int length = (int)(strlen(written) - strlen("xco"));
    for (size_t i = 0; i < PNL_COUNT(extensions); i++) {
        const char *source = pool_format(project->pool, "%.*s%s", length, written, extensions[i]);
        if (locate_in(project->pool, project->folder, source)) {
            project_add(project, ENTRY_SPARE, source);
            return true;
        }
    }
    return false;
}

bool ise_read(struct project *project, const char *path, const char *text, struct pnl_error *error)
{
    struct pool *pool = project->pool;
    const struct xml *root = xml_parse(pool, path, text, "project", error);
    if (!root)
        return false;
    for (const struct xml *file = xml_child(xml_child(root, "files"), "file"); file;
         file = xml_next(file)) {
        const char *written = xml_get(file, "name");
        const bool in_use = xml_child_with(file, "association", "name", "Implementation") ||
                            path_has_extension(written, DATA_EXTENSIONS);
        if (!in_use || !path_has_extension(written, "xco") || !add_core(project, written))
            project_add_file(project, project->folder, written,
                             xml_get(xml_child(file, "library"), "name"), in_use);
    }
    /* Module|NAME, or Architecture|ENTITY|NAME. */
    const struct names top = property(pool, root, "Implementation Top", "|");
    const struct names folders = property(pool, root, "Verilog Include Directories", "|");
    project->top = top.count > 1 ? top.items[1] : "";
    for (size_t i = 0; i < folders.count; i++)
        project_add(project, ENTRY_INCLUDE_FOLDER, folders.items[i]);
    project->defines = property(pool, root, "Verilog Macros", "| ");
    project->parameters = property(pool, root, "Generics, Parameters", "| ");
    return true;
}
