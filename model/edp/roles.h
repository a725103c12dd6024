/* roles.h: what a main-link symbol is for. Twin of roles.svh. */
#pragma once

enum pnl_edp_role {
    PNL_ROLE_DUMMY,
    PNL_ROLE_PIXEL,
    PNL_ROLE_BS,
    PNL_ROLE_BE,
    PNL_ROLE_FS,
    PNL_ROLE_FE,
    PNL_ROLE_SR,
    PNL_ROLE_BF,
    PNL_ROLE_VBID,
    PNL_ROLE_MVID,
    PNL_ROLE_MAUD,
    PNL_ROLE_SS,
    PNL_ROLE_SE,
    PNL_ROLE_MSA,
    PNL_ROLE_SDP,
    PNL_ROLE_TRAINING
};
