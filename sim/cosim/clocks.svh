// clocks.svh: the video clocks, the pixel input and the packed pins of a transmitter's bench.
// Included inside each, after its pins. The imports are in shim_batch.h.
//
// A call of eval() costs more than the logic of a bit clock, so one call plays a batch of edges:
// each edge triggers the step that makes the next. The step runs together with that edge's
// registers, so it sees the pins that the previous edge produced. The clock has already changed by
// then, so no pin may depend combinationally on a clock; tests/e2e/test_clock_paths.sh checks that.
assign pixel_pins_o = '{pixel_word0, pixel_word1, pixel_word2, pixel_word3};
assign link_pins_o  = '{link_word0, link_word1, link_word2, link_word3};

`ifdef PNL_PLAIN_CLOCKS
wire [29:0] pixel_i = '0;
`else
import "DPI-C" function int pnl_bench_step(
  input chandle batch, input int link_words,
  input longint pixel0, pixel1, pixel2, pixel3, link0, link1, link2, link3
);
import "DPI-C" function int pnl_bench_pixel(input chandle batch, input longint position);

logic        pix_clk_i = 1'b0, link_clk_i = 1'b0;
logic [29:0] pixel_i;

// A step that changes neither clock ends the batch.
always @(edge start_i or edge pix_clk_i or edge link_clk_i) begin : step
  automatic bit [1:0] levels = 2'(pnl_bench_step(
    batch_i, LinkWords, pixel_pins_o[0], pixel_pins_o[1], pixel_pins_o[2], pixel_pins_o[3],
    link_pins_o[0], link_pins_o[1], link_pins_o[2], link_pins_o[3]
  ));
  pix_clk_i  <= levels[0];
  link_clk_i <= levels[1];
end

// Answers the pixel port as a block RAM would.
always_ff @(posedge pix_clk_i) pixel_i <= 30'(pnl_bench_pixel(batch_i, pixel_pins_o[1]));
`endif
