// either_top.svh: what the two tops have in common. At 14 MHz, a tick of the panel's is 7/4 clocks.
`define PARAMETERS #(.CLOCK_HZ(14000000))
localparam int CLOCK_HZ = 14000000;
`include "panel_word.svh"

function automatic logic [31:0] scaled(input logic [33:0] ticks);
  scaled = 2 * ticks - (ticks + 3) / 4;
endfunction

function automatic logic [23:0] scaled_up(input logic [25:0] ticks);
  scaled_up = 2 * ticks - ticks / 4;
endfunction

// Edges since the link came on with steady clocks.
wire link_up = u.u_control.link_on_o && locked_i;
int  up_for = 0;
always @(posedge clk or negedge link_up) up_for = link_up ? up_for + 1 : 0;

task check_either_top;
  `WANT(u.u_control.CLOCKS_PER_US, 14) `WANT(u.u_control.pll_ready_i, locked_i)
  `WANT(u.u_control.up_i, {scaled(panel.up5), scaled(panel.up4), scaled(panel.up3),
                           scaled(panel.up2), scaled(panel.up1), scaled(panel.up0)})
  `WANT(u.u_control.down_i, {scaled(panel.down3), scaled(panel.down2), scaled(panel.down1), scaled(panel.down0)})
  `WANT(u.u_control.pwm_period_i, 24'(scaled(panel.pwm_period))) `WANT(pwm_period_o, u.u_control.pwm_period_i)
  `WANT(u.u_control.pwm_most_i, 24'(scaled(panel.pwm_most))) `WANT(u.u_control.pwm_least_i, scaled_up(panel.pwm_least))
  `WANT(u.u_control.pwm_start_least_i, scaled_up(panel.pwm_start_least))
  `WANT(u.u_tx.hactive_i, panel.hactive) `WANT(u.u_tx.hfront_i, panel.hfront) `WANT(u.u_tx.hsync_i, panel.hsync)
  `WANT(u.u_tx.hback_i, panel.hback) `WANT(u.u_tx.vactive_i, panel.vactive) `WANT(u.u_tx.vfront_i, panel.vfront)
  `WANT(u.u_tx.vsync_i, panel.vsync) `WANT(u.u_tx.vback_i, panel.vback) `WANT(u.u_tx.vs_phase_i, panel.vs_phase)
  `WANT(u.u_tx.de_low_i, panel.de_low) `WANT(u.u_tx.hs_low_i, panel.hs_low) `WANT(u.u_tx.vs_low_i, panel.vs_low)
endtask
