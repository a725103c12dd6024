#include "project.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/panel/forms/package.h"
#include "rtl_files.h"
#include "support/outputs.h"
#include "support/process.h"
#include "support/text.h"
#include "template.h"

#define MHZ 1e6

static const struct {
    const char *pins, *timing;
} files_of[] = {[FAMILY_ICE40] = {"pins.pcf", "timing.sdc"},
                [FAMILY_ECP5] = {"pins.lpf", "timing.lpf"},
                [FAMILY_XILINX7] = {"pins.xdc", "timing.xdc"},
                [FAMILY_GOWIN] = {"pins.cst", "timing.sdc"}};

static void set_flag(struct values *v, const char *name, bool set)
{
    if (set)
        values_set(v, name, "%s", name);
}

/* Sets a value to an expanded template, without its last newline. */
static void set_part(struct values *v, const char *name, const char *template)
{
    char *text = template_fill(template, v);
    values_set(v, name, "%.*s", (int)strlen(text) - 1, text);
    free(text);
}

static void set_pll(struct values *v, const char *name, const struct pll *pll, const char *input,
                    const char *output, const char *runs)
{
    static const double filter_steps_mhz[] = {17, 26, 44, 66, 101};
    int filter = 1;
    for (size_t i = 0; i < PNL_COUNT(filter_steps_mhz); i++)
        filter += pll->input_hz / pll->reference >= filter_steps_mhz[i] * MHZ;
    values_set(v, "IN", "%s", input);
    values_set(v, "OUT", "%s", output);
    values_set(v, "RUNS", "%s", runs);
    values_set(v, "IN_MHZ", "%.9g", pll->input_hz / MHZ);
    values_set(v, "IN_NS", "%.3f", 1e9 / pll->input_hz);
    values_set(v, "VCO_MHZ", "%.6g", pll->vco_hz / MHZ);
    values_set(v, "OUT_MHZ", "%.6g", pll->output_hz / MHZ);
    values_set(v, "REFERENCE", "%d", pll->reference);
    values_set(v, "REFERENCE_1", "%d", pll->reference - 1);
    values_set(v, "MULTIPLY", "%g", pll->multiply);
    values_set(v, "MULTIPLY_1", "%g", pll->multiply - 1);
    values_set(v, "MULTIPLY_F", "%.3f", pll->multiply);
    values_set(v, "FEEDBACK", "%d", pll->feedback);
    values_set(v, "FEEDBACK_1", "%d", pll->feedback - 1);
    values_set(v, "DIVIDE", "%d", pll->divide);
    values_set(v, "DIVIDE_1", "%d", pll->divide - 1);
    values_set(v, "DIVIDE_LOG2", "%d", ilogb(pll->divide));
    values_set(v, "FILTER", "%d", filter);
    set_part(v, name, "pll.sv");
}

