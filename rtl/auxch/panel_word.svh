// panel_word.svh: what the tops know of a panel. Included inside a module that has CLOCK_HZ and
// panel_i; twin of panel_word.c. `panelsim export --as package` writes the value.
// Times are in ticks of 125 ns, so one value serves every control clock.
typedef struct packed {
  logic [115:0] spare;          // 0; later fields come out of it
  logic [15:0]  hactive;
  logic [15:0]  hfront;
  logic [15:0]  hsync;
  logic [15:0]  hback;
  logic [15:0]  vactive;
  logic [15:0]  vfront;
  logic [15:0]  vsync;
  logic [15:0]  vback;
  logic [15:0]  vs_phase;
  logic         de_low;
  logic         hs_low;
  logic         vs_low;
  logic [3:0]   bpc;
  logic [2:0]   mapping;
  logic         mirror;
  logic         dual;
  logic [31:0]  up5;
  logic [31:0]  up4;
  logic [31:0]  up3;
  logic [31:0]  up2;
  logic [31:0]  up1;
  logic [31:0]  up0;
  logic [31:0]  down3;
  logic [31:0]  down2;
  logic [31:0]  down1;
  logic [31:0]  down0;
  logic [23:0]  pwm_period;
  logic [23:0]  pwm_least;
  logic [23:0]  pwm_most;
  logic [23:0]  pwm_start_least;
  logic [2:0]   lanes;
  logic [6:0]   tu_size;
  logic [27:0]  tu_valid;       // As it would be at 0.27 Gb/s, like the next two
  logic [27:0]  spread_tu_valid;
  logic [23:0]  twice_mvid;
  logic         measure_mvid;
  logic         enhanced;
  logic         assr;
  logic         spread;
  logic         vrr;
  logic         tps4;
  logic         aux_backlight;
  logic         fixed_framing;  // Sent even to a panel that lacks it, like the next
  logic         fixed_seed;
  logic [31:0]  rates;
  logic [4:0]   first_rate;
  logic [31:0]  hpd_blind;
  logic [31:0]  hpd_patience;
  logic [31:0]  before_training;
  logic [31:0]  training_time;
  logic [31:0]  before_video;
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
assign down_i = {clocks(panel.down3), clocks(panel.down2),
                 clocks(panel.down1), clocks(panel.down0)};
assign pwm_period_i      = pwm_clocks(panel.pwm_period, 1'b0);
assign pwm_least_i       = pwm_clocks(panel.pwm_least, 1'b1);
assign pwm_most_i        = pwm_clocks(panel.pwm_most, 1'b0);
assign pwm_start_least_i = pwm_clocks(panel.pwm_start_least, 1'b1);
