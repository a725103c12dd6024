/* version.h */
#pragma once

/* The library's release, as "1.0.0". */
const char *pnl_version(void);
