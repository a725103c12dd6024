/* explain.c: `panelsim explain`. */
#include "commands.h"
#include "report/json.h"
#include "report/terminal.h"

/* Such as "off-nominal; dark outside the panel's limits". */
struct effect_text {
    char text[80];
};

static struct effect_text describe_effect(enum pnl_code code)
{
    const struct pnl_code_row *row = pnl_code_row(code);
    struct effect_text effect = {""};
    pnl_append(effect.text, sizeof effect.text, "%s", pnl_effect_name(row->effect));
    if (row->worse_when != PNL_WORSE_NEVER)
        pnl_append(effect.text, sizeof effect.text, "; %s %s", pnl_effect_name(row->worse_effect),
                   row->worse_when == PNL_WORSE_OUTSIDE_LIMITS ? "outside the panel's limits"
                                                               : "if no video comes");
    if (code == PNL_CODE_POWER_INTERVAL)
        pnl_append(effect.text, sizeof effect.text, "; %s if neither edge is a supply's",
                   pnl_effect_name(PNL_EFFECT_WRONG_PICTURE));
    return effect;
}

static json_t *json_of_code(enum pnl_code code)
{
    const struct pnl_code_row *row = pnl_code_row(code);
    return json_pack("{ss ss ss ss ss ss ss}", "code", row->code, "subject", pnl_code_subject(code),
                     "severity", pnl_severity_name(row->severity), "effect",
                     pnl_effect_name(row->effect), "effect_rule", describe_effect(code).text,
                     "cause", row->cause, "fix", row->fix);
}

static void list_codes(bool json)
{
    json_t *list = json_array();
    for (enum pnl_code code = 0; code < PNL_CODES; code++)
        if (json)
            json_array_append_new(list, json_of_code(code));
        else
            printf("%-30s%s\n", pnl_code_row(code)->code, pnl_code_row(code)->cause);
    if (json)
        json_print(stdout, json_pack("{sO}", "findings", list));
    json_decref(list);
}

enum status command_explain(const struct pnl_options *options, struct pnl_error *error)
{
    enum pnl_code code = 0;
    if (options->operand && !pnl_code_find(options->operand, &code, error))
        return EXIT_REFUSED;
    const struct pnl_code_row *row = pnl_code_row(code);
    if (!options->operand) {
        list_codes(options->json);
    } else if (options->json) {
        json_print(stdout, json_of_code(code));
    } else {
        terminal_print_fact("Finding", "%s (usually: %s)", row->code,
                            pnl_severity_name(row->severity));
        terminal_print_fact("Effect", "%s", describe_effect(code).text);
        terminal_print_fact("Cause", "%s", row->cause);
        terminal_print_fact("Usual fix", "%s", row->fix);
    }
    return EXIT_PASSED;
}
