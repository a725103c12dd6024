// pnl_cell_gowin_clock_select.sv: Gowin's multiplexer of four clocks. With force_i it changes over at once.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_gowin_clock_select #(
  parameter MODE = "RISING"
) (
  input  wire [3:0]  clk_i, select_i,
  input  wire        force_i,
  output wire        clk_o
);
  timeunit 1ps;
  timeprecision 1ps;
  // The modes are RISING, FALLING, GND, VCC, and for each clock n, CLKn, CLKn_GND and CLKn_VCC.
  localparam logic [63:0] Mode = MODE;
  localparam Fixed = Mode[63:8] == "CLK", Gated = Mode[63:40] == "CLK";
  localparam Idle = Mode == "RISING" || Mode[23:0] == "VCC";
  localparam logic [3:0] Usable = Gated ? 1 << Mode[33:32] : Mode == "GND" || Mode == "VCC" ? 0 : 15;
  wire clk;

  pnl_cell_clock_select #(.CLOCKS(4), .IDLE(Idle)) u_select (
    .clk_i(clk_i), .select_i(select_i & Usable), .clk_o(clk));
  assign clk_o = force_i ? |(clk_i & select_i) : Fixed ? clk_i[Mode[1:0]] : clk;
endmodule
