// backlight.sv: the AUX writes that switch and dim a backlight, twin of backlight.c.
// Enable and brightness are independent: each goes over AUX only if the panel supports that.
`default_nettype none
module pnl_edp_backlight (
  input  logic        clk_i,
  input  logic        clear_i,       // The panel has lost its registers
  input  logic [3:0]  light_i,       // From pnl_edp_capabilities, like light_bits_i
  input  logic [14:0] light_bits_i,
  input  logic        on_i,
  input  logic [15:0] brightness_i,  // Full at all ones
  input  logic [23:0] cycles_i,      // 27 MHz over the PWM frequency; 0 leaves that to the panel
  output logic        lit_o,         // The last write to DpcdDisplayControl switched it on
  output logic        due_o,         // A write is wanted
  input  logic        start_i,       // Takes it; the next three then hold until the next start
  output logic [19:0] address_o,
  output logic [4:0]  length_o,
  output logic [15:0] data_o
);
  localparam logic [19:0] DpcdDisplayControl   = 20'h00720;
  localparam logic [19:0] DpcdBacklightModeSet = 20'h00721;
  localparam logic [19:0] DpcdBrightnessMsb    = 20'h00722;
  localparam logic [19:0] DpcdPwmBitCount      = 20'h00724;
  localparam logic [19:0] DpcdBacklightFreqSet = 20'h00728;

  // As in dpcd.svh. This module compiles with no include folder.
  typedef struct packed {
    logic frequency;   // Can be set over AUX, like brightness and enable
    logic two_bytes;   // The brightness has 16 bits, not 8
    logic brightness;
    logic enable;
  } backlight_caps_t;

  // The resolution of the panel's own PWM; 0 where it states none.
  typedef struct packed {
    logic [4:0] most;
    logic [4:0] least;
    logic [4:0] in_use;
  } pwm_bits_t;

  // The writes that are still to make, as bits of todo_q. The lowest goes first.
  localparam int Bits    = 0;
  localparam int Divider = 1;
  localparam int Source  = 2;
  localparam int Level   = 3;
  localparam int Enable  = 4;

  // Bits of DpcdBacklightModeSet.
  localparam logic [7:0] BrightnessByAux = 8'h02;
  localparam logic [7:0] FrequencyByAux  = 8'h08;

  backlight_caps_t caps;
  pwm_bits_t       pwm_bits;
  logic            sets_bits;
  logic            sets_frequency;
  logic [4:0]      todo_q, todo;
  logic [15:0]     level_q;  // The brightness that was last written

  assign caps           = light_i;
  assign pwm_bits       = light_bits_i;
  assign sets_bits      = caps.brightness && pwm_bits.most != '0;
  assign sets_frequency = sets_bits && caps.frequency && cycles_i != '0;
  assign todo           = todo_q | 5'(caps.brightness && brightness_i != level_q) << Level;
  assign due_o          = on_i ? todo != '0 : lit_o;

  // The most bits that the panel allows. Where the frequency is set too, they must leave a divider
  // of 8 or more, so that the frequency is near the wanted one.
  function automatic logic [4:0] bits_for(input logic [4:0] in_use, least, most, room,
                                          input logic divided, input logic [23:0] cycles);
    bits_for = most != '0 ? least : in_use != '0 ? in_use : room;
    for (int n = 1; n <= 16; n++) begin
      if (5'(n) >= least && 5'(n) <= most && (!divided || cycles >> n >= 24'd8)) bits_for = 5'(n);
    end
    if (bits_for > room) bits_for = room;
    if (bits_for == '0) bits_for = 5'd1;
  endfunction

  function automatic logic [7:0] clamped(input logic [23:0] divider);
    clamped = divider > 24'd255 ? 8'd255 : divider == '0 ? 8'd1 : divider[7:0];
  endfunction

  always_ff @(posedge clk_i) begin : writes
    logic [4:0]  bits;
    logic [15:0] value;

    bits  = '0;
    value = '0;
    if (clear_i || !on_i) begin
      todo_q[Bits]    <= sets_bits;
      todo_q[Divider] <= sets_frequency;
      todo_q[Source]  <= caps.brightness;
      todo_q[Level]   <= caps.brightness;
      todo_q[Enable]  <= caps.enable;
    end

    if (clear_i) begin
      lit_o   <= '0;
      level_q <= '0;
    end else if (start_i) begin
      bits  = bits_for(pwm_bits.in_use, pwm_bits.least, pwm_bits.most,
                       caps.two_bytes ? 5'd16 : 5'd8, sets_frequency, cycles_i);
      value = brightness_i >> (5'd16 - bits);

      length_o <= 5'd1;
      if (on_i) todo_q <= todo & (todo - 5'd1);  // Clears the lowest bit that is set
      if (!on_i || todo[Level:Bits] == '0) begin
        address_o <= DpcdDisplayControl;
        data_o    <= {7'd0, on_i && todo[Enable], 8'd0};
        lit_o     <= on_i;
      end else if (todo[Bits]) begin
        address_o <= DpcdPwmBitCount;
        data_o    <= {8'(bits), 8'd0};
      end else if (todo[Divider]) begin
        address_o <= DpcdBacklightFreqSet;
        data_o    <= {clamped(cycles_i >> bits), 8'd0};
      end else if (todo[Source]) begin
        address_o <= DpcdBacklightModeSet;
        data_o    <= {sets_frequency ? BrightnessByAux | FrequencyByAux : BrightnessByAux, 8'd0};
      end else begin
        address_o <= DpcdBrightnessMsb;
        length_o  <= caps.two_bytes ? 5'd2 : 5'd1;
        data_o    <= caps.two_bytes ? value : {value[7:0], 8'd0};
        level_q   <= brightness_i;
      end
    end
  end
endmodule
`default_nettype wire
