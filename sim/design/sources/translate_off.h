/* translate_off.h: the parts of a source that a synthesizer skips. */
#pragma once
#include "design.h"

/* Blanks what is between translate_off and translate_on in the file's text. Lines keep their
 * numbers. */
void translate_off_apply(struct pool *pool, struct hdl_file *file);

/* Blanks the text of one of the file's includes in the same way, unless it is below a macro. */
void translate_off_include(struct design *design, struct hdl_file *file,
                           struct hdl_include *include);

/* Names the needed files that lose or keep more than a `timescale or library clauses, and sets
 * design->hides_checks. */
void translate_off_add_note(struct design *design);
