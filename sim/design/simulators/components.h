/* components.h: generates substitutes for the vendors' VHDL packages, such as
 * unisim.vcomponents. */
#pragma once
#include "design/sources/design.h"

/* Declares the Verilog modules that the VHDL uses without declaring them. */
#define COMPONENTS_PACKAGE "pnl_components"
/* Declares those that it names with their library. */
#define MODULES_PACKAGE "pnl_modules"
#define ATTRIBUTES_PACKAGE "pnl_attributes"

/* The text of the three. */
const char *components_packages(struct pool *pool, struct design *design);
