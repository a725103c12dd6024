// pnl_source.svh: opens and closes a source. The module first defines Stream, Bpc and
// StepsPerClock.
chandle handle = null;
string  name;

initial begin
  name = pnl_dpi_pkg::instance_name(NAME, $sformatf("%m"));
  handle = pnl_dpi_pkg::pnl_dpi_source_open(
    name, pnl_dpi_pkg::setting(name, "panel", PANEL), pnl_dpi_pkg::setting(name, "options", OPTIONS),
    pnl_dpi_pkg::setting(name, "faults", FAULTS), Stream, Bpc);
  if (handle == null) $fatal(1, "panelsim: %s cannot start", name);
end

// The rate that clk_i should have; 0 until the initial blocks have run.
function automatic real clock_hz();
  if (handle == null) return 0.0;
  return pnl_dpi_pkg::pnl_dpi_source_rate(handle) / StepsPerClock;
endfunction

final if (handle != null) pnl_dpi_pkg::pnl_dpi_source_close(handle);
