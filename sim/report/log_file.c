#include "log_file.h"

static void write_line(void *file, int64_t time_ps, const char *line)
{
    fprintf(file, "%11.4f ms  %s\n", (double)time_ps / PNL_PS_PER_MS, line);
}

bool log_file_open(struct report *report, bool of_aux, struct pnl_log *log, struct pnl_error *error)
{
    FILE *file = report_open(report, of_aux ? "aux.log" : "i2c.log", error);
    *log = (struct pnl_log){file ? write_line : NULL, file};
    return file;
}
