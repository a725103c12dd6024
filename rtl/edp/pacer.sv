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

  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [2:0] toggle_q;
  (* ASYNC_REG = "TRUE", syn_preserve = 1 *) logic [1:0] running_q;
  logic [5:0]  wait_q;
  logic        next_visible_q, next_last_q;
  logic        busy_q;
  logic        visible_q;
  logic [17:0] left_q;
  // The twin counts a position up. These count down, so that no comparison needs a carry chain.
  logic [6:0]  room_q;      // Symbols that the unit has left
  logic [7:0]  due_q;       // Pixel bytes that it has left; negative while stuffing
  logic [15:0] fraction_q;
  logic [22:0] coming_q;    // {pixel bytes, fraction} of the next unit, summed well ahead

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

  // The role of a symbol inside a line. FE also stands where it is the only stuffing symbol.
  function automatic logic [3:0] stuffed(input logic pixel, unit_ends, pixels_end);
    stuffed = pixel ? RolePixel : unit_ends ? RoleFe : pixels_end ? RoleFs : RoleDummy;
  endfunction

  // Bit 0 is for the clock's first symbol, and bit 1 for its second.
  logic [1:0]  pixel;
  logic [1:0]  line_ends;
  logic        starts;
  logic        turns;
  logic [6:0]  unit_bytes;
  logic [3:0]  first, second;

  assign starts       = wait_q == 6'd1;
  assign turns        = starts || room_q == 7'd1;  // The second symbol opens a unit
  assign unit_bytes   = starts ? tu_valid_i[22:16] : coming_q[22:16];
  assign pixel[0]     = !due_q[7] && due_q[6:0] != '0;
  assign pixel[1]     = turns ? unit_bytes != '0 : !due_q[7] && due_q[6:1] != '0;
  assign line_ends[0] = busy_q && left_q == '0;
  assign line_ends[1] = busy_q && left_q == 18'd1 && pixel[0];
  assign first        = stuffed(pixel[0], room_q == 7'd1, due_q == '0);
  assign second       = stuffed(pixel[1], !turns && room_q == 7'd2, turns || due_q == 8'd1);

  always_ff @(posedge clk_i) begin
    coming_q <= tu_valid_i + 23'(fraction_q);
    if (turns) begin
      room_q <= tu_size_i - 7'd1;
      due_q  <= starts ? 8'(tu_valid_i[22:16]) - 8'd1 : 8'(coming_q[22:16]) - 8'd1;
    end else if (room_q == 7'd2) begin
      room_q <= tu_size_i;
      due_q  <= 8'(coming_q[22:16]);
    end else begin
      room_q <= room_q - 7'd2;
      due_q  <= due_q - 8'd2;
    end

    if (starts) begin
      busy_q     <= 1'b1;
      visible_q  <= next_visible_q;
      fraction_q <= tu_valid_i[15:0];
      left_q     <= tu_valid_i[22:16] != '0 ? line_bytes_i - 18'd1 : line_bytes_i;
      vblank_o   <= next_last_q || !next_visible_q;
      last_o     <= next_last_q;
      roles_o    <= next_visible_q ? {second, RoleBe} : {2{RoleDummy}};
    end else begin
      busy_q <= busy_q && line_ends == '0;
      if (room_q == 7'd1 || room_q == 7'd2) fraction_q <= coming_q[15:0];
      left_q       <= pixel == 2'b11 ? left_q - 18'd2 : pixel != '0 ? left_q - 18'd1 : left_q;
      roles_o[3:0] <= line_ends[0] ? RoleBs : busy_q && visible_q ? first : RoleDummy;
      roles_o[7:4] <= line_ends[1] ? RoleBs
                    : busy_q && visible_q && !line_ends[0] ? second : RoleDummy;
    end
    if (rst_i) begin
      busy_q  <= 1'b0;
      roles_o <= {2{RoleDummy}};
    end
  end
endmodule
`default_nettype wire
