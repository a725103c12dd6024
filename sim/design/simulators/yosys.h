/* yosys.h: reads a design with Yosys. Nothing is mapped to a device, and our cells stay instances.
 */
#pragma once
#include "tools.h"

#define YOSYS_MACROS "SYNTHESIS YOSYS"

/* Its limit of processor time, and that where the source can be simulated instead. */
enum { YOSYS_SECONDS = 120, YOSYS_SECONDS_FOR_RACE = 30 };

/* Fails if Yosys is missing or too old. */
bool yosys_is_usable(struct build *build, struct pnl_error *error);

/* The folder with its cell libraries, or NULL if it is not usable. */
const char *yosys_data_folder(struct build *build);

/* Replaces the design's own files in `verilog` by the netlist that Yosys writes of them, and sets
 * build->folder to where its memory files are. */
bool yosys_convert(struct build *build, struct verilog *verilog, unsigned seconds,
                   const char **refusal, struct pnl_error *error);

/* The names that its last run made wires of, because nothing declares them. */
struct names yosys_implicit_names(struct build *build);

/* Writes the design, flat and with its plain logic split into bits, to this workspace file. */
#define YOSYS_JSON "pnl_flat.json"
bool yosys_write_json(struct build *build, const struct verilog *verilog, const char **refusal,
                      struct pnl_error *error);
