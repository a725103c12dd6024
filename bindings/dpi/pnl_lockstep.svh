// pnl_lockstep.svh: the body of every lockstep module. The module first defines Module, Width,
// model_parameters(), and sample(), which returns the ports in the order of pnl_model_port().
// tests/unit/test_port_lists.c compares the ports, Width and sample() with that table.
chandle handle = null;
string  name;

initial begin
  name = pnl_dpi_pkg::instance_name(NAME, $sformatf("%m"));
  handle = pnl_dpi_pkg::pnl_dpi_lockstep_open(name, Module, model_parameters(), IGNORE, Width, LATENCY);
  if (handle == null) $fatal(1, "panelsim: %s cannot start", name);
end

// Samples the ports as they were before the edge. XNOR with itself finds the bits that are x or z.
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
