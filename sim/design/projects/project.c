#include <errno.h>
#include <string.h>

#include "base/text.h"
#include "design/paths/extensions.h"
#include "locate.h"
#include "readers.h"

static const struct {
    const char *extensions;
    project_reader *read;
} formats[] = {
    {"xpr", vivado_read}, {"qsf qip", quartus_read}, {"qpf", quartus_read_revisions},
    {"gprj", gowin_read}, {"ldf", diamond_read},     {"xise", ise_read},
};

static const struct {
    const char *extensions;
    enum entry_role role;
} kinds[] = {
    {SOURCE_EXTENSIONS, ENTRY_SOURCE},
    {HEADER_EXTENSIONS, ENTRY_HEADER},
    {"xci", ENTRY_IP},
    {CONSTRAINT_EXTENSIONS, ENTRY_CONSTRAINTS},
    {DATA_EXTENSIONS, ENTRY_DATA},
    {"bd bdf sch tdf qsys xco xcix ngc ngo edf edn edif dcp vqm", ENTRY_UNREAD},
};

static project_reader *reader_for(const char *path)
{
    for (size_t i = 0; i < PNL_COUNT(formats); i++)
        if (path_has_extension(path, formats[i].extensions))
            return formats[i].read;
    return NULL;
}

const char *project_macro(const char *path)
{
    if (path_has_extension(path, "xpr"))
        return "SYNTHESIS";
    return path_has_extension(path, "qsf qpf") ? "ALTERA_RESERVED_QIS" : NULL;
}

bool project_is_file(const char *path)
{
    return reader_for(path);
}

struct project *project_read(struct pool *pool, const char *path, struct pnl_error *error)
{
    const char *real = path_real(pool, path);
    if (!real || !path_is_file(real)) {
        pnl_error_set(error, "cannot read %s: %s", path,
                      real ? "it is not a regular file" : strerror(errno));
        return NULL;
    }
    struct project *project = pool_zeroed(pool, sizeof *project);
    *project = (struct project){.pool = pool,
                                .path = real,
                                .folder = path_real(pool, path_folder(pool, path)),
                                .top = "",
                                .default_top = ""};
    const char *text = path_text(pool, path, error);
    if (!text || !reader_for(path)(project, path, text, error))
        return NULL;
    locate_entries(project);
    return project;
}

struct project_entry *project_add(struct project *project, enum entry_role role,
                                  const char *written)
{
    const struct project_entry entry = {role, written, project->folder, "", NULL};
    POOL_APPEND(project->pool, project->entries, project->entry_count, entry);
    return &project->entries[project->entry_count - 1];
}

void project_add_file(struct project *project, const char *folder, const char *written,
                      const char *library, bool is_used)
{
    for (size_t i = 0; i < PNL_COUNT(kinds); i++)
        if (path_has_extension(written, kinds[i].extensions)) {
            struct project_entry *entry =
                project_add(project, is_used ? kinds[i].role : ENTRY_LEFT_OUT, written);
            entry->folder = folder;
            entry->library = library;
        }
}

struct names project_split(struct pool *pool, const char *text, const char *separators)
{
    struct names parts = {0};
    while (*(text = pnl_skip_spaces(text))) {
        size_t length = 0;
        for (bool quoted = false; text[length] && (quoted || !strchr(separators, text[length]));)
            quoted ^= text[length++] == '"';
        if (length)
            names_add(pool, &parts,
                      pool_format(pool, "%.*s", (int)pnl_trimmed_length(text, length), text));
        text += length + (text[length] != '\0');
    }
    return parts;
}

static bool has_entry(const struct project *project, const char *path, bool left_out)
{
    for (size_t i = 0; project && i < project->entry_count; i++) {
        const struct project_entry *entry = &project->entries[i];
        if (entry->path && (entry->role == ENTRY_LEFT_OUT) == left_out &&
            strcmp(entry->path, path) == 0)
            return true;
    }
    return false;
}

bool project_uses(const struct project *project, const char *path)
{
    return has_entry(project, path, false);
}

bool project_leaves_out(const struct project *project, const char *path)
{
    return has_entry(project, path, true) && !project_uses(project, path);
}
