// GTPE2_CHANNEL.sv: the transmitter of an Artix-7 transceiver. Not modelled: the receiver, swing and
// emphasis, and what `not_modelled` reports below.
`include "pnl_cell.svh"
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
/* verilator lint_off SYNCASYNCNET */
module GTPE2_CHANNEL #(
  parameter TX_DATA_WIDTH = 20, TXOUT_DIV = 2, TXBUF_EN = "TRUE", TXGEARBOX_EN = "FALSE",
  parameter IS_TXUSRCLK2_INVERTED = 1'b0, SIM_TX_EIDLE_DRIVE_LEVEL = "X"
) (
  input  `PNL_OPEN_0 DRPCLK, DRPEN, DRPWE, GTRESETSEL, GTTXRESET, PLL0CLK, PLL0REFCLK, PLL1CLK,
  input  `PNL_OPEN_0 PLL1REFCLK, TX8B10BEN, TXELECIDLE, TXINHIBIT, TXPCSRESET, TXPIPPMEN, TXPISOPD,
  input  `PNL_OPEN_0 TXPMARESET, TXPOLARITY, TXUSERRDY, TXUSRCLK2, TXUSRCLK,
  input  `PNL_OPEN_0 [1:0] TXPD, TXSYSCLKSEL,
  input  `PNL_OPEN_0 [2:0] LOOPBACK, TXOUTCLKSEL, TXPRBSSEL, TXRATE,
  input  `PNL_OPEN_0 [3:0] TX8B10BBYPASS, TXCHARDISPMODE, TXCHARDISPVAL, TXCHARISK,
  input  `PNL_OPEN_0 [8:0] DRPADDR,
  input  `PNL_OPEN_0 [31:0] TXDATA,
  output wire DRPRDY, GTPTXN, GTPTXP, TXOUTCLK, TXOUTCLKFABRIC, TXOUTCLKPCS, TXPMARESETDONE, TXRATEDONE,
  output wire TXRESETDONE,
  output wire [1:0] TXBUFSTATUS,
  // The other inputs are ignored, and the other outputs are 0.
  input  wire CFGRESET, CLKRSVD0, CLKRSVD1, DMONFIFORESET, DMONITORCLK, EYESCANMODE, EYESCANRESET,
  input  wire EYESCANTRIGGER, GTPRXN, GTPRXP, GTRXRESET, PMARSVDIN0, PMARSVDIN1, PMARSVDIN2, PMARSVDIN3,
  input  wire PMARSVDIN4, RESETOVRD, RX8B10BEN, RXBUFRESET, RXCDRFREQRESET, RXCDRHOLD, RXCDROVRDEN,
  input  wire RXCDRRESET, RXCDRRESETRSV, RXCHBONDEN, RXCHBONDMASTER, RXCHBONDSLAVE, RXCOMMADETEN, RXDDIEN,
  input  wire RXDFEXYDEN, RXDLYBYPASS, RXDLYEN, RXDLYOVRDEN, RXDLYSRESET, RXGEARBOXSLIP, RXLPMHFHOLD,
  input  wire RXLPMHFOVRDEN, RXLPMLFHOLD, RXLPMLFOVRDEN, RXLPMOSINTNTRLEN, RXLPMRESET, RXMCOMMAALIGNEN,
  input  wire RXOOBRESET, RXOSCALRESET, RXOSHOLD, RXOSINTEN, RXOSINTHOLD, RXOSINTNTRLEN, RXOSINTOVRDEN,
  input  wire RXOSINTPD, RXOSINTSTROBE, RXOSINTTESTOVRDEN, RXOSOVRDEN, RXPCOMMAALIGNEN, RXPCSRESET,
  input  wire RXPHALIGN, RXPHALIGNEN, RXPHDLYPD, RXPHDLYRESET, RXPHOVRDEN, RXPMARESET, RXPOLARITY,
  input  wire RXPRBSCNTRESET, RXRATEMODE, RXSLIDE, RXSYNCALLIN, RXSYNCIN, RXSYNCMODE, RXUSERRDY,
  input  wire RXUSRCLK2, RXUSRCLK, SETERRSTATUS, SIGVALIDCLK, TXCOMINIT, TXCOMSAS, TXCOMWAKE, TXDEEMPH,
  input  wire TXDETECTRX, TXDIFFPD, TXDLYBYPASS, TXDLYEN, TXDLYHOLD, TXDLYOVRDEN, TXDLYSRESET,
  input  wire TXDLYUPDOWN, TXPDELECIDLEMODE, TXPHALIGN, TXPHALIGNEN, TXPHDLYPD, TXPHDLYRESET,
  input  wire TXPHDLYTSTCLK, TXPHINIT, TXPHOVRDEN, TXPIPPMOVRDEN, TXPIPPMPD, TXPIPPMSEL, TXPOSTCURSORINV,
  input  wire TXPRBSFORCEERR, TXPRECURSORINV, TXRATEMODE, TXSTARTSEQ, TXSWING, TXSYNCALLIN, TXSYNCIN,
  input  wire TXSYNCMODE,
  input  wire [1:0] RXELECIDLEMODE, RXPD, RXSYSCLKSEL,
  input  wire [2:0] RXCHBONDLEVEL, RXOUTCLKSEL, RXPRBSSEL, RXRATE, TXBUFDIFFCTRL, TXHEADER, TXMARGIN,
  input  wire [3:0] RXCHBONDI, RXOSINTCFG, RXOSINTID0, TXDIFFCTRL,
  input  wire [4:0] TXPIPPMSTEPSIZE, TXPOSTCURSOR, TXPRECURSOR,
  input  wire [6:0] TXMAINCURSOR, TXSEQUENCE,
  input  wire [13:0] RXADAPTSELTEST,
  input  wire [15:0] DRPDI, GTRSVD, PCSRSVDIN,
  input  wire [19:0] TSTIN,
  output wire EYESCANDATAERROR, PHYSTATUS, PMARSVDOUT0, PMARSVDOUT1, RXBYTEISALIGNED, RXBYTEREALIGN,
  output wire RXCDRLOCK, RXCHANBONDSEQ, RXCHANISALIGNED, RXCHANREALIGN, RXCOMINITDET, RXCOMMADET,
  output wire RXCOMSASDET, RXCOMWAKEDET, RXDLYSRESETDONE, RXELECIDLE, RXHEADERVALID, RXOSINTDONE,
  output wire RXOSINTSTARTED, RXOSINTSTROBEDONE, RXOSINTSTROBESTARTED, RXOUTCLK, RXOUTCLKFABRIC,
  output wire RXOUTCLKPCS, RXPHALIGNDONE, RXPMARESETDONE, RXPRBSERR, RXRATEDONE, RXRESETDONE, RXSYNCDONE,
  output wire RXSYNCOUT, RXVALID, TXCOMFINISH, TXDLYSRESETDONE, TXGEARBOXREADY, TXPHALIGNDONE,
  output wire TXPHINITDONE, TXSYNCDONE, TXSYNCOUT,
  output wire [1:0] RXCLKCORCNT, RXDATAVALID, RXSTARTOFSEQ,
  output wire [2:0] RXBUFSTATUS, RXHEADER, RXSTATUS,
  output wire [3:0] RXCHARISCOMMA, RXCHARISK, RXCHBONDO, RXDISPERR, RXNOTINTABLE,
  output wire [4:0] RXPHMONITOR, RXPHSLIPMONITOR,
  output wire [14:0] DMONITOROUT,
  output wire [15:0] DRPDO, PCSRSVDOUT,
  output wire [31:0] RXDATA
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int Lane = TX_DATA_WIDTH % 10 == 0 ? 10 : 8;  // Bits on the line for a byte
  localparam int Width = 2 * Lane;  // Bits on the line for a period of TXOUTCLK
  localparam int Words = TX_DATA_WIDTH > 20 ? 2 : 1;  // Such words for a period of TXUSRCLK2
  localparam int Depth = 16, StartFill = 4;  // Of the buffer between the two clocks
  localparam int ResetClocks = 16;

  // Icarus reads an open input as z, and a `bit` takes that as 0.
  bit [2:0] rate, clock_choice;
  bit [1:0] pll_choice;
  assign rate         = TXRATE;
  assign clock_choice = TXOUTCLKSEL;
  assign pll_choice   = TXSYSCLKSEL;

  // The word clock. PLLnCLK is a twentieth of the VCO, and a bit leaves on each of the VCO's edges.
  localparam int Outputs = 1;
  wire        reference = pll_choice[0] ? PLL1CLK : PLL0CLK, halt = TXPD === 2'b11;
  wire [31:0] settings = {28'd0, pll_choice[0], rate};
  `include "pnl_cell_pll.svh"
  `include "pnl_xilinx7_8b10b.svh"

  task automatic plan;
    if (TX_DATA_WIDTH != Width * Words || TX8B10BEN === 1'b1 && Lane != 10)
      $display("panelsim: cell-setting: %s: TX_DATA_WIDTH is %0d; %s", path, TX_DATA_WIDTH,
               "it may be 20 or 40, and without 8b/10b also 16 or 32");
    if (TXOUT_DIV != 1 && TXOUT_DIV != 2 && TXOUT_DIV != 4 && TXOUT_DIV != 8)
      $display("panelsim: cell-setting: %s: TXOUT_DIV is %0d, not 1, 2, 4 or 8", path, TXOUT_DIV);
    if (rate > 4) $display("panelsim: cell-setting: %s: TXRATE is %0d, not 0 to 4", path, rate);
    set_output(0, (rate == 0 ? TXOUT_DIV : 1 << rate - 1) * Width / 40.0, 0.5, 0.0);
  endtask

  // Reset. The word clock starts first, and the rest follows once the design sets TXUSERRDY.
  wire  word_clk = clocks[0], user_clk = TXUSRCLK2 ^ IS_TXUSRCLK2_INVERTED[0];
  wire  pma_rst = GTTXRESET === 1'b1 || TXPMARESET === 1'b1 || !has_lock;
  wire  pcs_rst = !TXPMARESETDONE || TXPCSRESET === 1'b1;
  int   pma_count_q = 0, pcs_count_q = 0;
  logic reference_half_q = 0;

  always @(negedge word_clk or posedge pma_rst)
    if (pma_rst) pma_count_q <= 0;
    else if (!TXPMARESETDONE) pma_count_q <= pma_count_q + 1;

  always @(posedge user_clk or posedge pcs_rst)
    if (pcs_rst) pcs_count_q <= 0;
    else if (!TXRESETDONE && TXUSERRDY === 1'b1) pcs_count_q <= pcs_count_q + 1;

  always @(posedge TXOUTCLKFABRIC) reference_half_q <= !reference_half_q;

  assign TXPMARESETDONE = pma_count_q == ResetClocks;
  assign TXRESETDONE    = pcs_count_q == ResetClocks;
  assign TXOUTCLKPCS    = word_clk && TXPMARESETDONE;
  assign TXOUTCLKFABRIC = pll_choice[1] ? PLL1REFCLK : PLL0REFCLK;
  assign TXOUTCLK       = clock_choice == 1 || clock_choice == 2 ? TXOUTCLKPCS
                        : clock_choice == 3 ? TXOUTCLKFABRIC : clock_choice == 4 ? reference_half_q : 1'b1;

  // The encoder fills the buffer. A word is its bits, under a mark for electrical idle.
  logic [Width:0] buffer[Depth];
  logic [31:0]    written_q = '0;
  logic [2:0]     rate_q = '0;
  logic           positive_q = 0, rate_done_q = 0, started_q = 0;

  always @(posedge user_clk) begin : fill
    logic [10:0]            symbol;
    logic [Width*Words-1:0] bits;
    logic                   positive, mode, value;
    positive = positive_q;
    for (int i = 0; i < 2 * Words; i++) begin
      mode  = TXCHARDISPMODE[i] === 1'b1;
      value = TXCHARDISPVAL[i] === 1'b1;
      if (TX8B10BEN !== 1'b1 || TX8B10BBYPASS[i] === 1'b1) symbol = {positive, mode, value, TXDATA[8*i+:8]};
      else symbol = encode(TXDATA[8*i+:8], TXCHARISK[i] === 1'b1, mode ? value : positive ^ value);
      bits[Lane*i+:Lane] = symbol[Lane-1:0];
      positive           = symbol[10] === 1'b1;
    end
    if (TXPOLARITY === 1'b1) bits = ~bits;
    if (TXINHIBIT === 1'b1) bits = '0;
    for (int i = 0; i < Words; i++)
      buffer[(written_q+i)%Depth] <= {TXELECIDLE === 1'b1 || TXPISOPD === 1'b1, bits[Width*i+:Width]};
    written_q  <= TXRESETDONE ? written_q + Words : '0;
    positive_q <= TXRESETDONE && positive;
    started_q  <= TXRESETDONE;

    rate_done_q <= TXRESETDONE && !started_q && rate != rate_q;
    if (TXRESETDONE && !started_q) rate_q <= rate;
  end

  // The line. Its process wakes only where the level changes. If TXUSRCLK2 has the wrong rate, the
  // buffer wraps and the line carries stale words.
  localparam [1:0] Idle = SIM_TX_EIDLE_DRIVE_LEVEL == "1" ? 2'b11 : 2'b00;
  logic [31:0] read = '0;
  logic [1:0]  pins = Idle;
  logic        sending = 0, wrapped = 0;
  wire         live = TXRESETDONE && started_q;

  always begin : send
    logic [Width:0] word;
    real            bit_ps;
    longint         sent_ps, wait_ps;
    @(posedge word_clk);
    sending = live && (sending || written_q >= StartFill);
    wrapped = sending && (wrapped || written_q - read - 1 >= Depth);
    word    = buffer[read%Depth];
    read    = sending ? read + 1 : '0;
    if (!sending || word[Width]) pins = Idle;
    else begin
      bit_ps  = period[0] * mean_ps / Width;
      sent_ps = 0;
      pins    = {word[0], !word[0]};
      for (int i = 1; i < Width; i++)
        if (word[i] !== word[i-1]) begin
          wait_ps = longint'(i * bit_ps) - sent_ps;
          sent_ps = sent_ps + wait_ps;
          /* verilator lint_off ZERODLY */
          #(wait_ps) pins = {word[i], !word[i]};
          /* verilator lint_on ZERODLY */
        end
    end
  end

  assign {GTPTXP, GTPTXN} = live ? pins : Idle;
  assign TXBUFSTATUS      = {wrapped, written_q - read >= Depth / 2};
  assign TXRATEDONE       = rate_done_q;

  wire  prbs = TXRESETDONE && (|TXPRBSSEL) === 1'b1, pulled = TXRESETDONE && TXPIPPMEN === 1'b1;
  wire  looped = TXRESETDONE && LOOPBACK[2] === 1'b1;
  logic ready_q = 0;

  always @(posedge prbs) not_modelled("TXPRBSSEL");
  always @(posedge pulled) not_modelled("TXPIPPMEN");
  always @(posedge looped) not_modelled("far-end LOOPBACK");

  always @(posedge TXPMARESETDONE) begin
    if (!`PNL_IS_TRUE(TXBUF_EN)) not_modelled("bypassing the buffer (TXBUF_EN)");
    if (`PNL_IS_TRUE(TXGEARBOX_EN)) not_modelled("TXGEARBOX_EN");
    if (GTRESETSEL === 1'b1) not_modelled("GTRESETSEL");
  end

  // The vendor's reset sequence for the receiver writes its data width, at this address.
  localparam [8:0] RxWidthAddress = 9'h011;
  always @(posedge DRPCLK) begin
    ready_q <= DRPEN === 1'b1;
    if (DRPEN === 1'b1 && DRPWE === 1'b1 && DRPADDR !== RxWidthAddress) not_modelled("reconfiguration");
  end

  assign DRPRDY = ready_q;
  assign {EYESCANDATAERROR, PHYSTATUS, PMARSVDOUT0, PMARSVDOUT1, RXBYTEISALIGNED, RXBYTEREALIGN,
          RXCDRLOCK, RXCHANBONDSEQ, RXCHANISALIGNED, RXCHANREALIGN, RXCOMINITDET, RXCOMMADET, RXCOMSASDET,
          RXCOMWAKEDET, RXDLYSRESETDONE, RXELECIDLE, RXHEADERVALID, RXOSINTDONE, RXOSINTSTARTED,
          RXOSINTSTROBEDONE, RXOSINTSTROBESTARTED, RXOUTCLK, RXOUTCLKFABRIC, RXOUTCLKPCS, RXPHALIGNDONE,
          RXPMARESETDONE, RXPRBSERR, RXRATEDONE, RXRESETDONE, RXSYNCDONE, RXSYNCOUT, RXVALID, TXCOMFINISH,
          TXDLYSRESETDONE, TXGEARBOXREADY, TXPHALIGNDONE, TXPHINITDONE, TXSYNCDONE, TXSYNCOUT,
          DMONITOROUT, DRPDO, PCSRSVDOUT, RXCLKCORCNT, RXDATAVALID, RXSTARTOFSEQ, RXBUFSTATUS, RXHEADER,
          RXSTATUS, RXDATA, RXCHARISCOMMA, RXCHARISK, RXCHBONDO, RXDISPERR, RXNOTINTABLE, RXPHMONITOR,
          RXPHSLIPMONITOR} = '0;
endmodule
