// altsyncram.sv: Intel block RAM and ROM.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module altsyncram #(
  parameter operation_mode = "BIDIR_DUAL_PORT", init_file = "UNUSED", init_file_layout = "UNUSED",
  parameter width_a = 1, widthad_a = 1, numwords_a = 0, width_byteena_a = 1,
  parameter width_b = 1, widthad_b = 1, numwords_b = 0, width_byteena_b = 1,
  parameter outdata_reg_a = "UNREGISTERED", outdata_aclr_a = "NONE", address_aclr_a = "NONE",
  parameter outdata_reg_b = "UNREGISTERED", outdata_aclr_b = "NONE", address_aclr_b = "NONE",
  parameter address_reg_b = "CLOCK1",
  parameter clock_enable_input_a = "NORMAL", clock_enable_output_a = "NORMAL",
  parameter clock_enable_input_b = "NORMAL", clock_enable_output_b = "NORMAL",
  parameter read_during_write_mode_port_a = "NEW_DATA_NO_NBE_READ",
  parameter read_during_write_mode_port_b = "NEW_DATA_NO_NBE_READ",
  // Some values of these are not modelled, and are reported.
  parameter read_during_write_mode_mixed_ports = "DONT_CARE", ecc_pipeline_stage_enabled = "FALSE",
  parameter clock_enable_core_a = "USE_INPUT_CLKEN", clock_enable_core_b = "USE_INPUT_CLKEN",
  parameter indata_aclr_a = "NONE", wrcontrol_aclr_a = "NONE", byteena_aclr_a = "NONE",
  parameter indata_aclr_b = "NONE", wrcontrol_aclr_b = "NONE", byteena_aclr_b = "NONE",
  parameter rdcontrol_aclr_b = "NONE",
  // The rest are accepted and ignored. All of B's inputs have the clock of its address.
  parameter rdcontrol_reg_b = "CLOCK1", indata_reg_b = "CLOCK1", byteena_reg_b = "CLOCK1",
  parameter wrcontrol_wraddress_reg_b = "CLOCK1", byte_size = 0, enable_ecc = "FALSE",
  parameter width_eccstatus = 3, ram_block_type = "AUTO", maximum_depth = 0,
  parameter intended_device_family = "Stratix", implement_in_les = "OFF",
  parameter power_up_uninitialized = "FALSE", lpm_hint = "UNUSED", lpm_type = "altsyncram"
) (
  input  `PNL_OPEN_0                wren_a, wren_b,
  input  `PNL_OPEN_1(rden_a),
  input  `PNL_OPEN_1(rden_b),
  input  wire [width_a-1:0]         data_a,
  input  wire [width_b-1:0]         data_b,
  input  wire [widthad_a-1:0]       address_a,
  input  wire [widthad_b-1:0]       address_b,
  input  wire                       clock0, clock1,
  input  `PNL_OPEN_1(clocken0),
  input  `PNL_OPEN_1(clocken1),
  input  `PNL_OPEN_1(clocken2),
  input  `PNL_OPEN_1(clocken3),
  input  `PNL_OPEN_0                aclr0, aclr1,
  input  `PNL_OPEN_ONES(byteena_a, width_byteena_a),
  input  `PNL_OPEN_ONES(byteena_b, width_byteena_b),
  input  `PNL_OPEN_0                addressstall_a, addressstall_b,
  output wire [width_a-1:0]         q_a,
  output wire [width_b-1:0]         q_b,
  output wire [width_eccstatus-1:0] eccstatus
);
  timeunit 1ps;
  timeprecision 1ps;
  `include "pnl_cell_ram.svh"
  `include "pnl_cell_upper.svh"
  localparam logic [255:0] Mode = upper(operation_mode), Layout = upper(init_file_layout);
  localparam bit Simple = Mode == "DUAL_PORT", Bidirectional = Mode == "BIDIR_DUAL_PORT";
  localparam bit HasB = Simple || Bidirectional;
  localparam int Row = wider(width_a, HasB ? width_b : 0);
  localparam int Rows = (wider(width_a << widthad_a, HasB ? width_b << widthad_b : 0) + Row - 1) / Row;

  for (genvar p = 0; p < 2; p++) begin : g_port
    localparam int Width = p ? width_b : width_a, Lanes = p ? width_byteena_b : width_byteena_a;
    localparam logic [255:0] InputClock = p ? upper(address_reg_b) : "CLOCK0";
    localparam logic [255:0] OutputClock = upper(p ? outdata_reg_b : outdata_reg_a);
    localparam logic [255:0] InputEnable = upper(p ? clock_enable_input_b : clock_enable_input_a);
    localparam logic [255:0] CoreEnable = upper(p ? clock_enable_core_b : clock_enable_core_a);
    localparam logic [255:0] OutputEnable = upper(p ? clock_enable_output_b : clock_enable_output_a);
    localparam logic [255:0] AddressClear = upper(p ? address_aclr_b : address_aclr_a);
    localparam logic [255:0] OutputClear = upper(p ? outdata_aclr_b : outdata_aclr_a);
    localparam bit In1 = InputClock == "CLOCK1", Out1 = OutputClock == "CLOCK1";

    wire clk = In1 ? clock1 : clock0, register_clk = Out1 ? clock1 : clock0;
    wire enable = (InputEnable == "BYPASS" ? 1'b1
                   : InputEnable == "ALTERNATE" ? (In1 ? clocken3 : clocken2)
                   : (In1 ? clocken1 : clocken0)) !== 1'b0;
    wire register_enable = (OutputEnable == "BYPASS" ? 1'b1
                            : OutputEnable == "ALTERNATE" ? (Out1 ? clocken3 : clocken2)
                            : (Out1 ? clocken1 : clocken0)) !== 1'b0;
    wire clear_address = (AddressClear == "CLEAR0" && aclr0 || AddressClear == "CLEAR1" && aclr1) === 1'b1;
    wire clear = (OutputClear == "CLEAR0" && aclr0 || OutputClear == "CLEAR1" && aclr1) === 1'b1;
    wire read = enable && (p ? rden_b : rden_a) !== 1'b0;

    logic [31:0] address_q = '0;
    wire  [31:0] address = clear_address ? '0
                         : (p ? addressstall_b : addressstall_a) === 1'b1 ? address_q
                         : p ? address_b : address_a;
    wire  [31:0] first_bit = address * Width;
    always @(posedge clk) if (enable) address_q <= address;

    wire [Lanes-1:0] bytes = p ? byteena_b : byteena_a;
    wire [Lanes-1:0] write;
    for (genvar n = 0; n < Lanes; n++) begin : g_lane
      assign write[n] = enable && (p ? wren_b : wren_a) === 1'b1 && bytes[n] !== 1'b0;
    end

    initial
      if (p == 0 || HasB) begin
        if (InputClock != "CLOCK0" && !In1)
          $display("panelsim: cell-setting: %m: address_reg_b must be CLOCK0 or CLOCK1");
        if (OutputClock != "CLOCK0" && !Out1 && OutputClock != "UNREGISTERED" && OutputClock != "UNUSED")
          $display("panelsim: cell-setting: %m: outdata_reg must be CLOCK0, CLOCK1 or UNREGISTERED");
        if (CoreEnable != "USE_INPUT_CLKEN" && CoreEnable != InputEnable)
          $display("panelsim: cell-setting: %m: a clock_enable_core of its own is not modelled");
        if (Row % Width != 0 || Width % Lanes != 0)
          $display("panelsim: cell-setting: %m: the widths of the ports and bytes do not divide");
      end
  end

  function automatic bit is_clock(input [255:0] setting);
    is_clock = upper(setting) == "CLOCK0" || upper(setting) == "CLOCK1";
  endfunction

  localparam logic [1:0] Registered = {is_clock(outdata_reg_b), is_clock(outdata_reg_a)};
  wire [1:0]     clear = {g_port[1].clear, g_port[0].clear};
  wire [Row-1:0] a_in = data_a, b_in = data_b;
  wire [Row-1:0] a_out, b_out;
  assign q_a       = a_out;
  assign q_b       = b_out;
  assign eccstatus = '0;

  pnl_cell_ram #(
    .ROW(Row), .ROWS(Rows), .REGISTERED(Registered), .ASYNC(2'b11),
    .READ_A(Simple ? 0 : width_a), .WRITE_A(Mode == "ROM" ? 0 : width_a), .LANES_A(width_byteena_a),
    .READ_B(HasB ? width_b : 0), .WRITE_B(Bidirectional ? width_b : 0), .LANES_B(width_byteena_b),
    .WRITE_FIRST({upper(read_during_write_mode_port_b) != "OLD_DATA",
                  upper(read_during_write_mode_port_a) != "OLD_DATA"})
  ) u_rows (
    .a_clk_i(g_port[0].clk), .a_address_i(g_port[0].first_bit), .a_write_i(g_port[0].write),
    .b_clk_i(g_port[1].clk), .b_address_i(g_port[1].first_bit), .b_write_i(g_port[1].write),
    .a_data_i(a_in), .a_register_clk_i(g_port[0].register_clk), .a_data_o(a_out),
    .b_data_i(b_in), .b_register_clk_i(g_port[1].register_clk), .b_data_o(b_out),
    .read_i({g_port[1].read, g_port[0].read}), .reset_i(clear & ~Registered),
    .register_enable_i({g_port[1].register_enable, g_port[0].register_enable}),
    .register_reset_i(clear));

  localparam bit HasFile = init_file != "" && upper(init_file) != "UNUSED";
  localparam int Word = HasB && (Layout == "PORT_B" || Simple && Layout != "PORT_A") ? width_b : width_a;
  localparam int InRow = Row / Word;
  pnl_cell_intel_file #(.FILE(init_file), .WIDTH(Word), .DEPTH(HasFile ? Rows * InRow : 2)) u_file ();
  initial
    if (HasFile) begin
      u_file.read;
      for (int n = 0; n < Rows * InRow; n++) u_rows.rows[n/InRow][n%InRow*Word+:Word] = u_file.words[n];
    end else begin
      for (int n = 0; n < Rows; n++) u_rows.rows[n] = '0;
    end

  function automatic bit is_clear(input [255:0] setting);
    is_clear = upper(setting) == "CLEAR0" || upper(setting) == "CLEAR1";
  endfunction

  localparam bit ClearsInputs = is_clear(indata_aclr_a) || is_clear(wrcontrol_aclr_a) ||
      is_clear(byteena_aclr_a) || is_clear(indata_aclr_b) || is_clear(wrcontrol_aclr_b) ||
      is_clear(byteena_aclr_b) || is_clear(rdcontrol_aclr_b);
  localparam bit ForwardsWrites = HasB && upper(read_during_write_mode_mixed_ports) == "NEW_DATA";
  localparam bit DelaysForEcc = upper(ecc_pipeline_stage_enabled) == "TRUE";

  initial begin
    if (!HasB && Mode != "ROM" && Mode != "SINGLE_PORT")
      $display("panelsim: cell-setting: %m: operation_mode %0s is not modelled", operation_mode);
    if (ClearsInputs)
      $display("panelsim: cell-setting: %m: clears of the data and control inputs are not modelled");
    if (ForwardsWrites)
      $display("panelsim: cell-setting: %m: NEW_DATA between the ports is not modelled");
    if (DelaysForEcc) $display("panelsim: cell-setting: %m: the ECC pipeline stage is not modelled");
  end
endmodule
