// roles.svh: what a main-link symbol is for. Included inside a module; twin of roles.h.
/* verilator lint_off UNUSEDPARAM */
localparam logic [3:0] RoleDummy    = 0;
localparam logic [3:0] RolePixel    = 1;
localparam logic [3:0] RoleBs       = 2;
localparam logic [3:0] RoleBe       = 3;
localparam logic [3:0] RoleFs       = 4;
localparam logic [3:0] RoleFe       = 5;
localparam logic [3:0] RoleSr       = 6;
localparam logic [3:0] RoleBf       = 7;
localparam logic [3:0] RoleVbid     = 8;
localparam logic [3:0] RoleMvid     = 9;
localparam logic [3:0] RoleMaud     = 10;
localparam logic [3:0] RoleSs       = 11;
localparam logic [3:0] RoleSe       = 12;
localparam logic [3:0] RoleMsa      = 13;
localparam logic [3:0] RoleSdp      = 14;
localparam logic [3:0] RoleTraining = 15;
/* verilator lint_on UNUSEDPARAM */
