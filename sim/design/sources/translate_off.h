/* translate_off.h: the parts of a source that a synthesizer skips. */
#pragma once
#include "design.h"

/* Blanks what is between translate_off and translate_on in the file's text. Lines keep their
 * numbers. */
void translate_off_apply(struct pool *pool, struct hdl_file *file);

/* The text of one of the file's includes, blanked in the same way. If that changes it, it is added
 * to file->blanked, and the tools must read a copy. */
const char *translate_off_include(struct design *design, struct hdl_file *file,
                                  struct hdl_include include);

/* Names the needed files that lost more than a `timescale or library clauses. */
void translate_off_add_note(struct design *design);
