// ddc_panel.sv: an EEPROM that acknowledges everything, and holds an EDID's header and its checksum.
`default_nettype none
module ddc_panel (
  input  logic scl_i,
  input  logic sda_pull_i,
  output logic sda_o
);
  logic pull = 1'b0, reading = 1'b0;
  int   clocks = 0;  // Since the start condition; nine make a byte

  wire [7:0] index = 8'(clocks / 9 - 1);
  wire [7:0] data  = index == 8'd127 ? 8'h06 : {8{index > 8'd0 && index < 8'd7}};

  assign sda_o = !sda_pull_i && !pull;

  initial forever @(posedge sda_pull_i) if (scl_i) {clocks, reading} = '0;
  initial forever @(posedge scl_i) begin
    if (clocks == 7) reading = sda_o;
    clocks++;
  end
  initial forever @(negedge scl_i)
    pull = reading && clocks > 8 ? clocks % 9 != 8 && !index[7] && !data[7-clocks%9] : clocks % 9 == 8;
endmodule
`default_nettype wire