static void set_clocks(struct values *v, const struct board_clocks *c, const char *port)
{
    const bool lvds = c->fast_hz > 0;
    values_set(v, "CLK", "%s", port);
    values_set(v, "BOARD_MHZ", "%s", pnl_format_decimal(c->board_hz, 6).text);
    values_set(v, "BOARD_NS", "%.6f", 1e9 / (double)c->board_hz);
    values_set(v, "CONTROL_HZ", "%lld", (long long)(c->board_hz / c->control_divide));
    values_set(v, "CONTROL_MHZ", "%.6g", (double)c->board_hz / c->control_divide / MHZ);
    values_set(v, "CONTROL_NS", "%.3f", 1e9 * c->control_divide / (double)c->board_hz);
    if (c->control_divide > 1)
        values_set(v, "CONTROL_TOP", "%d", ilogb(c->control_divide) - 1);
    if (c->pixel_divide > 1)
        values_set(v, "PIXEL_TOP", "%d", ilogb(c->pixel_divide) - 1);
    values_set(v, "CONTROL_DIVIDE", "%d", c->control_divide);
    values_set(v, "PIXEL_DIVIDE", "%d", c->pixel_divide);
    values_set(v, "PIXEL_MHZ", "%.3f", c->pixel_hz / MHZ);
    values_set(v, "PIXEL_NS", "%.3f", 1e9 / c->pixel_hz);
    values_set(v, "WANTED_MHZ", "%.3f", c->limits.wanted / MHZ);
    values_set(v, "OFFSET", "%+.2f", 100 * (c->pixel_hz / c->limits.wanted - 1));
    if (lvds) {
        values_set(v, "WORD_MHZ", "%.3f", c->word_hz / MHZ);
        values_set(v, "WORD_NS", "%.3f", 1e9 / c->word_hz);
        values_set(v, "FAST_MHZ", "%.3f", c->fast_hz / MHZ);
        values_set(v, "FAST_NS", "%.3f", 1e9 / c->fast_hz);
        values_set(v, "TWO_FAST_NS", "%.3f", 2e9 / c->fast_hz);
    }
    set_pll(v, "PLL", &c->pll, port, lvds ? "fast_clk" : "pll_clk", "vdd_en");
    if (c->doubler.divide)
        set_pll(v, "DOUBLER", &c->doubler, "word_clk", "doubled_clk", "fast_clk_locked");
}

/* One entry of the pin file for each bit. A `width` of 0 is a scalar. */
static void put_pins(FILE *file, struct values *v, const char *template, const char *name,
                     unsigned width)
{
    for (unsigned bit = 0; bit < width || !bit; bit++) {
        values_set(v, "PORT", width ? "%s[%u]" : "%s", name, bit);
        values_set(v, "PAIR", width ? "%.*sn[%u]" : "%.*sn", (int)strlen(name) - 1, name, bit);
        char *text = template_fill(template, v);
        fputs(text, file);
        free(text);
    }
}

static void set_pins(struct values *v, const struct pnl_link *link, const char *clock)
{
    const char *const scalars[] = {clock,  "vdd_en", "vled_en", "pwm", "led_en",
                                   "pclk", "de",     "hs",      "vs"};
    static const char *const pairs[] = {"lvds_clk_p", "lvds_d_p", "lvds_clkb_p", "lvds_db_p"};
    static const char *const colours[] = {"r", "g", "b"};
    const bool lvds = link->kind == PNL_LINK_LVDS;
    char *text = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&text, &size);
    for (size_t i = 0; i < (lvds ? 5 : PNL_COUNT(scalars)); i++)
        put_pins(file, v, "pin", scalars[i], 0);
    for (unsigned i = 0; !lvds && i < 3; i++)
        put_pins(file, v, "pin", colours[i], link->bpc);
    for (unsigned i = 0; lvds && i < (link->lvds.dual ? 4 : 2); i++)
        put_pins(file, v, "pair", pairs[i], i % 2 ? link->bpc / 2 : 0);
    fclose(file);
    values_set(v, "PINS", "%.*s", (int)size - 1, text);
    free(text);
}

static struct values values_of(const struct pnl_request *request, const struct board_clocks *c)
{
    const struct pnl_link *link = &request->signal.link;
    const bool lvds = link->kind == PNL_LINK_LVDS, dual = lvds && link->lvds.dual;
    const unsigned lanes = link->bpc / 2;
    char *panel = text_identifier(request->panel.name, " .-+@"), clock[32] = "clk", described[96];
    struct values v = {0};
    pnl_link_describe(link, described, sizeof described);
    if (c->board_hz % 1000000 == 0)
        snprintf(clock, sizeof clock, "clk_%lldmhz", (long long)(c->board_hz / 1000000));
    set_flag(&v, family_names()[c->family], true);
    set_flag(&v, "lvds", lvds);
    set_flag(&v, "dual", dual);
    set_flag(&v, "data_on_rising", request->signal.mode.data_edge == PNL_DATA_ON_RISING);
    values_set(&v, "PANEL", "%s", panel);
    values_set(&v, "LINK", "%s", described);
    values_set(&v, "FAMILY", "%s", family_names()[c->family]);
    values_set(&v, "PIN_FILE", "%s", files_of[c->family].pins);
    values_set(&v, "TIMING_FILE", "%s", files_of[c->family].timing);
    values_set(&v, "SEED", "%lu", (unsigned long)request->signal.content.seed);
    values_set(&v, "BPC", "%u", link->bpc);
    values_set(&v, "BPC_1", "%u", link->bpc - 1);
    values_set(&v, "LANES", "%u", lanes);
    values_set(&v, "LANES_1", "%u", lanes - 1);
    set_clocks(&v, c, clock);
    set_pins(&v, link, clock);
    free(panel);
    return v;
}

