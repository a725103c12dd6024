#include "help.h"

#include <stdio.h>
#include <string.h>

#include "commands.h"

enum { HELP_COLUMN = 19 };

static void print_overview(void)
{
    puts("panelsim: will this signal light this panel, and if not, why?\n\n"
         "usage: panelsim COMMAND [OPTION]...\n");
    for (const struct command *c = command_table(); c->name; c++)
        printf("  %s %-*s%s\n", c->name, HELP_COLUMN - 3 - (int)strlen(c->name),
               c->operand ? c->operand : "", c->summary);
    puts("\nPANEL is a part number, a mode such as 720p60 or WIDTHxHEIGHT@HZ[R], a modeline\n"
         "in quotes, or a file: a panel file, an EDID, a devicetree, a datasheet's table\n"
         "or a driver's configuration.\n\n"
         "'panelsim COMMAND --help' lists the options; 'panelsim --version' gives the release.\n"
         "Exit status: 0 passed; 1 failed; 2 bad input, or a file could not be written.\n\n"
         "examples:\n"
         "  panelsim sim edid.txt --image photo.png\n"
         "  panelsim sim 1280x800@60R --dut my_tx.sv\n"
         "  panelsim sim --dut top.v\n"
         "  panelsim check run.vcd.gz --panel 1920x1080@60R --pattern bars");
}

static const char *heading_of(const struct pnl_option *option)
{
    const uint64_t group = 1ULL << option->group;
    return group & PANEL_GROUPS                         ? "\npanel and link:\n"
           : group & PICTURE_GROUPS                     ? "\npicture:\n"
           : group & (PNL_GROUP(DUT) | PNL_GROUP(PINS)) ? "\nyour own design:\n"
                                                        : "";
}

static void print_option(const struct pnl_option *option)
{
    int column = strcmp(option->name, "output") == 0
                     ? printf("  -o %s", option->value)
                     : printf("  --%s %s", option->name, option->value);
    for (const char *line = option->help; line; line = pnl_next_line(line), column = 0)
        printf("%*s%.*s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 2, "",
               (int)strcspn(line, "\n"), line);
}

void help_print(const char *command)
{
    const struct command *c = command ? command_find(command, NULL) : NULL;
    const char *heading = "";
    if (!c) {
        print_overview();
        return;
    }
    printf("usage: panelsim %s %s%s%s%s[OPTION]...\n\n", c->name, c->operand ? c->operand : "",
           c->operand ? " " : "", c->more_usage, *c->more_usage ? " " : "");
    if (*c->notes)
        printf("%s\n\n", c->notes);
    for (const struct pnl_option *option = pnl_option_table(); option->name; option++) {
        if (!(c->groups >> option->group & 1))
            continue;
        if (strcmp(heading, heading_of(option)) != 0)
            fputs(heading = heading_of(option), stdout);
        print_option(option);
    }
    printf("\nexample:\n  panelsim %s %s\n", c->name, c->example);
}
