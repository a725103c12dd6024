// mode.vh: the tests' small mode, "40 160 176 192 240 24 26 29 32 -hsync +vsync".
`define H_ACTIVE 160
`define H_TOTAL 240
`define V_ACTIVE 24
`define V_TOTAL 32
