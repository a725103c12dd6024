/* locate.h: finds the files of a project that was written on another machine. */
#pragma once
#include "project.h"

/* The real path of `written`, which may have backslashes and the wrong letter case, or NULL. */
const char *locate_in(struct pool *pool, const char *folder, const char *written);

/* The real path of one file, or else of the file whose path has the same end. NULL if there is
 * none, which is recorded in project->missing. */
const char *locate_file(struct project *project, const char *folder, const char *written);

/* Sets the path of each entry in the same way. */
void locate_entries(struct project *project);
