#include "real_dpcds.h"

#include <stdio.h>

struct pnl_dpcd dpcd_of(const char *rows)
{
    struct pnl_dpcd dpcd = {0};
    char address[8], bytes[80];
    for (int length = 0; *rows; rows += length) {
        assert_int_equal(sscanf(rows, "%7[^=]=%79[^|]|%n", address, bytes, &length), 2);
        assert_true(pnl_dpcd_set_row(&dpcd, address, bytes, NULL));
    }
    return dpcd;
}
