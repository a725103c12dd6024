// edp_bench.sv: pnl_edp_tx behind the ports that the shim knows. Pins are packed as in pins.h.
`default_nettype none
module pnl_edp_bench (
  input  logic        load_i,
  input  logic [31:0] settings_i[64],
  input  logic        pix_clk_i,
  input  logic        link_clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [31:0] input_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [63:0] pixel_pins_o[4],
  output logic [63:0] link_pins_o[4]
);
  `include "settings.svh"

  logic         request, running, de, hs, vs, overflow, underflow, idle;
  logic [15:0]  x, y;
  logic [29:0]  rgb;
  logic [79:0]  code;
  logic [63:0]  bytes;
  logic [7:0]   k;
  logic [31:0]  roles;
  logic [383:0] sdp;

  for (genvar i = 0; i < 12; i++) begin : g_sdp
    assign sdp[32*i+:32] = s[Sdp+i];
  end

  pnl_edp_tx u_tx (
    `PNL_MUTANT_PORT
    .pix_clk_i, .pix_rst_i(s[Rst][0]), `PNL_VIDEO_PORTS, .overflow_o(overflow),
    .link_clk_i, .link_rst_i(s[Rst][0]), .lanes_i(s[Lanes][2:0]), .bpc_i(s[Bpc][3:0]),
    .tu_size_i(s[TuSize][6:0]), .tu_valid_i(s[TuValid][22:0]), .enhanced_i(s[Enhanced][0]),
    .assr_i(s[Assr][0]), .measure_mvid_i(s[MeasureMvid][0]), .mvid_i(s[Mvid][23:0]),
    .training_i(s[Training][1:0]), .sdp_send_i(s[SdpSend][0]), .sdp_i(sdp),
    .idle_o(idle), .underflow_o(underflow), .code_o(code), .bytes_o(bytes), .k_o(k), .roles_o(roles)
  );

  assign pixel_pins_o[0] = {29'd0, vs, hs, de, 2'd0, rgb};
  assign pixel_pins_o[1] = {29'd0, overflow, running, request, y, x};
  assign pixel_pins_o[2] = '0;
  assign pixel_pins_o[3] = '0;
  for (genvar n = 0; n < 4; n++) begin : g_lane
    assign link_pins_o[n] = {16'd0, n == 0 ? {idle, underflow} : 2'd0,
                             roles[8*n+:8], k[2*n+:2], bytes[16*n+:16], code[20*n+:20]};
  end
endmodule
`default_nettype wire
