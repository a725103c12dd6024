/* ini.h: the syntax that panel files and run.ini share. An INI library would drop the comments,
 * which give a value's origin, and the empty sections. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

enum ini_kind { INI_BLANK, INI_COMMENT, INI_SECTION, INI_ENTRY, INI_INVALID };

/* Its strings point into the text, and are not terminated. */
struct ini_line {
    enum ini_kind kind;
    size_t length;    /* Without the indentation. */
    const char *name; /* Of a section or a key. */
    int name_length;
    const char *rest; /* A comment's text, or a value with its quotes and its comment. */
    int rest_length;
};

/* Splits the first line of `text`, which has LF line ends. */
struct ini_line ini_split_line(const char *text);

/* Strips quotes and the comment from a value in place, and points `comment` at the comment's text.
 * '#' and ';' start a comment except inside quotes or, in free text, inside a word. */
char *ini_bare_value(char *value, bool is_text, const char **comment);
