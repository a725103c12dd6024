// backlight.sv: the AUX writes that switch and dim a backlight, twin of backlight.c.
// Enable and brightness are independent: each goes over AUX only if the panel states it.
`default_nettype none
module pnl_edp_backlight (
  input  logic        clk_i,
  input  logic        clear_i,       // The panel has lost its registers
  input  logic [3:0]  light_i,       // From pnl_edp_capabilities, like light_bits_i
  input  logic [14:0] light_bits_i,
  input  logic        on_i,
  input  logic [15:0] brightness_i,  // Full at all ones
  input  logic [23:0] cycles_i,      // 27 MHz over the PWM frequency; 0 leaves that to the panel
  output logic        lit_o,         // The last write to DPCD 720 switched it on
  output logic        due_o,         // A write is wanted
  input  logic        start_i,       // Takes it; the next three then hold until the next start
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [15:0] data_o
);
  localparam int Bits = 0, Divider = 1, Source = 2, Level = 3, Enable = 4;

  logic [4:0]  todo_q, todo, least, most;
  logic [15:0] level_q;
  logic        enables, dims, wide, tunes;

  assign {wide, dims, enables} = light_i[2:0];
  assign {most, least}         = light_bits_i[14:5];
  assign tunes = dims && light_i[3] && most != '0 && cycles_i != '0;  // A divider needs known bits
  assign todo  = todo_q | 5'(dims && brightness_i != level_q) << Level;
  assign due_o = on_i ? todo != '0 : lit_o;

  // The most bits that leave the divider at 8 or more, so that the frequency is near the wanted one.
  function automatic logic [4:0] bits_for(input logic [4:0] in_use, lowest, highest, room,
                                          input logic tuned, input logic [23:0] cycles);
    bits_for = highest != '0 ? lowest : in_use != '0 ? in_use : room;
    for (int n = 1; n <= 16; n++) begin
      if (5'(n) >= lowest && 5'(n) <= highest && (!tuned || cycles >> n >= 24'd8)) bits_for = 5'(n);
    end
    if (bits_for > room) bits_for = room;
    if (bits_for == '0) bits_for = 5'd1;
  endfunction

  always_ff @(posedge clk_i) begin : writes
    logic [4:0]  bits;
    logic [23:0] divider;
    logic [15:0] value;

    {bits, divider, value} = '0;
    if (clear_i || !on_i) todo_q <= {enables, dims, dims, tunes, dims && most != '0};
    if (clear_i) begin
      {lit_o, level_q} <= '0;
    end else if (start_i) begin
      bits    = bits_for(light_bits_i[4:0], least, most, wide ? 5'd16 : 5'd8, tunes, cycles_i);
      divider = cycles_i >> bits;
      value   = brightness_i >> 5'd16 - bits;
      length_o <= 5'd1;
      if (on_i) todo_q <= todo & (todo - 5'd1);
      if (!on_i || todo[Level:Bits] == '0) begin
        {address_o, data_o} <= {20'h720, 7'd0, on_i && todo[Enable], 8'd0};
        lit_o <= on_i;
      end else if (todo[Bits]) begin
        {address_o, data_o} <= {20'h724, 8'(bits), 8'd0};
      end else if (todo[Divider]) begin
        {address_o, data_o} <= {20'h728, divider > 24'd255 ? 8'd255 : divider == '0 ? 8'd1 : divider[7:0], 8'd0};
      end else if (todo[Source]) begin
        {address_o, data_o} <= {20'h721, 4'd0, tunes, 3'b010, 8'd0};
      end else begin
        {address_o, length_o, data_o} <= wide ? {20'h722, 5'd2, value} : {20'h722, 5'd1, value[7:0], 8'd0};
        level_q <= brightness_i;
      end
    end
  end
endmodule
`default_nettype wire
