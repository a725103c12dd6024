// pnl_cell_coe_file.sv: reads AMD's .coe file, or the list of binary words that Vivado makes of it.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_coe_file #(
  parameter FILE = "",  // "" leaves all words at FILL
  parameter bit IS_LIST = 0,
  parameter int WIDTH = 1, DEPTH = 2,
  parameter logic [WIDTH-1:0] FILL = '0
) ();
  timeunit 1ps;
  timeprecision 1ps;
  localparam int EndOfFile = -1, Keywords = 0, Radix = 1, Vector = 2, Done = 3;

  logic [WIDTH-1:0] words[DEPTH];
  int               file, letter, line = 1, part = Keywords, radix = 0, count = 0;
  logic             starts_line = 1, is_cut = 0, failed = 0;

  task automatic refuse(input string why);
    if (!failed) $display("panelsim: bad-memory-file: %0s:%0d: %0s", FILE, line, why);
    failed = 1;
    $fatal(1);
  endtask

  // Skips the zeros of UTF-16, and a byte order mark.
  task automatic advance;
    if (letter == "\n") begin
      line++;
      starts_line = 1;
    end else if (letter > " ") begin
      starts_line = 0;
    end
    letter = $fgetc(file);
    while (letter == 0 || letter > 127) letter = $fgetc(file);
  endtask

  function automatic logic is_in_word(input int c);
    is_in_word = c > 32 && c != "," && c != ";" && c != "=";
  endfunction

  task automatic take_keyword;
    logic [255:0] word;
    word = '0;
    while (is_in_word(letter)) begin
      word = {word, 8'(letter >= "a" ? letter - 32 : letter)};
      advance;
    end
    if (word == "MEMORY_INITIALIZATION_RADIX") part = Radix;
    if (word == "MEMORY_INITIALIZATION_VECTOR") part = Vector;
    if (part == Vector && radix != 2 && radix != 10 && radix != 16)
      refuse("a memory_initialization_radix of 2, 10 or 16 must come first");
  endtask

  task automatic take_number;
    logic [WIDTH+7:0] value;
    logic             negative;
    int               base, digit;
    value    = '0;
    base     = part == Radix ? 10 : radix;
    negative = letter == "-" && base == 10;
    if (negative) advance;
    while (is_in_word(letter)) begin
      digit = letter <= "9" ? letter - 48 : (letter | 32) >= "a" ? (letter | 32) - 87 : -1;
      if (digit < 0 || digit >= base) refuse("expected a number in the radix");
      value = value * base + digit;
      if (part == Vector && value >> WIDTH != 0) is_cut = 1;
      advance;
    end
    if (part == Radix) radix = value;
    else if (count == DEPTH) refuse("there are more values than addresses");
    else words[count] = negative ? -value : value;
    if (part == Vector) count++;
  endtask

  // A semicolon ends a statement and starts a comment. The vector may follow the radix on its line.
  task automatic take_semicolon;
    if (part == Radix) begin
      part = Keywords;
      advance;
    end else begin
      if (part == Vector && !starts_line) part = Done;
      while (letter != "\n" && letter != EndOfFile) advance;
    end
  endtask

  task automatic read;
    for (int n = 0; n < DEPTH; n++) words[n] = FILL;
    if (FILE != "") begin
      file = $fopen(FILE, "r");
      if (file == 0) refuse("the file cannot be opened; Icarus needs a path in ASCII");
      if (IS_LIST) begin
        part  = Vector;
        radix = 2;
      end
      letter = " ";
      while (letter != EndOfFile && !failed)
        if (letter == ";") take_semicolon;
        else if (!is_in_word(letter)) advance;
        else if (part == Keywords) take_keyword;
        else if (part == Done) refuse("there is text after the vector's semicolon");
        else take_number;
      if (count == 0) refuse("the file has no memory_initialization_vector");
      if (is_cut) $display("panelsim: cell-setting: %m: %0s has values wider than %0d bits", FILE, WIDTH);
      $fclose(file);
    end
  endtask
endmodule
