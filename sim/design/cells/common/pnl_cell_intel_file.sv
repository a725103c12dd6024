// pnl_cell_intel_file.sv: reads a Quartus memory file, .mif or Intel .hex, into `words`. As in Quartus,
// what the file lacks is 0, and what the memory has no room for is dropped.
/* verilator lint_off WIDTH */ /* verilator lint_off UNUSED */ /* verilator lint_off BLKSEQ */
module pnl_cell_intel_file #(
  parameter FILE = "",
  parameter int WIDTH = 1, DEPTH = 2
);
  timeunit 1ps;
  timeprecision 1ps;
  localparam int EndOfFile = -1;
  localparam int Bits = WIDTH > 32 ? WIDTH : 32;  // Of a number, which may be an address
  localparam int MemoryBytes = (WIDTH + 7) / 8;
  // What a .mif must have next.
  localparam int Key = 0, Equals = 1, Setting = 2, SettingEnd = 3, Begin = 4, Address = 5;
  localparam int First = 6, Dots = 7, Last = 8, Bracket = 9, Colon = 10, Values = 11, Done = 12;

  logic [WIDTH-1:0] words[DEPTH];
  int               file, line, word_bytes;
  bit               opened;
  string            fault;

  // Leaves out the zero bytes of UTF-16, and any byte order mark.
  function automatic int next_letter();
    int letter;
    bit skip;  // A loop on `letter` itself makes Verilator 5.006 fail
    skip = 1;
    while (skip) begin
      letter = $fgetc(file);
      skip   = letter == 0 || letter > 127;
    end
    next_letter = letter >= "a" && letter <= "z" ? letter - "a" + "A" : letter;
  endfunction

  // 16 for what is no hex digit.
  function automatic int digit_of(input int letter);
    digit_of = letter >= "0" && letter <= "9" ? letter - "0"
             : letter >= "A" && letter <= "F" ? letter - "A" + 10 : 16;
  endfunction

  function automatic int radix_of(input [127:0] name);
    radix_of = name == "BIN" ? 2 : name == "OCT" ? 8 : name == "HEX" ? 16
             : name == "DEC" || name == "UNS" ? 10 : 0;
  endfunction

  task automatic read_mif;
    int              letter, state, width, depth, address_radix, data_radix, radix, first, last, count;
    logic [127:0]    token, key;
    logic [Bits+3:0] number;
    bit              is_number, is_negative, is_huge, is_range;
    {state, width, depth, first, last, count, is_range, key} = '0;
    address_radix = 16;
    data_radix    = 16;
    letter        = next_letter();
    while (state != Done && fault == "") begin
      // A token is a mark, or a word, which is also read as a number. It stays 0 for white space.
      radix = state < Address ? 10 : state == Values ? data_radix : address_radix;
      {token, number, is_number, is_negative, is_huge} = '0;
      if (letter == EndOfFile) begin
        fault = "the file ends before END";
      end else if (letter <= " ") begin
        if (letter == "\n") line++;
        letter = next_letter();
      end else if (letter == "%") begin
        letter = next_letter();
        while (letter != "%" && letter != EndOfFile) begin
          if (letter == "\n") line++;
          letter = next_letter();
        end
        letter = next_letter();
      end else begin
        token       = letter;
        is_negative = letter == "-";
        is_number   = digit_of(letter) < radix;
        number      = is_number ? digit_of(letter) : 0;
        letter      = next_letter();
        if (is_negative && letter == "-") begin
          token = 0;
          while (letter != "\n" && letter != EndOfFile) letter = next_letter();
        end else if (token == "." && letter == ".") begin
          token  = "..";
          letter = next_letter();
        end else if (is_negative || digit_of(token) < 10 || token >= "A" && token <= "Z") begin
          while (digit_of(letter) < 10 || letter >= "A" && letter <= "Z" || letter == "_") begin
            is_number = (is_number || token == "-" && state == Values) && digit_of(letter) < radix;
            token     = {token, letter[7:0]};
            number    = number[Bits-1:0] * radix + digit_of(letter);
            is_huge   = is_huge || number[Bits+:4] != 0;
            letter    = next_letter();
          end
        end
      end

      if (token == 0) begin
        // Nothing to parse.
      end else if (state == Key && token == "CONTENT") begin
        state = Begin;
        if (width == 0 || depth == 0) fault = "WIDTH and DEPTH must come before CONTENT";
      end else if (state == Key) begin
        key   = token;
        state = Equals;
        if (key != "WIDTH" && key != "DEPTH" && key != "ADDRESS_RADIX" && key != "DATA_RADIX")
          fault = "expected WIDTH, DEPTH, ADDRESS_RADIX, DATA_RADIX or CONTENT";
      end else if (state == Setting) begin
        state = SettingEnd;
        if (key == "WIDTH") width = number;
        if (key == "DEPTH") depth = number;
        if (key == "ADDRESS_RADIX") address_radix = radix_of(token);
        if (key == "DATA_RADIX") data_radix = radix_of(token);
        if ((key == "WIDTH" || key == "DEPTH") && !is_number) fault = "expected a decimal number";
        if (address_radix == 0 || data_radix == 0) fault = "expected BIN, OCT, DEC, UNS or HEX";
      end else if (state == Address && token == "END") begin
        state = Done;
      end else if (state == Address && token == "[") begin
        state = First;
      end else if (state == Address || state == First || state == Last) begin
        if (state != Last) first = number;
        last     = number;
        count    = 0;
        is_range = state != Address;
        state    = state == Address ? Colon : state + 1;
        if (!is_number) fault = "expected an address in the ADDRESS_RADIX";
        else if (is_huge || number >= depth) fault = "the address is beyond DEPTH";
        else if (last < first) fault = "the range ends before it starts";
      end else if (state == Values && token == ";" && count > 0) begin
        // A range repeats its values.
        for (int n = first + count; n <= last && n < DEPTH; n++) words[n] = words[n-count];
        state = Address;
      end else if (state == Values) begin
        if (!is_number) fault = "expected a value in the DATA_RADIX";
        else if (width <= Bits && (is_huge || number >> width != 0)) fault = "the value is wider than WIDTH";
        else if (first + count > (is_range ? last : depth - 1)) fault = "there are more values than addresses";
        if (is_negative) number = -number & ~({(Bits + 4){1'b1}} << width);
        if (first + count < DEPTH) words[first+count] = number;
        count++;
      end else begin
        case (state)
          Equals:     if (token != "=") fault = "expected =";
          SettingEnd: if (token != ";") fault = "expected ;";
          Begin:      if (token != "BEGIN") fault = "expected BEGIN";
          Dots:       if (token != "..") fault = "expected ..";
          Bracket:    if (token != "]") fault = "expected ]";
          default:    if (token != ":") fault = "expected :";
        endcase
        state = state == SettingEnd ? Key : state + 1;
      end
    end
  endtask

  // Addresses count words. A word is whole bytes, the highest first, and a record may hold several.
  // Records that overlap show that the file's words are wider. It then stops, with more `word_bytes`.
  task automatic read_hex;
    localparam int Header = 4, Data = 0, End = 1, Segment = 2, Linear = 4, LastType = 5;
    logic [7:0]       bytes[261];
    logic [7:0]       sum;
    logic [WIDTH-1:0] word;
    int               letter, digits, size, base, start, records, next_byte;
    int               last_start, last_size, step, span;
    bit               ended, counts_bytes;
    {base, records, next_byte, last_start, last_size, ended} = '0;
    counts_bytes = word_bytes > 1;
    letter       = next_letter();
    while (!ended && fault == "") begin
      if (letter == EndOfFile) begin
        fault = "the file ends before its end record";
      end else if (letter <= " ") begin
        if (letter == "\n") line++;
        letter = next_letter();
      end else if (letter != ":") begin
        fault = "expected an Intel HEX record, which starts with a colon";
      end else begin
        sum    = 0;
        letter = next_letter();
        for (digits = 0; digit_of(letter) < 16 && digits < 2 * 261; digits++) begin
          bytes[digits/2] = (digits % 2 == 1 ? bytes[digits/2] << 4 : 0) | digit_of(letter);
          if (digits % 2 == 1) sum += bytes[digits/2];
          letter = next_letter();
        end
        size  = digits > 1 ? bytes[0] : 0;
        start = base + {bytes[1], bytes[2]};
        if (digits != 2 * (Header + size + 1)) fault = "the record is not as long as it says";
        else if (sum != 0) fault = "the checksum is wrong";
        else if (bytes[3] > LastType) fault = "the record's type is unknown";
        else if (bytes[3] == End) ended = 1;
        else if (bytes[3] == Segment) base = {bytes[4], bytes[5]} << 4;
        else if (bytes[3] == Linear) base = {bytes[4], bytes[5]} << 16;
        else if (bytes[3] == Data) begin
          step = start > last_start ? start - last_start : last_start - start;
          span = start > last_start ? last_size : size;
          if (records > 0 && step > 0 && step < (span + word_bytes - 1) / word_bytes) begin
            if (span % step != 0 || word_bytes > MemoryBytes) fault = "the record overlaps the one before";
            word_bytes = span / step;
            ended      = 1;
          end
          last_start = start;
          last_size  = size;
          if (ended || size < word_bytes || records > 0 && start != next_byte) counts_bytes = 0;
          next_byte = start + size;
          records++;
          for (int n = 0; n < size; n++) begin
            word = n % word_bytes == 0 ? bytes[Header+n] : {word, bytes[Header+n]};
            if ($unsigned(start + n / word_bytes) < DEPTH) words[start+n/word_bytes] = word;
          end
        end
      end
    end
    if (counts_bytes && records > 1)
      $display("panelsim: cell-setting: %m: the addresses in %0s count bytes, %0s", FILE,
               "but Quartus takes them as words, which leaves gaps");
  endtask

  task automatic read_once;
    localparam logic [31:0] Extension = 32'(FILE) | "    ";
    for (int n = 0; n < DEPTH; n++) words[n] = '0;
    line   = 1;
    file   = $fopen(FILE, "rb");
    opened = file != 0;
    if (opened) begin
      if (Extension == ".mif") read_mif;
      else if (Extension == ".hex") read_hex;
      else fault = "the name must end in .mif or .hex";
      $fclose(file);
    end
  endtask

  task automatic read;
    int tried_bytes;
    fault       = "";
    word_bytes  = MemoryBytes;
    tried_bytes = 0;
    while (tried_bytes != word_bytes && fault == "") begin
      tried_bytes = word_bytes;
      read_once;
    end
    if (fault == "" && word_bytes != MemoryBytes)
      $display("panelsim: cell-setting: %m: the words in %0s have %0d bytes, and are cut to %0d bits",
               FILE, word_bytes, WIDTH);
    if (!opened) $display("panelsim: no-memory-file: %0s", FILE);
    if (fault != "") $display("panelsim: bad-memory-file: %0s:%0d: %0s", FILE, line, fault);
    if (!opened || fault != "") $fatal(1, "a memory file cannot be read");
  endtask
endmodule
