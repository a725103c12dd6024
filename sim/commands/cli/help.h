/* help.h: the text of --help. */
#pragma once

/* The help of one command, or the overview for NULL or an unknown name. */
void help_print(const char *command);
