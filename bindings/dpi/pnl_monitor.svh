// pnl_monitor.svh: opens and closes a monitor. The module first defines Stream, Width and Wiring.
chandle handle = null;
string  name;
int     status = 2;

initial begin
  name = pnl_dpi_pkg::instance_name(NAME, $sformatf("%m"));
  handle = pnl_dpi_pkg::pnl_dpi_monitor_open(
    name, pnl_dpi_pkg::setting(name, "panel", PANEL), pnl_dpi_pkg::setting(name, "options", OPTIONS),
    Stream, Width, Wiring);
  if (handle == null) $fatal(1, "panelsim: %s cannot start", name);
  pnl_dpi_pkg::open_monitors++;
end

// Writes and prints the report, once. 0: passed; 1: failed; 2: it could not be written.
function automatic int finish();
  if (handle != null) begin
    status = pnl_dpi_pkg::pnl_dpi_monitor_close(handle, $time);
    handle = null;
    pnl_dpi_pkg::open_monitors--;
  end
  return status;
endfunction

// If the bench never called finish(), a failing verdict fails the simulation.
final begin
  if (handle != null) begin
    if (finish() != 0) pnl_dpi_pkg::failed_monitors++;
    if (pnl_dpi_pkg::open_monitors == 0 && pnl_dpi_pkg::failed_monitors != 0)
      $fatal(1, "panelsim: %0d of the monitors failed", pnl_dpi_pkg::failed_monitors);
  end
end
