// pnl_dcfifo.svh: the body of dcfifo and dcfifo_mixed_widths, which set ReadWidth. Each side counts
// its words, and sees the other's count some clocks late.
/* verilator lint_off SYNCASYNCNET */
`include "pnl_cell_upper.svh"
localparam int Bits = lpm_width << lpm_widthu - (upper(add_usedw_msb_bit) == "ON");
localparam bit Underflows = upper(underflow_checking) == "OFF";
localparam bit Overflows = upper(overflow_checking) == "OFF";
localparam int ReadStages = rdsync_delaypipe == 0 ? 2 : rdsync_delaypipe > 3 ? rdsync_delaypipe - 2 : 1;
localparam int WriteStages = wrsync_delaypipe == 0 ? 2 : wrsync_delaypipe > 3 ? wrsync_delaypipe - 2 : 1;
// Of mixed widths, only whole wide words count for the other side.
localparam int PerRead = ReadWidth > lpm_width ? ReadWidth / lpm_width : 1;
localparam int PerWrite = lpm_width > ReadWidth ? lpm_width / ReadWidth : 1;

logic [31:0]                  written_q = '0, sent_q = '0, write_used_q = '0;
logic [31:0]                  taken_q = '0, read_used_q = '0;
logic [WriteStages-1:0][31:0] taken_seen_q = '0;
logic [ReadStages-1:0][31:0]  written_seen_q = '0;

wire        clear = aclr === 1'b1;
wire        write = wrreq === 1'b1 && (!wrfull || Overflows);
wire        read = rdreq === 1'b1 && (!rdempty || Underflows);
wire [31:0] write_used = written_q - taken_seen_q[WriteStages-1];
wire [31:0] read_used = written_seen_q[ReadStages-1] - taken_q;

always @(posedge wrclk or posedge clear)
  if (clear) begin
    {written_q, sent_q, write_used_q, taken_seen_q} <= '0;
  end else begin
    written_q    <= written_q + write;
    sent_q       <= written_q;
    taken_seen_q <= {taken_seen_q, 32'(taken_q / PerWrite * PerRead)};
    write_used_q <= write_used;
  end

always @(posedge rdclk or posedge clear)
  if (clear) begin
    {taken_q, read_used_q, written_seen_q} <= '0;
  end else begin
    taken_q        <= taken_q + read;
    written_seen_q <= {written_seen_q, 32'(sent_q / PerRead * PerWrite)};
    read_used_q    <= read_used;
  end

assign wrusedw   = write_used_q;
assign wrempty   = write_used == 0;
assign wrfull    = write_used == Bits / lpm_width;
assign rdusedw   = read_used_q;
assign rdempty   = read_used == 0;
assign rdfull    = read_used == Bits / ReadWidth;
assign eccstatus = '0;

pnl_cell_fifo_ram #(
  .WRITE(lpm_width), .READ(ReadWidth), .BITS(Bits), .SHOW_AHEAD(upper(lpm_showahead) == "ON")
) u_ram (
  .write_clk_i(wrclk), .write_i(write), .written_i(written_q), .data_i(data),
  .read_clk_i(rdclk), .read_i(read), .taken_i(taken_q), .data_o(q), .clear_i(clear));
