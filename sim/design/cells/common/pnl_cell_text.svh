// pnl_cell_text.svh: reads the numbers that vendors pass as strings, such as "27.0" and "0100".
function automatic real number(input [255:0] text, input real base);
  real       scale;
  logic      negative, fraction;
  logic [7:0] letter;
  number   = 0.0;
  scale    = 1.0;
  negative = 0;
  fraction = 0;
  for (int i = 31; i >= 0; i--) begin
    letter = text[8*i+:8];
    if (letter == "-") negative = 1;
    if (letter == ".") fraction = 1;
    if (letter >= "0" && letter <= "9") begin
      number = number * base + letter[3:0];
      if (fraction) scale = scale * base;
    end
  end
  number = (negative ? -number : number) / scale;
endfunction
