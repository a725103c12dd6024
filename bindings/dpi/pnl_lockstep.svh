// pnl_lockstep.svh: the body of a lockstep module. Included in each, after Module, Width, and the
// functions model_parameters() and sample(), which has the ports in the order of pnl_model_port().
chandle handle = null;
string  name;

initial begin
  name = pnl_dpi_pkg::instance_name(NAME, $sformatf("%m"));
  handle = pnl_dpi_pkg::pnl_dpi_lockstep_open(name, Module, model_parameters(), IGNORE, Width, LATENCY);
  if (handle == null) $fatal(1, "panelsim: %s cannot start", name);
end

// What the ports held before the edge. A bit that is x or z is not known to equal itself.
function automatic void take_edge(int clock);
  bit [Width-1:0] levels, known;
  levels = sample();
  known  = sample() ~^ sample();
  if (handle == null) return;
  if (pnl_dpi_pkg::pnl_dpi_lockstep_edge(handle, $time, clock, pnl_dpi_pkg::ports_t'(levels),
                                         pnl_dpi_pkg::ports_t'(Width'(~known))) == 0)
    $fatal(1, "panelsim: %s differs from the model", name);
endfunction

final
  if (handle != null) begin
    if (pnl_dpi_pkg::pnl_dpi_lockstep_close(handle) == 0) $fatal(1, "panelsim: %s failed", name);
  end
