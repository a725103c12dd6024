// aux_request.svh: a request to pnl_aux_master, and its result. Included inside a module.
/* verilator lint_off UNUSEDPARAM */
localparam logic [3:0] AuxNativeWrite = 4'h8;
localparam logic [3:0] AuxNativeRead  = 4'h9;

localparam logic [1:0] AuxAck      = 0;
localparam logic [1:0] AuxNack     = 1;
localparam logic [1:0] AuxDeferred = 2;
localparam logic [1:0] AuxSilent   = 3;
/* verilator lint_on UNUSEDPARAM */

typedef struct packed {
  logic [3:0]  command;
  logic [19:0] address;
  logic [4:0]  length;
  logic [39:0] data;  // The first byte on top
} aux_request_t;

// Each of these returns an aux_request_t. Yosys 0.23 takes no struct as a function's type.
function automatic logic [68:0] dpcd_read(input logic [19:0] address, input logic [4:0] length);
  dpcd_read = {AuxNativeRead, address, length, 40'd0};
endfunction

function automatic logic [68:0] dpcd_write(input logic [19:0] address, input logic [4:0] length,
                                           input logic [39:0] data);
  dpcd_write = {AuxNativeWrite, address, length, data};
endfunction

function automatic logic [68:0] dpcd_write_byte(input logic [19:0] address, input logic [7:0] data);
  dpcd_write_byte = dpcd_write(address, 5'd1, {data, 32'd0});
endfunction
