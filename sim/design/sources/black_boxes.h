/* black_boxes.h: empty modules that only declare a vendor's cell, as some generators write them. */
#pragma once
#include "design.h"

/* Blanks those for which there is a model, so that the model is used. Unless a project file lists
 * the file, only those that it instantiates itself count: a file of stubs is the user's choice. */
void black_boxes_blank(struct design *design, struct hdl_file *file);
