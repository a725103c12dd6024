// pnl_ice40_io.svh: the body of SB_IO and SB_GB_IO.
localparam logic [5:0] Type = 6'(PIN_TYPE);

wire  enable = CLOCK_ENABLE !== 1'b0;
wire  out_clk = OUTPUT_CLK ^ NEG_TRIGGER[0], in_clk = INPUT_CLK ^ NEG_TRIGGER[0];
logic first_q = 0, drive_q = 0, out_enable_q = 0;
logic rising_q = 0, falling_q = 0, in_enable_q = 0;
wire  data;
wire  taken = Type[0] ? PACKAGE_PIN : rising_q;

always @(posedge out_clk) begin
  out_enable_q <= enable;
  if (enable) {first_q, drive_q} <= {D_OUT_0, OUTPUT_ENABLE};
end

if (Type[3:2] == 2'b00) begin : g_ddr
  // D_OUT_1 is sampled on the falling edge. One register shows both bits, so there is no glitch.
  logic second_q = 0, shown_q = 0;
  always @(posedge out_clk or negedge out_clk)
    if (out_clk) shown_q <= enable ? D_OUT_0 : first_q;
    else {second_q, shown_q} <= {2{out_enable_q ? D_OUT_1 : second_q}};
  assign data = shown_q;
end else begin : g_single
  assign data = Type[3:2] == 2'b10 ? D_OUT_0 : first_q ^ Type[3];
end

if (Type[5:4] == 2'b01) begin : g_driven
  assign PACKAGE_PIN = data;
end else if (Type[5]) begin : g_tristate
  assign PACKAGE_PIN = (Type[4] ? drive_q : OUTPUT_ENABLE) ? data : 1'bz;
end

always @(posedge in_clk) begin
  in_enable_q <= enable;
  if (enable) rising_q <= PACKAGE_PIN;
end
always @(negedge in_clk) if (in_enable_q) falling_q <= PACKAGE_PIN;
assign D_IN_1 = falling_q;

if (Type[1]) begin : g_latched
  logic held_q = 0;
  always @(posedge LATCH_INPUT_VALUE) held_q <= taken;
  assign D_IN_0 = LATCH_INPUT_VALUE === 1'b1 ? held_q : taken;
end else begin : g_open
  assign D_IN_0 = taken;
end
