// pnl_cell_pll.svh: the oscillator of every PLL model.
//
// The including module declares `Outputs`, the nets `reference`, `halt` and `settings` (a change
// of which makes the PLL lock anew), and a task `plan` that calls `limit` and `set_output`. It
// gets `clocks` and `has_lock`.
//
// Each output edge has a place counted in input periods, and its time is taken from the latest
// input edge. So rounding never adds up, and the outputs stay locked to any input. One process
// makes all outputs, so edges that belong together fall into one time step.

// In Verilator 5.006 the delays of an inlined module take its parent's time unit.
/* verilator no_inline_module */

localparam int StartEdges = 64, LockEdges = 128;

string              path;
real                first_ps, last_ps, mean_ps, edges = 0.0, input_mhz;
real                period[Outputs], high[Outputs], phase[Outputs], cycle[Outputs], due[Outputs];
logic [Outputs-1:0] levels = '0;
logic [31:0]        settings_q = '0;
logic               steady = 0, running = 0, settled = 0;
int                 attempt = 0;

wire [Outputs-1:0] clocks = halt ? '0 : levels;
wire               has_lock = settled && running && !halt;

initial $sformat(path, "%m");

task automatic limit(input string what, input real value, input real least, input real most);
  if (value < least * 0.9999 || value > most * 1.0001)
    $display("panelsim: pll-range: %s: %s is %0g, outside %0g to %0g", path, what, value, least, most);
endtask

task automatic expect_input(input real mhz);
  if (mhz > 0.0 && (input_mhz < 0.9 * mhz || input_mhz > 1.1 * mhz))
    $display("panelsim: pll-input: %s: set up for %.6f MHz, gets %.6f MHz", path, mhz, input_mhz);
endtask

task automatic not_modelled(input string what);
  $display("panelsim: cell-setting: %s: %s is not modelled", path, what);
endtask

// An output that nothing reads costs as much time as any other; +pnl_unused=PORT, stops it.
function automatic logic unused(input string port);
  string option;
  option = {"pnl_unused=", port, ","};
  unused = $test$plusargs(option) != 0;
endfunction

// `length` and `delay` are in input periods.
task automatic set_output(input int n, input real length, input real duty, input real delay);
  period[n] = length;
  high[n]   = length * duty;
  phase[n]  = length > 0.0 ? delay - length * $floor(delay / length + 1e-9) : 0.0;
endtask

always @(posedge reference or posedge halt) begin : measure
  real gap_ps;
  gap_ps = $realtime - last_ps;
  if (halt || settings !== settings_q ||
      edges >= 2.0 && (gap_ps > 1.05 * mean_ps || gap_ps < 0.95 * mean_ps)) begin
    edges   = 0.0;
    attempt = attempt + 1;
  end
  settings_q = settings;
  last_ps    = $realtime;
  if (edges == 0.0) first_ps = last_ps;
  else mean_ps = (last_ps - first_ps) / edges;
  if (!halt) edges = edges + 1.0;
  steady  <= edges >= StartEdges;
  settled <= edges >= LockEdges;
end

always begin : oscillate
  real                place, start, lead_ps, slack;
  longint             wait_ps;
  int                 this_attempt;
  logic [Outputs-1:0] next;
  wait (steady);
  this_attempt = attempt;
  input_mhz    = 1e6 / mean_ps;
  for (int n = 0; n < Outputs; n++) period[n] = 0.0;
  plan();
  // Where the input's edges are rounded, the outputs lead them a little, so that an edge shared
  // with the input is not sometimes before it and sometimes after.
  lead_ps = mean_ps == $floor(mean_ps) ? 0.0 : 2.0;
  slack   = 0.25 / mean_ps;
  start   = edges;
  for (int n = 0; n < Outputs; n++) begin
    cycle[n] = 0.0;
    due[n]   = period[n] > 0.0 ? start + phase[n] : 1e300;
  end
  running = 1;
  while (attempt == this_attempt) begin
    place = edges + 64.0;
    for (int n = 0; n < Outputs; n++) if (due[n] < place) place = due[n];
    wait_ps = longint'(last_ps + (place - edges + 1.0) * mean_ps - lead_ps - $realtime);
    if (wait_ps < 1) wait_ps = 1;
    /* verilator lint_off ZERODLY */
    #(wait_ps);
    /* verilator lint_on ZERODLY */
    next = levels;
    for (int n = 0; n < Outputs; n++)
      if (due[n] <= place + slack) begin
        if (next[n]) cycle[n] = cycle[n] + 1.0;
        next[n] = !next[n];
        due[n]  = start + phase[n] + cycle[n] * period[n] + (next[n] ? high[n] : 0.0);
      end
    if ($realtime - last_ps > 4.0 * mean_ps) this_attempt = -1;  // The input has stopped.
    else if (attempt == this_attempt) levels = next;
  end
  levels  = '0;
  running = 0;
  if (this_attempt < 0) wait (!steady);
  else #1;
end
