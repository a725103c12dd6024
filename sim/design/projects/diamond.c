/* diamond.c: reads the default implementation of an .ldf. */
#include <string.h>

#include "locate.h"
#include "readers.h"
#include "xml.h"

/* An option is an attribute of <Options>, or an element in it. */
static const char *option(const struct xml *owner, const char *name)
{
    const struct xml *options = xml_child(owner, "Options");
    const struct xml *element = xml_child_with(options, "Option", "name", name);
    return element ? xml_get(element, "value") : xml_get(options, name);
}

/* IPexpress lists the module that it wrote in its .ipx. Clarity Designer writes a system beside its
 * .sbx, and each of its modules in a folder of that name. */
static void add_generated(struct project *project, const char *written)
{
    struct pool *pool = project->pool;
    const char *path = locate_file(project, project->folder, written);
    if (!path)
        return;
    const char *folder = path_folder(pool, path);
    if (path_has_extension(path, "ipx")) {
        const char *text = path_text(pool, path, NULL);
        const struct xml *root = text ? xml_parse(pool, path, text, "DiamondModule", NULL) : NULL;
        for (const struct xml *file = xml_child(xml_child(root, "Package"), "File"); file;
             file = xml_next(file))
            if (strstr(xml_get(file, "type"), "top_level"))
                project_add_file(project, folder, xml_get(file, "name"), "", true);
        return;
    }
    struct names files = {0};
    path_list(pool, folder, 1, &files);
    for (size_t i = 0; i < files.count; i++) {
        const char *stem = path_stem(pool, files.items[i]);
        const char *home = path_folder(pool, files.items[i]);
        if (path_has_extension(files.items[i], "v vhd") &&
            !strcmp(stem, strcmp(home, folder) ? path_base(home) : path_stem(pool, path)))
            project_add(project, ENTRY_SPARE, files.items[i]);
    }
}

static void read_options(struct project *project, const struct xml *implementation)
{
    struct pool *pool = project->pool;
    const struct names folders = project_split(pool, option(implementation, "include path"), ";");
    for (size_t i = 0; i < folders.count; i++)
        project_add(project, ENTRY_INCLUDE_FOLDER, folders.items[i]);
    project->defines = project_split(pool, option(implementation, "VERILOG_DIRECTIVES"), ";");
    project->parameters = project_split(pool, option(implementation, "HDL_PARAM"), ";,");
    project->top = option(implementation, "top");
    project->default_top = option(implementation, "def_top");
}

bool diamond_read(struct project *project, const char *path, const char *text,
                  struct pnl_error *error)
{
    const struct xml *root = xml_parse(project->pool, path, text, "BaliProject", error);
    if (!root)
        return false;
    const char *title = xml_get(root, "default_implementation");
    const struct xml *chosen = *title ? xml_child_with(root, "Implementation", "title", title)
                                      : xml_child(root, "Implementation");
    if (!chosen)
        return PNL_FAIL(error, "%s lacks its default implementation, '%.80s'", path, title);
    read_options(project, chosen);
    for (const struct xml *each = xml_child(root, "Implementation"); each; each = xml_next(each))
        for (const struct xml *file = xml_child(each, "Source"); file; file = xml_next(file)) {
            const char *written = xml_get(file, "name");
            const bool in_use = each == chosen && !xml_is(file, "excluded", "true") &&
                                !xml_is(file, "syn_sim", "SimOnly");
            if (in_use && *option(file, "top_module"))
                project->default_top = option(file, "top_module");
            if (in_use && path_has_extension(written, "ipx sbx"))
                add_generated(project, written);
            else if (in_use && xml_is(file, "type", "Verilog"))
                project_add(project, ENTRY_SOURCE, written);
            else
                project_add_file(project, project->folder, written, option(file, "lib"), in_use);
        }
    return true;
}
