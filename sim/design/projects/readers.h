/* readers.h: the reader of each kind of project file, and what they share. */
#pragma once
#include "design/paths/paths.h"
#include "project.h"

#define DATA_EXTENSIONS "mem mif hex mi dat data txt bin rom"

/* `path` is the file as messages name it. */
typedef bool project_reader(struct project *project, const char *path, const char *text,
                            struct pnl_error *error);

project_reader diamond_read, gowin_read, ise_read, quartus_read, quartus_read_revisions,
    vivado_read;

/* Adds a file or folder, which is relative to the project's folder. The result is valid until the
 * next call. */
struct project_entry *project_add(struct project *project, enum entry_role role,
                                  const char *written);

/* Adds a file in the role that its extension gives it, or as left out. A file of no known kind is
 * ignored. */
void project_add_file(struct project *project, const char *folder, const char *written,
                      const char *library, bool is_used);

/* The parts of `text` between any of the `separators`, without surrounding spaces. Separators in
 * double quotes do not count. */
struct names project_split(struct pool *pool, const char *text, const char *separators);
