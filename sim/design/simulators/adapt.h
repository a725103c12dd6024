/* adapt.h: the few changes that a source file needs before a tool reads it. Lines keep their
 * numbers, except in cells. */
#pragma once
#include "design/sources/design.h"

/* How a tool deals with an input that is declared tri0 or tri1, as in Intel's wrappers. */
enum pulls {
    PULLS_KEPT,
    PULLS_UP_ONLY,  /* An open input reads 0 anyway, and Verilator 5.006 refuses .pin(0) on a tri0.
                     */
    PULLS_FOR_YOSYS /* It knows neither word, but takes an input's default as an attribute. */
};

/* The text for the tool, which is file->text itself if nothing has to change. A cell gets each
 * parameter that the design sets and that it lacks. */
const char *adapt_source(struct design *design, const struct hdl_file *file, enum pulls pulls);

/* The parameters that the design sets on a cell, and that the cell lacks. */
struct names adapt_lacking_parameters(struct design *design, const struct hdl_unit *cell);

/* Notes those of all cells. */
void adapt_note_parameters(struct design *design);
