// vsc.sv: the VSC packet that starts or ends self refresh, ready for pnl_edp_tx. Twin of vsc.c.
`default_nettype none
module pnl_edp_vsc (
  input  logic [2:0]   lanes_i,
  input  logic         active_i,  // DB1 bit 0
  output logic [383:0] sdp_o      // Byte i of lane n in byte i * lanes + n, byte 0 lowest
);
  // All but the first 18 bytes are 0. The header is 00 07 02 08, with the parity 00 16 CE 5D.
  // The first payload word is 00 DB1 00 00; with DB1 = 01 its parity is 76, else 00.
  // On one lane two words go out nibble by nibble; on more, they exchange their high nibbles.
  logic [7:0] db1;
  logic [7:0] parity_low, parity_high;  // Each nibble in its place

  assign db1         = active_i ? 8'h01 : 8'h00;
  assign parity_low  = active_i ? 8'h06 : 8'h00;
  assign parity_high = active_i ? 8'h70 : 8'h00;

  always_comb begin
    case (lanes_i)
      3'd1:    sdp_o = {240'd0, parity_high, 32'd0, parity_low, 16'd0, db1, 8'd0,
                        64'hc5_00_de_82_01_00_60_70};
      3'd2:    sdp_o = {240'd0, parity_high, parity_low, 40'd0, db1, 16'd0,
                        64'hcd_5e_08_02_06_10_07_00};
      default: sdp_o = {176'd0, parity_high, parity_low, 88'd0, db1, 32'd0,
                        64'hcd_5e_06_10_08_02_07_00};
    endcase
  end
endmodule
`default_nettype wire
