// pnl_dpi_pkg.sv: what the monitors and sources share. imports.h describes the imports.
package pnl_dpi_pkg;
  timeunit 1ps;
  timeprecision 1ps;

  /* verilator lint_off UNUSEDPARAM */
  localparam int Pixel = 0, Lvds = 1, Edp = 2, Edp10 = 3;
  localparam int NoHs = 1, NoVs = 2, Dual = 4, SecondClock = 8;
  /* verilator lint_on UNUSEDPARAM */

  import "DPI-C" function chandle pnl_dpi_monitor_open(
    string name, string panel, string options, int stream, int width, int wiring);
  import "DPI-C" function int pnl_dpi_monitor_rgb(
    chandle monitor, longint time_ps, int levels, int rgb, int unknown);
  import "DPI-C" function int pnl_dpi_monitor_lvds(
    chandle monitor, longint time_ps, int pins, int unknown);
  import "DPI-C" function int pnl_dpi_monitor_edp(
    chandle monitor, longint time_ps, int index, int count, longint symbols, int unknown);
  import "DPI-C" function int pnl_dpi_monitor_close(chandle monitor, longint time_ps);

  import "DPI-C" function chandle pnl_dpi_source_open(
    string name, string panel, string options, string faults, int stream, int bpc);
  import "DPI-C" function real pnl_dpi_source_rate(chandle source);
  import "DPI-C" function longint pnl_dpi_source_next(chandle source);
  import "DPI-C" function void pnl_dpi_source_close(chandle source);

  typedef bit [1279:0] ports_t;
  import "DPI-C" function chandle pnl_dpi_lockstep_open(
    string name, string module_name, string parameters, string ignored, int width, int latency);
  import "DPI-C" function int pnl_dpi_lockstep_edge(
    chandle lockstep, longint time_ps, int clock, ports_t ports, ports_t unknown);
  import "DPI-C" function int pnl_dpi_lockstep_close(chandle lockstep);

  // A failure ends the simulation only once every monitor has written its report.
  /* verilator lint_off UNUSEDSIGNAL */
  int open_monitors = 0, failed_monitors = 0;
  /* verilator lint_on UNUSEDSIGNAL */

  // The NAME parameter if given, else the instance path without Verilator's "TOP." prefix.
  function automatic string instance_name(string given, string path);
    if (given != "") return given;
    return path.substr(0, 3) == "TOP." ? path.substr(4, path.len() - 1) : path;
  endfunction

  // The plusarg +NAME.KEY=VALUE wins over the parameter.
  function automatic string setting(string name, string key, string parameter_value);
    string value;
    if ($value$plusargs({name, ".", key, "=%s"}, value) != 0) return value;
    return parameter_value;
  endfunction
endpackage
