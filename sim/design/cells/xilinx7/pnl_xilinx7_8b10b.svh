// pnl_xilinx7_8b10b.svh: the 8b/10b code. The tables give the blocks abcdei and fghj for a negative
// running disparity, from value 0 on.
localparam [32*6-1:0] SixBits = {
  6'b100111, 6'b011101, 6'b101101, 6'b110001, 6'b110101, 6'b101001, 6'b011001, 6'b111000,
  6'b111001, 6'b100101, 6'b010101, 6'b110100, 6'b001101, 6'b101100, 6'b011100, 6'b010111,
  6'b011011, 6'b100011, 6'b010011, 6'b110010, 6'b001011, 6'b101010, 6'b011010, 6'b111010,
  6'b110011, 6'b100110, 6'b010110, 6'b110110, 6'b001110, 6'b101110, 6'b011110, 6'b101011};
localparam [8*4-1:0] FourBits = {4'b1011, 4'b1001, 4'b0101, 4'b1100, 4'b1101, 4'b1010, 4'b0110, 4'b1110};

// Returns the disparity after the symbol, then the symbol with its first bit lowest.
function automatic logic [10:0] encode(input [7:0] value, input control, input positive);
  logic [4:0] x;
  logic [2:0] y;
  logic [5:0] six;
  logic [3:0] four;
  logic [9:0] symbol;
  logic       k28, middle, avoids_run;
  {y, x} = value;
  k28    = control && x == 28;
  six    = k28 ? 6'b001111 : SixBits[6*(31-x)+:6];
  middle = positive ^ ($countones(six) != 3);
  if (positive && (middle != positive || x == 7)) six = ~six;

  avoids_run = middle ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
  four       = y == 7 && (control || avoids_run) ? 4'b0111 : FourBits[4*(7-y)+:4];
  encode[10] = middle ^ ($countones(four) != 2);
  // Of the blocks that data never inverts, K28 inverts those that follow a negative disparity.
  if (encode[10] != middle || y == 3 ? middle : k28 && !middle) four = ~four;

  symbol = {six, four};
  for (int i = 0; i < 10; i++) encode[i] = symbol[9-i];
endfunction
