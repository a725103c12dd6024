#include "words.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

const char **pnl_split_words(const char *first, const char *line, struct pnl_error *error)
{
    const size_t length = strlen(line), slots = length / 2 + 3;
    const char **words = pnl_allocate(slots * sizeof *words + length + 1, error);
    if (!words)
        return NULL;
    char *out = (char *)(words + slots), quote = '\0';
    size_t count = 0;
    words[count++] = first;
    for (const char *at = line; *at;) {
        if (pnl_is_space(*at)) {
            at++;
            continue;
        }
        words[count++] = out;
        for (; *at && (quote || !pnl_is_space(*at)); at++) {
            if (*at == quote)
                quote = '\0';
            else if (!quote && (*at == '\'' || *at == '"'))
                quote = *at;
            else
                *out++ = *(*at == '\\' && quote != '\'' && at[1] ? ++at : at);
        }
        *out++ = '\0';
    }
    if (!quote)
        return words;
    free(words);
    pnl_error_set(error, "the options have a %c that is not closed", quote);
    return NULL;
}
