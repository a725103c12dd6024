/* search.h: chooses among a design's units, and looks for those that the user did not name. */
#pragma once
#include "design.h"

/* Reads a file's units anew. */
void search_scan(struct design *design, struct hdl_file *file);

/* Sets design->top. */
bool search_top(struct design *design, struct pnl_error *error);

/* The unit that `from` means by this name, or NULL in `found` if there is none. `instance` is NULL
 * for a package. Fails where two that differ fit equally well, or the nearest is broken. */
bool search_unit(struct design *design, const struct hdl_file *from, const char *name,
                 const struct hdl_instance *instance, struct hdl_unit **found,
                 struct pnl_error *error);

/* The one file that defines a macro, or NULL. `others` gets the candidates where there are more. */
struct hdl_file *search_macro(struct design *design, const struct hdl_file *from, const char *name,
                              struct names *others);
