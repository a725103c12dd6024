// dpcd.svh: the DPCD registers that the source uses. Included inside a module; twin of
// dpcd_registers.h.
/* verilator lint_off UNUSEDPARAM */
localparam logic [19:0] DpcdRevision           = 20'h00000;
localparam logic [19:0] DpcdSupportedLinkRates = 20'h00010;
localparam logic [19:0] DpcdPsrSupport         = 20'h00070;
localparam logic [19:0] DpcdPsrCaps            = 20'h00071;
localparam logic [19:0] DpcdLinkBwSet          = 20'h00100;
localparam logic [19:0] DpcdTrainingPatternSet = 20'h00102;
localparam logic [19:0] DpcdTrainingLane0Set   = 20'h00103;
localparam logic [19:0] DpcdDownspreadCtrl     = 20'h00107;
localparam logic [19:0] DpcdEdpConfigSet       = 20'h0010a;
localparam logic [19:0] DpcdLinkRateSet        = 20'h00115;
localparam logic [19:0] DpcdPsrConfig          = 20'h00170;
localparam logic [19:0] DpcdSinkCount          = 20'h00200;
localparam logic [19:0] DpcdIrqVector          = 20'h00201;
localparam logic [19:0] DpcdLane01Status       = 20'h00202;
localparam logic [19:0] DpcdSetPower           = 20'h00600;
localparam logic [19:0] DpcdEdpRevision        = 20'h00700;
localparam logic [19:0] DpcdPwmBitCount        = 20'h00724;
localparam logic [19:0] DpcdPsrErrorStatus     = 20'h02006;
localparam logic [19:0] DpcdPsrStatus          = 20'h02008;
localparam logic [19:0] DpcdExtendedRevision   = 20'h02200;

// Values of DpcdSetPower.
localparam logic [7:0] PowerD0 = 8'h01;
localparam logic [7:0] PowerD3 = 8'h02;

// Bits of DpcdPsrConfig.
localparam logic [7:0] PsrEnable           = 8'h01;
localparam logic [7:0] PsrCaptureNextFrame = 8'h08;

// States in DpcdPsrStatus.
localparam logic [2:0] PsrInactive         = 3'd0;
localparam logic [2:0] PsrActiveFromBuffer = 3'd2;
localparam logic [2:0] PsrActiveSinkTimed  = 3'd3;
localparam logic [2:0] PsrInternalError    = 3'd7;

// A lane's status: CR_DONE alone, and with CHANNEL_EQ_DONE and SYMBOL_LOCKED.
localparam logic [2:0] LaneCrDone = 3'b001;
localparam logic [2:0] LaneLocked = 3'b111;
/* verilator lint_on UNUSEDPARAM */

// Replies to reads. The first byte of a reply is its lowest, so each struct starts with the
// highest address.

// From DpcdRevision or DpcdExtendedRevision.
typedef struct packed {
  logic        extended;           // 00E
  logic [6:0]  training_interval;
  logic [6:0]  unused_00d;         // 00D
  logic        assr;
  logic [40:0] unused_007_00c;
  logic        ignores_msa_timing; // 007
  logic [29:0] unused_004_007;
  logic        tps4;               // 003
  logic [5:0]  unused_003;
  logic        downspread;
  logic        enhanced_framing;   // 002
  logic        tps3;
  logic        unused_002;
  logic [4:0]  max_lanes;
  logic [7:0]  max_link_rate;      // 001
  logic [7:0]  revision;           // 000
} receiver_caps_t;

// From DpcdEdpRevision.
typedef struct packed {
  logic [1:0] unused_702_high;       // 702
  logic       frequency_by_aux;
  logic [1:0] unused_702_middle;
  logic       two_brightness_bytes;
  logic       brightness_by_aux;
  logic [5:0] unused_701_702;
  logic       enable_by_aux;         // 701
  logic       unused_701;
  logic       backlight_adjustable;
  logic [7:0] revision;              // 700
} edp_caps_t;

// From DpcdSinkCount.
typedef struct packed {
  logic        aligned;      // 204
  logic [15:0] lane_status;  // 203 and 202: a nibble for each lane
  logic [7:0]  irq_vector;   // 201
  logic [7:0]  sink_count;   // 200
} irq_status_t;

// From DpcdLane01Status.
typedef struct packed {
  logic [15:0] adjust_request;  // 207 and 206: {emphasis, swing} for each lane
  logic [14:0] unused_204_205;
  logic        aligned;         // 204
  logic [15:0] lane_status;     // 203 and 202
} link_status_t;

// From DpcdPsrErrorStatus.
typedef struct packed {
  logic [2:0] state;         // 2008
  logic [7:0] events;        // 2007
  logic [4:0] other_errors;  // 2006
  logic [2:0] errors;
} psr_status_t;

// What pnl_edp_capabilities passes on to pnl_edp_backlight.
typedef struct packed {
  logic frequency;   // Can be set over AUX, like brightness and enable
  logic two_bytes;   // The brightness has 16 bits, not 8
  logic brightness;
  logic enable;
} backlight_caps_t;
