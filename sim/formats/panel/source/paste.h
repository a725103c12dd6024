/* paste.h: removes what terminals, mail, forums and editors add to pasted text. */
#pragma once

/* Removes ANSI colours, quoting, line numbers, code fences and a diff's old lines, in place. */
void paste_strip_decoration(char *text);

/* Replaces HTML entities, backticks and typographic characters with ASCII, in place. */
void paste_to_ascii(char *text);
