// capabilities.sv: reads an eDP panel's capabilities from its DPCD, and keeps them. Twin of
// capabilities.c. It makes only the requests that earlier replies call for. A register that the
// panel refuses counts as absent.
`default_nettype none
module pnl_edp_capabilities (
  input  logic         clk_i,
  input  logic         clear_i,          // Forgets the panel
  input  logic         enable_i,         // Reads from the start, until done_o
  input  logic [31:0]  rates_i,          // The source's; see rates.svh
  input  logic         backlight_i,      // The backlight's registers are wanted
  output logic         request_o,        // A native read for pnl_aux_master, with the next two
  output logic [19:0]  address_o,
  output logic [4:0]   length_o,
  output logic         optional_o,       // The link can do without an answer to it
  input  logic         aux_done_i,
  input  logic         aux_ok_i,
  input  logic [127:0] reply_i,
  output logic         done_o,

  output logic [31:0]  rates_o,          // Those of rates_i that the panel has
  output logic [31:0]  coded_o,          // Rates set by their code; the rest go by the table
  output logic [4:0]   lanes_o,
  output logic         enhanced_o,
  output logic         assr_o,
  output logic         spread_o,
  output logic         vrr_o,
  output logic         tps3_o,
  output logic         tps4_o,
  output logic         power_o,          // DpcdSetPower exists
  output logic [4:0]   recovery_wait_o,  // In 4 ms, like the next; 0 for the usual wait
  output logic [4:0]   equalize_wait_o,
  output logic         psr_o,
  output logic [2:0]   psr_setup_o,      // n stands for 330 - 55n us
  output logic [3:0]   light_o,          // A backlight_caps_t; see dpcd.svh
  output logic [14:0]  light_bits_o      // As pnl_edp_backlight's pwm_bits_t
);
  `include "dpcd.svh"
  `include "rates.svh"

  // One read each, in this order. A step that is not needed takes one clock.
  typedef enum logic [2:0] {
    Base,
    Extended,
    Edp,
    Table,
    Psr,
    PsrSetup,
    Light,
    Done
  } step_e;

  localparam logic [7:0] Dpcd11  = 8'h11;  // Revisions
  localparam logic [7:0] Dpcd13  = 8'h13;
  localparam logic [7:0] Dpcd14  = 8'h14;
  localparam logic [7:0] Edp14   = 8'h03;
  localparam logic [7:0] RbrCode = 8'h06;

  step_e       step_q, next_step;
  logic [7:0]  revision_q;
  logic [31:0] listed_q;    // The rates in the panel's table
  logic        extended_q;  // The panel has extended capabilities
  logic        table_q;     // The panel may have a rate table
  logic        may_list;
  logic        needed;

  // The reply, as the steps read it, and light_o.
  /* verilator lint_off UNUSEDSIGNAL */
  receiver_caps_t  receiver;
  edp_caps_t       edp;
  backlight_caps_t light;
  /* verilator lint_on UNUSEDSIGNAL */

  assign receiver = reply_i[119:0];
  assign edp      = reply_i[23:0];
  assign light    = light_o;

  // Without a sign of eDP 1.4, the table matters only to a source that needs its rates.
  assign may_list   = revision_q >= Dpcd13 || (coded_o & rates_i) == '0 ||
                      (rates_i & ~CodedRates) != '0;
  assign request_o  = enable_i && needed;
  assign optional_o = step_q != Base && (step_q != Table || coded_o != '0);
  assign done_o     = step_q == Done;
  assign power_o    = revision_q >= Dpcd11;
  assign rates_o    = rates_i & ((rates_i & listed_q) != '0 ? listed_q : coded_o);

  always_comb begin
    case (step_q)
      Base: begin
        needed    = 1'b1;
        address_o = DpcdRevision;
        length_o  = 5'd15;
        next_step = Extended;
      end
      Extended: begin
        needed    = extended_q;
        address_o = DpcdExtendedRevision;
        length_o  = 5'd15;
        next_step = Edp;
      end
      Edp: begin
        needed    = may_list || backlight_i;
        address_o = DpcdEdpRevision;
        length_o  = 5'd3;
        next_step = Table;
      end
      Table: begin
        needed    = table_q;
        address_o = DpcdSupportedLinkRates;
        length_o  = 5'd16;
        next_step = Psr;
      end
      Psr: begin
        needed    = 1'b1;
        address_o = DpcdPsrSupport;
        length_o  = 5'd1;
        next_step = PsrSetup;
      end
      PsrSetup: begin
        needed    = psr_o;
        address_o = DpcdPsrCaps;
        length_o  = 5'd1;
        next_step = Light;
      end
      default: begin  // Light and Done
        needed    = step_q == Light && light.brightness;
        address_o = DpcdPwmBitCount;
        length_o  = 5'd3;
        next_step = Done;
      end
    endcase
  end

  function automatic logic [31:0] coded_up_to(input logic [7:0] highest);
    for (int code = 0; code < 32; code++) begin
      coded_up_to[code] = CodedRates[code] && 8'(code) <= highest;
    end
  endfunction

  // An entry of zero ends the table.
  function automatic logic [31:0] listed_in(input logic [127:0] entries);
    logic in_table;
    in_table  = 1'b1;
    listed_in = '0;
    for (int n = 0; n < 8; n++) begin
      in_table = in_table && entries[16*n+:16] != '0;
      for (int code = 0; code < 32; code++) begin
        if (KnownRates[code] && in_table && entries[16*n+:16] == 16'(code * TableUnitsPerCode))
          listed_in[code] = 1'b1;
      end
    end
  endfunction

  // A training interval in units of 4 ms: 5 stands for 32 ms, and any higher value for 64.
  function automatic logic [4:0] wait_of(input logic [6:0] interval);
    wait_of = interval > 7'd5 ? 5'd16 : interval == 7'd5 ? 5'd8 : interval[4:0];
  endfunction

  always_ff @(posedge clk_i) begin
    if (clear_i || !enable_i) step_q <= Base;
    else if (aux_done_i || !request_o) step_q <= next_step;

    if (clear_i) begin
      revision_q      <= '0;
      listed_q        <= '0;
      extended_q      <= '0;
      table_q         <= '0;
      coded_o         <= '0;
      lanes_o         <= '0;
      recovery_wait_o <= '0;
      equalize_wait_o <= '0;
      enhanced_o      <= '0;
      assr_o          <= '0;
      spread_o        <= '0;
      vrr_o           <= '0;
      tps3_o          <= '0;
      tps4_o          <= '0;
      psr_o           <= '0;
      psr_setup_o     <= '0;
      light_o         <= '0;
      light_bits_o    <= '0;
    end else if (request_o && aux_done_i && aux_ok_i) begin
      case (step_q)
        Base, Extended: begin
          // Extended capabilities with a lower revision are ignored.
          if (receiver.revision >= revision_q) begin
            if (receiver.max_link_rate != '0) coded_o <= coded_up_to(receiver.max_link_rate);
            revision_q      <= receiver.revision;
            lanes_o         <= receiver.max_lanes;
            enhanced_o      <= receiver.enhanced_framing;
            tps3_o          <= receiver.tps3;
            tps4_o          <= receiver.tps4 && receiver.revision >= Dpcd14;
            spread_o        <= receiver.downspread;
            vrr_o           <= receiver.ignores_msa_timing;
            assr_o          <= receiver.assr;
            extended_q      <= receiver.extended;
            table_q         <= receiver.revision >= Dpcd13 || receiver.max_link_rate < RbrCode;
            equalize_wait_o <= wait_of(receiver.training_interval);
            if (receiver.revision >= Dpcd14) recovery_wait_o <= '0;
            else recovery_wait_o <= wait_of(receiver.training_interval);
          end
        end
        Edp: begin
          table_q <= table_q || edp.revision >= Edp14;
          if (backlight_i) begin
            light_o <= {edp.frequency_by_aux,
                        edp.two_brightness_bytes,
                        edp.brightness_by_aux && edp.backlight_adjustable,
                        edp.enable_by_aux};
          end
        end
        Table:    listed_q <= listed_in(reply_i);
        Psr:      psr_o <= reply_i[7:0] != '0;
        PsrSetup: psr_setup_o <= reply_i[3:1];
        Light:    light_bits_o <= {reply_i[16+:5], reply_i[8+:5], reply_i[0+:5]};  // A byte each
        default:  ;
      endcase
    end
  end
endmodule
`default_nettype wire
