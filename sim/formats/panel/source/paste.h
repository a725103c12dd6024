/* paste.h: takes off what terminals, mail, forums and editors put around a text. */
#pragma once

/* Removes colours, quote marks, line numbers and code fences in place, and leaves of a diff the new
 * side. */
void paste_unframe(char *text);

/* Replaces HTML's entities, backticks and typographic signs by plain characters, in place. */
void paste_simplify(char *text);
