// memories_tb.sv: what Yosys's mapping does not reach: output registers, resets, selects, contents
// in text and in files, Intel's cells and AMD's macros. Expected values follow the vendors' layouts.
module memories_tb;
  timeunit 1ns;
  timeprecision 1ps;
  logic        clk = 0, rst = 0, we = 0, oce = 1, select = 1;
  logic [3:0]  at = 0;
  logic [35:0] in = 0;

  task automatic tick;
    #1 clk = 1;
    #1 clk = 0;
  endtask

  task automatic check(input string name, input [63:0] got, wanted);
    if (got === wanted) $display("ok %0s", name);
    else $display("WRONG %0s: %h, not %h", name, got, wanted);
  endtask

  wire [31:0] prom, sdpb;
  wire [35:0] promx9;
  wire [17:0] dpb;
  pROM #(.BIT_WIDTH(8), .READ_MODE(1'b1), .RESET_MODE("ASYNC"), .INIT_RAM_01(256'hc3b2a1)) u_prom (
    .DO(prom), .CLK(clk), .CE(1'b1), .OCE(oce), .RESET(rst), .AD({7'd2, at, 3'd0}));
  pROMX9 #(.BIT_WIDTH(9), .INIT_RAM_00({261'd0, 9'h155, 9'h1a0, 9'h001})) u_promx9 (
    .DO(promx9), .CLK(clk), .RESET(rst), .AD({7'd0, at, 3'd0}));
  SDPB #(.BIT_WIDTH_0(16), .BIT_WIDTH_1(32), .BLK_SEL_0(3'b001)) u_sdpb (
    .DO(sdpb), .DI(in[31:0]), .CLKA(clk), .CLKB(clk), .CEA(we), .CEB(1'b1), .BLKSELA({2'b0, select}),
    .BLKSELB(3'b0), .ADA({6'd0, at, 4'b0010}), .ADB(14'd0), .RESETB(1'b0));
  DPX9B #(.BIT_WIDTH_0(9), .BIT_WIDTH_1(18)) u_dpb (
    .DIA(in[17:0]), .DOB(dpb), .CLKA(clk), .CLKB(clk), .WREA(we), .BLKSELA(3'b0), .BLKSELB(3'b0),
    .ADA({7'd0, at, 3'd0}), .ADB(14'd0));

  wire [3:0] ecp5, pdp16, xo2;
  wire       xo2_bit;
  DP16KD #(
    .DATA_WIDTH_A(9), .REGMODE_A("OUTREG"), .CSDECODE_A("0b100"),
    .INITVAL_01("0x00000000000000000000000000000000000000000000000000000000000000000000000000B01C05")
  ) u_ecp5 (
    .CLKA(clk), .OCEA(oce), .CSA2(select), .ADA8(1'b1), .ADA3(at[0]), .ADA4(at[1]), .RSTA(rst),
    .DOA3(ecp5[3]), .DOA2(ecp5[2]), .DOA1(ecp5[1]), .DOA0(ecp5[0]));
  PDPW16KD #(.INITVAL_00(320'h00002_00001)) u_pdp16 (
    .CLKR(clk), .CLKW(clk), .CEW(we), .BE2(1'b1), .DI18(1'b1), .DI1(1'b1),
    .DO1(pdp16[3]), .DO0(pdp16[2]), .DO19(pdp16[1]), .DO18(pdp16[0]));
  PDPW8KC #(.DATA_WIDTH_R(18), .INITVAL_00("0x00401")) u_xo2 (
    .CLKR(clk), .CLKW(clk), .CEW(we), .BE1(1'b1), .DI9(1'b1), .DI1(1'b1),
    .DO1(xo2[3]), .DO0(xo2[2]), .DO10(xo2[1]), .DO9(xo2[0]));
  DP8KC #(.DATA_WIDTH_A(1), .DATA_WIDTH_B(1)) u_xo2_bit (
    .CLKA(clk), .CLKB(clk), .WEA(we), .DIA1(1'b1), .ADA0(1'b1), .ADB0(1'b1), .DOB0(xo2_bit));

  wire [17:0] e1;
  wire [71:0] e1_wide;
  wire [35:0] s6;
  wire [15:0] ice40;
  RAMB18E1 #(.READ_WIDTH_A(18), .DOA_REG(1), .INIT_A(18'h12345), .SRVAL_A(18'h2abcd), .INIT_FILE("words.mem")) u_e1 (
    .CLKARDCLK(clk), .ENARDEN(1'b1), .REGCEAREGCE(oce), .RSTRAMARSTRAM(1'b0), .RSTREGARSTREG(rst),
    .ADDRARDADDR({6'd0, at, 4'd0}), .WEA(2'b0), .DOADO(e1[15:0]), .DOPADOP(e1[17:16]));
  RAMB36E1 #(.RAM_MODE("SDP"), .READ_WIDTH_A(72), .WRITE_WIDTH_B(72), .INITP_00(256'h80)) u_e1_wide (
    .CLKARDCLK(clk), .CLKBWRCLK(clk), .ENARDEN(1'b1), .ENBWREN(we), .RSTRAMARSTRAM(1'b0),
    .ADDRARDADDR(16'h8000), .ADDRBWRADDR(16'h8000), .WEBWE(8'h10), .DIADI(32'd0), .DIBDI(in[31:0]),
    .DIPADIP(4'h0), .DIPBDIP(4'hf), .DOADO(e1_wide[31:0]), .DOBDO(e1_wide[63:32]),
    .DOPADOP(e1_wide[67:64]), .DOPBDOP(e1_wide[71:68]));
  RAMB8BWER #(
    .RAM_MODE("SDP"), .DATA_WIDTH_A(36), .DATA_WIDTH_B(36), .INIT_00(256'h8765_4321_0000_0000),
    .INITP_00(256'h90), .SRVAL_A(18'h10001), .SRVAL_B(18'h20002)
  ) u_s6 (
    .CLKBRDCLK(clk), .ENBRDEN(1'b1), .ADDRBRDADDR({4'd0, at, 5'd0}), .RSTBRST(rst), .DOADO(s6[15:0]),
    .DOBDO(s6[31:16]), .DOPADOP(s6[33:32]), .DOPBDOP(s6[35:34]));
  SB_RAM40_4KNR #(.INIT_FILE("rows.mem")) u_ice40 (.RCLKN(clk), .RE(1'b1), .RADDR({7'd0, at}), .RDATA(ice40));

  wire [7:0]  rom, lpm, sprom, sdpram, scfifo_q;
  wire [15:0] mixed, old, spram, dcfifo_q;
  wire        scfifo_empty, dcfifo_empty;
  altsyncram #(
    .operation_mode("rom"), .width_a(8), .widthad_a(4), .outdata_reg_a("CLOCK0"), .outdata_aclr_a("CLEAR0"),
    .init_file("bytes.mif")
  ) u_rom (.clock0(clk), .clocken0(oce), .aclr0(rst), .address_a(at), .q_a(rom));
  altsyncram #(
    .operation_mode("DUAL_PORT"), .width_a(8), .widthad_a(4), .width_b(16), .widthad_b(3),
    .address_reg_b("CLOCK0"), .init_file("bytes.mif"), .init_file_layout("PORT_A")
  ) u_mixed (.clock0(clk), .wren_a(we), .address_a(at), .data_a(in[7:0]), .address_b(3'd0), .q_b(mixed));
  altsyncram #(
    .operation_mode("SINGLE_PORT"), .width_a(16), .widthad_a(4), .width_byteena_a(2),
    .read_during_write_mode_port_a("OLD_DATA"), .init_file("words.hex")
  ) u_old (.clock0(clk), .wren_a(we), .address_a(at), .data_a(in[15:0]), .byteena_a(2'b10), .q_a(old));
  lpm_rom #(
    .lpm_width(8), .lpm_widthad(4), .lpm_address_control("UNREGISTERED"), .lpm_outdata("UNREGISTERED"),
    .lpm_file("bytes.mif")
  ) u_lpm (.address(at), .q(lpm));
  scfifo #(.lpm_width(8), .lpm_widthu(2), .lpm_numwords(4), .lpm_showahead("ON")) u_scfifo (
    .clock(clk), .wrreq(we), .rdreq(1'b0), .data(in[7:0]), .q(scfifo_q), .empty(scfifo_empty));
  dcfifo_mixed_widths #(.lpm_width(8), .lpm_widthu(3), .lpm_width_r(16), .lpm_widthu_r(2)) u_dcfifo (
    .wrclk(clk), .rdclk(clk), .wrreq(we), .rdreq(1'b1), .data(in[7:0]), .q(dcfifo_q), .rdempty(dcfifo_empty));

  xpm_memory_sprom #(
    .MEMORY_SIZE(128), .ADDR_WIDTH_A(4), .READ_DATA_WIDTH_A(8), .READ_LATENCY_A(3),
    .READ_RESET_VALUE_A("5e"), .MEMORY_INIT_PARAM("1,aB, 3c")
  ) u_sprom (.clka(clk), .rsta(rst), .ena(1'b1), .addra(at), .douta(sprom));
  xpm_memory_sdpram #(
    .MEMORY_SIZE(128), .ADDR_WIDTH_A(3), .WRITE_DATA_WIDTH_A(16), .BYTE_WRITE_WIDTH_A(16),
    .ADDR_WIDTH_B(4), .READ_DATA_WIDTH_B(8), .READ_LATENCY_B(1)
  ) u_sdpram (
    .clka(clk), .ena(1'b1), .wea(we), .addra(at[2:0]), .dina(in[15:0]), .rstb(1'b0), .enb(1'b1),
    .addrb(4'd3), .doutb(sdpram));
  xpm_memory_spram #(
    .MEMORY_SIZE(4096), .ADDR_WIDTH_A(8), .WRITE_DATA_WIDTH_A(16), .BYTE_WRITE_WIDTH_A(8),
    .READ_DATA_WIDTH_A(16), .READ_LATENCY_A(0), .MEMORY_INIT_FILE("rows.mem")
  ) u_spram (
    .clka(clk), .rsta(1'b0), .ena(1'b1), .wea({1'b0, we}), .addra(8'(at)), .dina(in[15:0]), .douta(spram));

  pROM #(.BIT_WIDTH(9)) u_no_width ();
  DP16KD #(.CSDECODE_B("001"), .INITVAL_3A("0x000000000000000000000000000000000000000000000g0")) u_no_text ();
  RAMB36E1 #(.READ_WIDTH_A(36), .EN_ECC_READ("TRUE")) u_no_ecc ();
  altsyncram #(.read_during_write_mode_mixed_ports("NEW_DATA")) u_no_forwarding ();

  initial begin
    #1 check("an output starts as INIT_A", e1, 18'h12345);
    at = 1;
    #1 check("lpm_rom needs no clock", lpm, 8'h22);
    check("nor does a latency of 0", spram, 16'hbeef);
    tick;
    check("registered outputs take two clocks", {prom[7:0], ecp5, rom}, 0);
    check("pROMX9", promx9, 9'h1a0);
    check("PDPW16KD swaps its halves", pdp16, 4'b1001);
    check("PDPW8KC swaps its halves", xo2, 4'b1001);
    check("RAMB8BWER joins its ports", s6, 36'h9_8765_4321);
    check("a .hex file", old, 16'h5678);
    check("a .mif file in the layout of A", mixed, 16'h2211);
    at = 2;
    tick;
    #1 check("pROM", prom, 8'hb2);
    check("INITVAL as text", ecp5, 4'he);
    check("INIT_FILE with parity", e1, 18'h3_0002);
    check("altsyncram ROM", rom, 8'h22);
    check("the falling edge reads", ice40, 16'hcafe);
    check("a latency of 3, early", sprom, 8'h5e);
    oce = 0;
    tick;
    check("registers hold", {prom[7:0], ecp5, e1, rom}, {8'hb2, 4'he, 18'h3_0002, 8'h22});
    check("a latency of 3", sprom, 8'hab);
    {oce, select, at} = {2'b10, 4'd0};
    repeat (2) tick;
    check("CSDECODE", ecp5, 4'hb);
    rst = 1;
    #1 check("only ASYNC resets need no clock", {prom[7:0], rom, promx9[8:0]}, 9'h001);
    tick;
    check("resets", {promx9[8:0], ecp5, e1, sprom}, {18'h2abcd, 8'h5e});
    check("SRVAL of both ports", s6, 36'h9_0002_0001);

    {rst, we, at, in} = {2'b01, 4'd0, 36'h0_0000_7766};
    tick;
    check("scfifo shows no word yet", scfifo_empty, 1);
    {select, at, in} = {1'b1, 4'd1, 36'h0_0000_a5c3};
    tick;
    check("OLD_DATA", old, 16'h5678);
    check("scfifo shows ahead", {scfifo_empty, scfifo_q}, 8'h66);
    we = 0;
    tick;
    check("byteena_a", old, 16'ha578);
    check("altsyncram of mixed widths", mixed, 16'hc366);
    check("BLKSEL, and byte enables in the address", sdpb, 32'ha500_0000);
    check("DPX9B of mixed widths", dpb, {9'h1c3, 9'h166});
    check("BE", {pdp16, xo2}, 8'b0101_0101);
    check("DP8KC takes one bit from DIA1", xo2_bit, 1);
    check("RAMB36E1 with 72 bits", e1_wide[71:32], 40'h90_0000_00c3);
    check("xpm_memory of mixed widths", sdpram, 8'ha5);
    check("xpm_memory's byte enables", spram, 16'hbec3);
    tick;
    check("dcfifo is empty until the count has crossed", dcfifo_empty, 1);
    tick;
    check("dcfifo has a word", dcfifo_empty, 0);
    tick;
    check("dcfifo of mixed widths", {dcfifo_empty, dcfifo_q}, 17'h1_c366);
    $finish;
  end
endmodule
