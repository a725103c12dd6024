/* include_copies.h: points `include at files that the tools cannot read as they lie: those that
 * lose text to translate_off, and those that only Windows would find. */
#pragma once
#include "design/sources/design.h"
#include "workspace.h"

struct include_copies {
    struct workspace *workspace;
    struct design *design;
    struct include_site *sites;
    size_t count;
};

struct include_copies include_copies_start(struct workspace *workspace, struct design *design);

/* The file's text with such directives rewritten, or file->text itself if it has none. */
const char *include_copies_apply(struct include_copies *copies, const struct hdl_file *file);
