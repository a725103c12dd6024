// attributes.sv: the mode as the link needs it: MSA bytes and line length. Twin of attributes.c.
`default_nettype none
module pnl_edp_attributes (
  input  logic         clk_i,          // Link clock
  input  logic         load_i,         // Follow the inputs; two clocks settle the outputs
  input  logic [15:0]  hactive_i,
  input  logic [15:0]  hfront_i,
  input  logic [15:0]  hsync_i,
  input  logic [15:0]  hback_i,
  input  logic [15:0]  vactive_i,
  input  logic [15:0]  vfront_i,
  input  logic [15:0]  vsync_i,
  input  logic [15:0]  vback_i,
  input  logic         hs_low_i,
  input  logic         vs_low_i,
  input  logic [2:0]   lanes_i,
  input  logic [3:0]   bpc_i,
  input  logic         synchronous_i,
  output logic [15:0]  groups_o,       // Pixels per lane and line
  output logic [17:0]  line_bytes_o,   // Bytes per lane and line
  output logic [191:0] msa_o           // Bytes 3 to 8 of the groups A to D, first byte on top
);
  localparam logic [23:0] Nvid = 24'h008000;

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      groups_o <= ((hactive_i - 16'd1) >> (lanes_i >> 1)) + 16'd1;
      case (bpc_i)
        4'd6:    line_bytes_o <= 18'((20'(groups_o) * 20'd9 + 20'd3) >> 2);
        4'd8:    line_bytes_o <= 18'(groups_o) * 18'd3;
        default: line_bytes_o <= 18'((20'(groups_o) * 20'd15 + 20'd3) >> 2);
      endcase
      msa_o <= {
        // A: the totals, and HS
        hactive_i + hfront_i + hsync_i + hback_i,
        vactive_i + vfront_i + vsync_i + vback_i,
        hs_low_i, hsync_i[14:0],
        // B: the starts, and VS
        hsync_i + hback_i,
        vsync_i + vback_i,
        vs_low_i, vsync_i[14:0],
        // C: the active size
        hactive_i, vactive_i, 16'd0,
        // D: Nvid, MISC0 and MISC1
        Nvid, 1'b0, bpc_i == 4'd10, bpc_i == 4'd8, 4'd0, synchronous_i, 16'd0
      };
    end
  end
endmodule
`default_nettype wire
