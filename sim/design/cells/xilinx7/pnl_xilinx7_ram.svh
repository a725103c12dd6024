// pnl_xilinx7_ram.svh: the body of RAMB18E1 and RAMB36E1, which set Bytes, the data bytes of a port,
// and `selected`. In SDP mode A reads and B writes, and the widest word takes the pins of both.
`include "pnl_cell_amd_ram_contents.svh"
localparam int Pins = 8 * Bytes;
localparam bit Simple = RAM_MODE == "SDP";
localparam bit WideRead = Simple && READ_WIDTH_A == 18 * Bytes;
localparam bit WideWrite = Simple && WRITE_WIDTH_B == 18 * Bytes;

function automatic [71:0] a_value(input [35:0] a, input [35:0] b);
  a_value = WideRead ? {b[Pins+:Bytes], a[Pins+:Bytes], b[Pins-1:0], a[Pins-1:0]} : a;
endfunction

wire       a_clk = CLKARDCLK ^ 1'(IS_CLKARDCLK_INVERTED), b_clk = CLKBWRCLK ^ 1'(IS_CLKBWRCLK_INVERTED);
wire [1:0] enable = {ENBWREN, ENARDEN} ^ {1'(IS_ENBWREN_INVERTED), 1'(IS_ENARDEN_INVERTED)};
wire [1:0] reset = {RSTRAMB, RSTRAMARSTRAM} ^ {1'(IS_RSTRAMB_INVERTED), 1'(IS_RSTRAMARSTRAM_INVERTED)};
wire [1:0] register_enable = {REGCEB !== 1'b0, REGCEAREGCE !== 1'b0};
wire [1:0] register_reset =
    ({RSTREGB, RSTREGARSTREG} ^ {1'(IS_RSTREGB_INVERTED), 1'(IS_RSTREGARSTREG_INVERTED)}) &
    (register_enable | {RSTREG_PRIORITY_B != "REGCE", RSTREG_PRIORITY_A != "REGCE"});
wire [63:0] a_data, b_data;
wire [7:0]  a_parity, b_parity;

wire [2*Pins-1:0] data = WideRead ? a_data : {b_data[Pins-1:0], a_data[Pins-1:0]};
assign {DOPBDOP, DOPADOP} = WideRead ? a_parity : {b_parity[Bytes-1:0], a_parity[Bytes-1:0]};

pnl_cell_amd_ram #(
  .KBITS(Pins), .WIDEST(Simple ? 18 * Bytes : 9 * Bytes),
  .READ_A(READ_WIDTH_A), .WRITE_A(Simple ? 0 : WRITE_WIDTH_A), .WRITE_MODE_A(WRITE_MODE_A),
  .READ_B(Simple ? 0 : READ_WIDTH_B), .WRITE_B(WRITE_WIDTH_B), .WRITE_MODE_B(WRITE_MODE_B),
  .INIT_A(a_value(INIT_A, INIT_B)), .SRVAL_A(a_value(SRVAL_A, SRVAL_B)),
  .INIT_B(INIT_B), .SRVAL_B(SRVAL_B), .REGISTERED({DOB_REG == 1, DOA_REG == 1}),
  .INIT(Init), .INITP(InitParity), .INIT_FILE(INIT_FILE)
) u_ram (
  .a_clk_i(a_clk), .a_address_i(15'(ADDRARDADDR)), .a_write_i(8'(WEA)),
  .a_data_i(64'(DIADI)), .a_parity_i(8'(DIPADIP)), .a_data_o(a_data), .a_parity_o(a_parity),
  .b_clk_i(b_clk), .b_address_i(15'(ADDRBWRADDR)), .b_write_i(8'(WEBWE)),
  .b_data_i(WideWrite ? 64'({DIBDI, DIADI}) : 64'(DIBDI)), .b_data_o(b_data),
  .b_parity_i(WideWrite ? 8'({DIPBDIP, DIPADIP}) : 8'(DIPBDIP)), .b_parity_o(b_parity),
  .enable_i(enable & selected), .reset_i(reset & enable & selected),
  .register_enable_i(register_enable), .register_reset_i(register_reset));

initial
  if (!Simple && RAM_MODE != "TDP") $display("panelsim: cell-setting: %m: RAM_MODE must be TDP or SDP");
