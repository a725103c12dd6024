// pacer.sv: times each line on the link and cuts it into transfer units, twin of pacer.c.
// Blank lines are paced like visible ones, so that BS falls at the same place in both.
`default_nettype none
module pnl_edp_pacer (
  input  logic        clk_i,           // Link clock: two symbols each
  input  logic        rst_i,           // Synchronous
  input  logic [6:0]  tu_size_i,       // 32 to 64
  input  logic [22:0] tu_valid_i,      // Mean pixel bytes per unit, with 16 fraction bits
  input  logic [17:0] line_bytes_i,    // Per lane
  input  logic        running_i,       // From the pixel clock's domain, like the next three
  input  logic        line_toggle_i,
  input  logic        line_visible_i,
  input  logic        line_last_i,
  output logic [7:0]  roles_o,         // First symbol in 3:0. RoleBs marks the end of a line.
  output logic        vblank_o,        // With RoleBs: no visible line follows
  output logic        last_o,          // With RoleBs: this was the last visible line
  output logic        idle_o           // No video
);
  `include "roles.svh"

  // A unit's bytes leave in a burst, so a line waits until a unit's worth and a margin is queued.
  localparam logic [5:0] MarginClocks = 8;

  logic [2:0]  toggle_q;
  logic [1:0]  running_q;
  logic [5:0]  wait_q;
  logic        next_visible_q, next_last_q, busy_q, visible_q;
  logic [17:0] left_q;
  logic [6:0]  position_q, valid_q;
  logic [15:0] fraction_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      toggle_q  <= '0;
      running_q <= '0;
      wait_q    <= '0;
      idle_o    <= 1'b1;
    end else begin
      toggle_q  <= {toggle_q[1:0], line_toggle_i};
      running_q <= {running_q[0], running_i};
      idle_o    <= !running_q[1] && wait_q == '0 && !busy_q;
      if (toggle_q[2] != toggle_q[1]) begin
        wait_q         <= tu_size_i[6:1] + MarginClocks;
        next_visible_q <= line_visible_i;
        next_last_q    <= line_last_i;
      end else if (wait_q != '0) begin
        wait_q <= wait_q - 6'd1;
      end
    end
  end

  always_ff @(posedge clk_i) begin : two_symbols
    logic        busy, visible;
    logic [17:0] left;
    logic [6:0]  position, valid;
    logic [15:0] fraction;
    logic [3:0]  role;

    busy     = busy_q;
    visible  = visible_q;
    left     = left_q;
    position = position_q;
    valid    = valid_q;
    fraction = fraction_q;
    for (int s = 0; s < 2; s++) begin
      role = RoleDummy;
      if (s == 0 && wait_q == 6'd1) begin
        busy     = 1'b1;
        visible  = next_visible_q;
        left     = line_bytes_i;
        position = '0;
        fraction = '0;
        if (visible) role = RoleBe;
        vblank_o <= next_last_q || !next_visible_q;
        last_o   <= next_last_q;
      end else if (busy && left == '0) begin
        busy = 1'b0;
        role = RoleBs;
      end else if (busy) begin
        if (position == '0) {valid, fraction} = tu_valid_i + 23'(fraction);
        if (position < valid) begin
          left = left - 18'd1;
          role = RolePixel;
        end else if (position + 7'd1 == tu_size_i) begin
          role = RoleFe;  // Also where it is the only stuffing symbol
        end else if (position == valid) begin
          role = RoleFs;
        end
        if (!visible) role = RoleDummy;
        position = position + 7'd1 == tu_size_i ? '0 : position + 7'd1;
      end
      roles_o[4*s+:4] <= rst_i ? RoleDummy : role;
    end
    busy_q     <= busy && !rst_i;
    visible_q  <= visible;
    left_q     <= left;
    position_q <= position;
    valid_q    <= valid;
    fraction_q <= fraction;
  end
endmodule
`default_nettype wire