struct writing {
    struct outputs outputs;
    struct project *project;
    const char *folder;
    struct pnl_error *error;
};

static bool put_at(struct writing *w, const char *path, const void *text, size_t size)
{
    FILE *file = outputs_open(&w->outputs, path, w->error);
    if (file)
        fwrite(text, 1, size, file);
    return file && outputs_close(&w->outputs, file, w->error);
}

/* Frees `text`. */
static bool put(struct writing *w, const char *name, char *text)
{
    char *path = w->project->paths[w->project->count++] = must_format("%s/%s", w->folder, name);
    const bool ok = put_at(w, path, text, strlen(text));
    free(text);
    return ok;
}

static void note_saved(void *context, const char *path)
{
    struct project *project = context;
    project->saved = must_grow(project->saved, project->saved_count, sizeof *project->saved);
    project->saved[project->saved_count++] = must_format("%s", path);
}

static bool put_rtl(struct writing *w, const struct values *values)
{
    struct rtl_files rtl = {0};
    char *top = template_fill("top.sv", values), *uses = must_format("%spnl_axis_video\n", top);
    char *list = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&list, &size);
    bool ok = rtl_files_read(&rtl, uses, w->error);
    fputs("+incdir+.\n+incdir+rtl\n", file);
    for (size_t i = 0; ok && i < rtl.count; i++) {
        const struct rtl_file *source = &rtl.files[i];
        char *path = must_format("%s/rtl/%s", w->folder, source->name);
        ok = !source->needed || put_at(w, path, source->text, strlen(source->text));
        if (source->needed && !strstr(source->name, ".svh"))
            fprintf(file, "rtl/%s\n", source->name);
        free(path);
    }
    fputs("top.sv\n", file);
    fclose(file);
    ok = ok && put(w, "files.f", must_format("%s", list));
    w->project->paths[w->project->count++] = must_format("%s/rtl", w->folder);
    rtl_files_free(&rtl);
    free(list);
    free(uses);
    free(top);
    return ok;
}

bool project_write(const struct pnl_request *request, const struct board_clocks *clocks,
                   const char *folder, struct project *project, struct pnl_error *error)
{
    struct writing w = {
        {.folder = folder, .on_saved = note_saved, .context = project}, project, folder, error};
    struct values v = values_of(request, clocks);
    char *package = NULL;
    size_t size = 0;
    FILE *file = must_open_text(&package, &size);
    bool ok =
        package_write(file, &request->panel, &request->signal.mode, &request->signal.link, error);
    fclose(file);
    *project = (struct project){0};
    ok = ok && put(&w, "top.sv", template_fill("top.sv", &v)) &&
         put(&w, "panel_pkg.sv", must_format("%s", package)) &&
         put(&w, files_of[clocks->family].pins, template_fill("pins", &v)) &&
         put(&w, files_of[clocks->family].timing, template_fill("timing", &v)) &&
         put(&w, "README.md", template_fill("README.md", &v)) && put_rtl(&w, &v) &&
         outputs_commit(&w.outputs, error);
    outputs_discard(&w.outputs);
    values_free(&v);
    free(package);
    return ok;
}

void project_free(struct project *project)
{
    for (size_t i = 0; i < project->count; i++)
        free(project->paths[i]);
    for (size_t i = 0; i < project->saved_count; i++)
        free(project->saved[i]);
    free(project->saved);
}
