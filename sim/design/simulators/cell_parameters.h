/* cell_parameters.h: parameters that a design sets on a cell, and that its model lacks or spells in
 * another letter case. */
#pragma once
#include "design/sources/design.h"

struct names cell_parameters_lacking(struct design *design, const struct hdl_unit *cell);

/* Notes those that each cell lacks. */
void cell_parameters_note(struct design *design);

/* The file's text, or a copy in which a cell declares what it lacks, or in which instances use the
 * models' spelling. */
const char *cell_parameters_adapt(struct design *design, const struct hdl_file *file);
