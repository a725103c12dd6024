// aux_panel.sv: an eDP panel that answers every AUX request from its registers, and prints it.
// +dpcd=FILE gives them. Its link always trains, and its EDID is a header and a checksum.
`default_nettype none
module aux_panel (
  input  logic clk_i,  // 8 MHz, with time in picoseconds
  input  logic drive_i, level_i,
  output logic line_o
);
  localparam int EdidAt = 'h800;

  logic       reply_level = 1'b0, valid, stop;
  logic [7:0] received, dpcd['h2300], frame[32], reply[17];
  int         count = 0;

  assign line_o = drive_i ? level_i : reply_level;

  pnl_aux_rx u_rx (.clk_i, .rst_i(!drive_i), .line_i(level_i), .active_o(), .valid_o(valid), .byte_o(received), .stop_o(stop));

  always @(posedge clk_i) begin
    if (valid) frame[count] = received;
    count = !drive_i ? 0 : count + 32'(valid);
  end

  task automatic halves(input logic first, second, input int each);
    reply_level = first;
    #(each * 500000) reply_level = second;
    #(each * 500000);
  endtask

  initial begin : answer
    int    address, length, pointer;
    string path;
    for (int i = 0; i < 'h2300; i++) dpcd[i] = i > EdidAt && i < EdidAt + 7 ? 8'hff : 8'h00;
    {dpcd['h202], dpcd['h204], dpcd[EdidAt+127]} = 24'h770106;
    if ($value$plusargs("dpcd=%s", path)) $readmemh(path, dpcd);
    pointer = 0;
    forever begin
      @(posedge stop);
      $write("AUX");
      for (int i = 0; i < count; i++) $write(" %h", frame[i]);
      $display;
      address = frame[0][7] ? 32'({frame[1], frame[2]}) : EdidAt + pointer;
      length  = frame[0][4] && count > 3 ? 32'(frame[3]) + 1 : 0;
      if (!frame[0][7]) pointer += length;
      reply[0] = 8'h00;
      for (int i = 0; i < length; i++) reply[i+1] = dpcd[address+i];
      #20000000;
      repeat (28) halves(1'b0, 1'b1, 1);
      halves(1'b1, 1'b0, 4);
      for (int i = 0; i < 8 * (length + 1); i++) halves(reply[i/8][7-i%8], !reply[i/8][7-i%8], 1);
      halves(1'b1, 1'b0, 4);
    end
  end
endmodule
`default_nettype wire
