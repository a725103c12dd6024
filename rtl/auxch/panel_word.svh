// panel_word.svh: what the tops know of a panel. Included inside a module that has CLOCK_HZ and
// panel_i; twin of panel_word.c. `panelsim export --as package` writes the value.
// Times are in ticks of 125 ns, so one value serves every control clock.
typedef struct packed {
  logic [115:0] spare;  // 0; later fields come out of it
  logic [15:0]  hactive, hfront, hsync, hback, vactive, vfront, vsync, vback, vs_phase;
  logic         de_low, hs_low, vs_low;
  logic [3:0]   bpc;
  logic [2:0]   mapping;
  logic         mirror, dual;
  logic [31:0]  up5, up4, up3, up2, up1, up0, down3, down2, down1, down0;
  logic [23:0]  pwm_period, pwm_least, pwm_most, pwm_start_least;
  logic [2:0]   lanes;
  logic [6:0]   tu_size;
  logic [27:0]  tu_valid, spread_tu_valid;  // As they would be at 0.27 Gb/s
  logic [23:0]  twice_mvid;                 // Likewise
  logic         measure_mvid, enhanced, assr, spread, vrr, tps4, aux_backlight;
  logic         fixed_framing, fixed_seed;  // Sent even to a panel that does not state them
  logic [31:0]  rates;
  logic [4:0]   first_rate;
  logic [31:0]  hpd_blind, hpd_patience, before_training, training_time, before_video;
  logic [15:0]  vblank_us;
  logic [23:0]  light_cycles;
} panel_t;

/* verilator lint_off UNUSEDSIGNAL */
panel_t panel;
/* verilator lint_on UNUSEDSIGNAL */
assign panel = panel_i;

// With panel_i tied, these leave no logic.
function automatic logic [31:0] clocks(input logic [31:0] ticks);
  clocks = 32'(64'(ticks) * 64'(CLOCK_HZ) / 64'd8000000);
endfunction

function automatic logic [23:0] pwm_clocks(input logic [23:0] ticks, input logic round_up);
  pwm_clocks = 24'((64'(ticks) * 64'(CLOCK_HZ) + (round_up ? 64'd7999999 : 64'd0)) / 64'd8000000);
endfunction

// The inputs of pnl_control_core with the same names.
logic [191:0] up_i;
logic [127:0] down_i;
logic [23:0]  pwm_period_i, pwm_least_i, pwm_most_i, pwm_start_least_i;

assign up_i = {clocks(panel.up5), clocks(panel.up4), clocks(panel.up3),
               clocks(panel.up2), clocks(panel.up1), clocks(panel.up0)};
assign down_i = {clocks(panel.down3), clocks(panel.down2), clocks(panel.down1), clocks(panel.down0)};
assign pwm_period_i      = pwm_clocks(panel.pwm_period, 1'b0);
assign pwm_least_i       = pwm_clocks(panel.pwm_least, 1'b1);
assign pwm_most_i        = pwm_clocks(panel.pwm_most, 1'b0);
assign pwm_start_least_i = pwm_clocks(panel.pwm_start_least, 1'b1);
