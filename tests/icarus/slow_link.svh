// slow_link.svh: the clocks of an eDP bench, which has `link_on`. Those of the video have the ratio of
// 40 MHz to RBR, at a hundredth of the speed, and stand still between the reset and the link's start.
logic clk = 1'b0, pix_clk = 1'b0, link_clk = 1'b0, rst = 1'b1, request = 1'b1;
int   frames = 0;

always #62500 clk = !clk;
always #1250000 if (rst || link_on) pix_clk = !pix_clk;
always #617284 if (rst || link_on) link_clk = !link_clk;
initial #25000000 @(negedge clk) rst = 1'b0;
