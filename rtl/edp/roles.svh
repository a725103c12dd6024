// roles.svh: what a main-link symbol is for. Included inside a module; twin of roles.h.
/* verilator lint_off UNUSEDPARAM */
localparam logic [3:0] RoleDummy = 0, RolePixel = 1, RoleBs = 2, RoleBe = 3, RoleFs = 4,
                       RoleFe = 5, RoleSr = 6, RoleBf = 7, RoleVbid = 8, RoleMvid = 9,
                       RoleMaud = 10, RoleSs = 11, RoleSe = 12, RoleMsa = 13, RoleSdp = 14,
                       RoleTraining = 15;
/* verilator lint_on UNUSEDPARAM */
