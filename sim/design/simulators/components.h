/* components.h: generates a substitute for a vendor's VHDL package, such as unisim.vcomponents. */
#pragma once
#include "design/sources/design.h"

/* A package that declares the Verilog modules which the VHDL uses without declaring them. */
const char *components_package(struct pool *pool, const struct design *design, const char *name);
