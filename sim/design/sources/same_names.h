/* same_names.h: VHDL units that have the same name in different libraries. */
#pragma once
#include "design.h"

/* A design is built as one library, so this renames such units in the files' text. Those in the
 * library of the entity `top` keep their names. */
void same_names_tell_apart(struct design *design, const char *top);
