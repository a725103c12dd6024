// capabilities.sv: reads what an eDP panel states in its DPCD, and keeps it. Twin of capabilities.c.
// It makes only the requests that earlier answers call for. A register that is refused is absent.
`default_nettype none
module pnl_edp_capabilities (
  input  logic         clk_i,
  input  logic         clear_i,       // Forgets the panel
  input  logic         enable_i,      // Reads from the start, until done_o
  input  logic [31:0]  rates_i,       // The source's; see rates.svh
  input  logic         backlight_i,   // The backlight's registers are wanted
  output logic         request_o,     // A native read for pnl_aux_master, with the next two
  output logic [19:0]  address_o,
  output logic [4:0]   length_o,
  output logic         optional_o,    // The link can do without an answer to it
  input  logic         aux_done_i,
  input  logic         aux_ok_i,
  input  logic [127:0] reply_i,
  output logic         done_o,

  output logic [31:0]  rates_o,       // Those of rates_i that the panel has
  output logic [31:0]  coded_o,       // Those that DPCD 100 selects; the rest go by the table
  output logic [4:0]   lanes_o,
  output logic         enhanced_o, assr_o, spread_o, vrr_o, tps3_o, tps4_o,
  output logic         power_o,       // DPCD 600 exists
  output logic [4:0]   recovery_wait_o, equalize_wait_o,  // In 4 ms; 0 for the usual wait
  output logic         psr_o,
  output logic [2:0]   psr_setup_o,   // n stands for 330 - 55n us
  output logic [3:0]   light_o,       // By AUX: {frequency, two bytes, brightness, enable}
  output logic [14:0]  light_bits_o   // Of its PWM: {most, least, in use}
);
  `include "rates.svh"

  localparam logic [2:0] Base = 0, Extended = 1, Edp = 2, Table = 3, Psr = 4, PsrSetup = 5, Light = 6, Done = 7;

  logic [2:0]  step_q;
  logic [7:0]  revision_q;
  logic [31:0] listed_q;
  logic        extended_q, table_q, may_list;
  logic [7:0]  needed;

  // Without a sign of eDP 1.4, the table matters only to a source that has its rates.
  assign may_list   = revision_q >= 8'h13 || (coded_o & rates_i) == '0 || (rates_i & ~CodedRates) != '0;
  assign needed     = {1'b0, light_o[1], psr_o, 1'b1, table_q, may_list || backlight_i, extended_q, 1'b1};
  assign request_o  = enable_i && needed[step_q];
  assign optional_o = step_q != Base && (step_q != Table || coded_o != '0);
  assign done_o     = step_q == Done;
  assign power_o    = revision_q >= 8'h11;
  assign rates_o    = rates_i & ((rates_i & listed_q) != '0 ? listed_q : coded_o);

  always_comb begin
    case (step_q)
      Base:     {address_o, length_o} = {20'h000, 5'd15};
      Extended: {address_o, length_o} = {20'h2200, 5'd15};
      Edp:      {address_o, length_o} = {20'h700, 5'd3};
      Table:    {address_o, length_o} = {20'h010, 5'd16};
      Psr:      {address_o, length_o} = {20'h070, 5'd1};
      PsrSetup: {address_o, length_o} = {20'h071, 5'd1};
      default:  {address_o, length_o} = {20'h724, 5'd3};
    endcase
  end

  function automatic logic [31:0] coded_up_to(input logic [7:0] highest);
    for (int code = 0; code < 32; code++) coded_up_to[code] = CodedRates[code] && 8'(code) <= highest;
  endfunction

  // An entry of zero ends the table.
  function automatic logic [31:0] listed_in(input logic [127:0] entries);
    logic open;
    {open, listed_in} = {1'b1, 32'd0};
    for (int n = 0; n < 8; n++) begin
      open = open && entries[16*n+:16] != '0;
      for (int code = 0; code < 32; code++) begin
        if (KnownRates[code] && open && entries[16*n+:16] == 16'(code * TableUnitsPerCode)) listed_in[code] = 1'b1;
      end
    end
  endfunction

  function automatic logic [4:0] wait_of(input logic [6:0] interval);
    wait_of = interval > 7'd5 ? 5'd16 : interval == 7'd5 ? 5'd8 : interval[4:0];
  endfunction

  always_ff @(posedge clk_i) begin
    if (clear_i || !enable_i) step_q <= Base;
    else if (!done_o && (aux_done_i || !request_o)) step_q <= step_q + 3'd1;

    if (clear_i) begin
      {revision_q, listed_q, extended_q, table_q, coded_o, lanes_o, recovery_wait_o, equalize_wait_o} <= '0;
      {enhanced_o, assr_o, spread_o, vrr_o, tps3_o, tps4_o, psr_o, psr_setup_o, light_o, light_bits_o} <= '0;
    end else if (request_o && aux_done_i && aux_ok_i) begin
      case (step_q)
        Base, Extended: begin
          if (reply_i[7:0] >= revision_q) begin
            revision_q <= reply_i[7:0];
            if (reply_i[15:8] != '0) coded_o <= coded_up_to(reply_i[15:8]);
            {enhanced_o, tps3_o, lanes_o} <= {reply_i[23:22], reply_i[20:16]};
            tps4_o          <= reply_i[31] && reply_i[7:0] >= 8'h14;
            spread_o        <= reply_i[24];
            vrr_o           <= reply_i[62];
            assr_o          <= reply_i[104];
            extended_q      <= reply_i[119];
            table_q         <= reply_i[7:0] >= 8'h13 || reply_i[15:8] < 8'h06;
            recovery_wait_o <= reply_i[7:0] >= 8'h14 ? '0 : wait_of(reply_i[118:112]);
            equalize_wait_o <= wait_of(reply_i[118:112]);
          end
        end
        Edp: begin
          table_q <= table_q || reply_i[7:0] >= 8'h03;
          if (backlight_i) light_o <= {reply_i[21], reply_i[18], reply_i[17] && reply_i[8], reply_i[10]};
        end
        Table:    listed_q <= listed_in(reply_i);
        Psr:      psr_o <= reply_i[7:0] != '0;
        PsrSetup: psr_setup_o <= reply_i[3:1];
        Light:    light_bits_o <= {reply_i[20:16], reply_i[12:8], reply_i[4:0]};
        default:  ;
      endcase
    end
  end
endmodule
`default_nettype wire
