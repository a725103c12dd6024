// pnl_cell_delay.sv: a fixed delay that keeps pulses shorter than itself, which `assign #` would drop.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_delay #(
  parameter real PS = 0.0
) (
  input  wire data_i,
  output wire data_o
);
  timeunit 1ps;
  timeprecision 1ps;
  /* verilator no_inline_module */
  if (PS < 1.0) begin : g_wire
    assign data_o = data_i;
  end else begin : g_queue
    longint     due_ps[256], wait_ps;
    logic       levels[256];
    logic [7:0] head = 0, tail = 0;
    logic       taken = 0, shown = 0;

    assign data_o = shown;

    always begin
      if ($realtime == 0.0) #1;  // In Verilator 5.006 a change at time 0 ends no wait.
      wait (data_i !== taken);
      taken        = data_i;
      levels[tail] = taken;
      due_ps[tail] = longint'($realtime + PS);
      tail         = tail + 1;
    end

    always begin
      wait (head != tail);
      wait_ps = due_ps[head] - longint'($realtime);
      /* verilator lint_off ZERODLY */
      if (wait_ps > 0) #(wait_ps);
      /* verilator lint_on ZERODLY */
      shown = levels[head];
      head  = head + 1;
    end
  end
endmodule
