// scfifo.sv: Intel FIFO with one clock.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module scfifo #(
  parameter lpm_width = 1, lpm_widthu = 1, lpm_numwords = 2, lpm_showahead = "OFF",
  parameter underflow_checking = "ON", overflow_checking = "ON", allow_rwcycle_when_full = "OFF",
  parameter use_eab = "ON", add_ram_output_register = "OFF",
  parameter almost_full_value = 0, almost_empty_value = 0,
  // The rest are accepted and ignored.
  parameter intended_device_family = "Stratix", maximum_depth = 0, enable_ecc = "FALSE",
  parameter ram_block_type = "AUTO", lpm_type = "scfifo", lpm_hint = "USE_EAB=ON"
) (
  input  wire [lpm_width-1:0]  data,
  input  wire                  clock, wrreq, rdreq,
  input  `PNL_OPEN_0           aclr, sclr,
  output wire [lpm_width-1:0]  q,
  output wire [1:0]            eccstatus,
  output wire [lpm_widthu-1:0] usedw,
  output wire                  full, empty, almost_full, almost_empty
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_upper.svh"
  localparam bit ShowAhead = upper(lpm_showahead) == "ON";
  localparam bit Registered = upper(add_ram_output_register) == "ON";
  localparam bit Underflows = upper(underflow_checking) == "OFF";
  localparam bit Overflows = upper(overflow_checking) == "OFF";
  localparam bit SwapsWhenFull = upper(allow_rwcycle_when_full) == "ON";
  // The clocks after a write until its word can be read.
  localparam int Delay = upper(use_eab) == "OFF" ? 0 : 0 + ShowAhead + Registered;

  logic [2:0][31:0] written_q = '0;  // The count of words, now and on earlier clocks
  logic [31:0]      taken_q = '0;
  logic             cleared_q = 0;
  wire  [31:0]      used = written_q[0] - taken_q;
  wire              clear = aclr === 1'b1;
  wire              read = rdreq === 1'b1 && (!empty || Underflows);
  wire              write = wrreq === 1'b1 && (!full || Overflows || SwapsWhenFull && read);

  always @(posedge clock) cleared_q <= sclr === 1'b1;
  always @(posedge clock or posedge clear)
    if (clear || sclr === 1'b1) begin
      written_q <= '0;
      taken_q   <= '0;
    end else begin
      written_q <= {written_q[1:0], written_q[0] + write};
      taken_q   <= taken_q + read;
    end

  assign usedw        = used;
  assign full         = used == lpm_numwords;
  assign empty        = written_q[Delay] == taken_q;
  assign almost_full  = $signed(used) >= almost_full_value;
  assign almost_empty = $signed(used) < almost_empty_value;
  assign eccstatus    = '0;

  pnl_cell_fifo_ram #(
    .WRITE(lpm_width), .READ(lpm_width), .BITS(lpm_width << lpm_widthu), .SHOW_AHEAD(ShowAhead)
  ) u_ram (
    .write_clk_i(clock), .write_i(write), .written_i(written_q[0]), .data_i(data),
    .read_clk_i(clock), .read_i(read), .taken_i(taken_q), .data_o(q), .clear_i(clear || cleared_q));
endmodule
