// encoder.sv: 8b/10b for one lane, two symbols per clock. Twin of encoder.c.
// Of the K codes it knows K28.y, K23.7, K27.7, K29.7 and K30.7.
`default_nettype none
module pnl_edp_encoder (
  input  logic        clk_i,
  input  logic        rst_i,       // Synchronous; the code is 0 and the disparity negative
  input  logic        negative_i,  // Send the first symbol at negative disparity
  input  logic [1:0]  k_i,
  input  logic [15:0] bytes_i,     // First symbol low
  output logic [19:0] code_o       // Bit 0 is first on the wire
);
  logic positive_q;

  // Codes for negative disparity, written abcdei and fghj, from x = 31 and y = 7 down. Entries
  // are eight or four bits apart, so that finding one takes no adder.
  localparam logic [255:0] Six = {
    8'b101011, 8'b011110, 8'b101110, 8'b001110, 8'b110110, 8'b010110, 8'b100110, 8'b110011,
    8'b111010, 8'b011010, 8'b101010, 8'b001011, 8'b110010, 8'b010011, 8'b100011, 8'b011011,
    8'b010111, 8'b011100, 8'b101100, 8'b001101, 8'b110100, 8'b010101, 8'b100101, 8'b111001,
    8'b111000, 8'b011001, 8'b101001, 8'b110101, 8'b110001, 8'b101101, 8'b011101, 8'b100111
  };
  localparam logic [31:0] SixFlips = 32'he9818117;  // Bit x: its code has four ones, not three
  localparam logic [31:0] Four = {
    4'b1110, 4'b0110, 4'b1010, 4'b1101, 4'b1100, 4'b0101, 4'b1001, 4'b1011
  };
  localparam logic [7:0] FourFlips   = 8'b10010001;  // Bit y: its code has three ones, not two
  localparam logic [7:0] FourInverts = 8'b10011001;  // Bit y: it has a second form for data

  // Returns {disparity after, code}. It uses masks, not branches, which a simulator's CPU would
  // mispredict on scrambled data.
  function automatic logic [10:0] encode(input logic positive, k, input logic [7:0] data);
    logic [4:0] x;
    logic [2:0] y;
    logic [5:0] six;
    logic [3:0] four;
    logic       k28;
    logic       middle;
    logic       six_flips;
    logic       four_flips;
    logic       long_run;

    {y, x}    = data;
    k28       = k && x == 5'd28;
    six       = k28 ? 6'b001111 : Six[{x, 3'd0}+:6];
    six_flips = k28 || SixFlips[x];
    six       = six ^ {6{positive && (six_flips || x == 5'd7)}};
    middle    = positive ^ six_flips;

    // The usual x.7 would make five equal bits in a row here.
    long_run   = six[1:0] == {2{!middle}};
    four       = Four[{y, 2'd0}+:4] ^ {4{y == 3'd7 && (k || long_run)}} & (4'b1110 ^ 4'b0111);
    four_flips = FourFlips[y];
    four       = four ^ {4{middle && FourInverts[y] || !middle && k28 && !FourInverts[y]}};

    encode = {middle ^ four_flips, four[0], four[1], four[2], four[3],
              six[0], six[1], six[2], six[3], six[4], six[5]};
  endfunction

  always_ff @(posedge clk_i) begin : two_symbols
    logic [10:0] first, second;
    first  = '0;
    second = '0;
    if (!rst_i) begin
      first  = encode(positive_q && !negative_i, k_i[0], bytes_i[7:0]);
      second = encode(first[10], k_i[1], bytes_i[15:8]);
    end
    positive_q <= second[10];
    code_o     <= {second[9:0], first[9:0]};
  end
endmodule
`default_nettype wire
