#include "table_rows.h"

#include <stdlib.h>

#include "base/quantity.h"
#include "catalogue/catalogue.h"
#include "formats/panel/source/scan.h"

enum { MAX_WORDS = 48 };

struct word {
    char text[40];
    size_t offset, cell;
    bool bracketed; /* It is in brackets. */
};

struct words {
    size_t count, cell_count;
    struct word items[MAX_WORDS];
};

void table_begin(struct table *table)
{
    *table = (struct table){.order = {COLUMN_MIN, COLUMN_TYP, COLUMN_MAX}, .axis = -1};
}

/* Drops the subscript markup that PDF converters add: T <sub>HD</sub>, $T_{HD}$. */
static void strip_markup(const char *in, char *out)
{
    const char *start = out;
    while (*in) {
        const size_t tag = *in == '<' ? 1 + strspn(in + 1, "/subpr") : 0;
        const bool index = *in == '_' || pnl_starts_with(in, "<sub>");
        if (index && out > start && out[-1] == ' ')
            out--;
        if (tag > 1 && in[tag] == '>')
            in += tag + 1;
        else if (pnl_starts_with(in, "\\text"))
            in += strlen("\\text");
        else if (strchr("${}", *in))
            in++;
        else
            *out++ = *in++;
    }
    *out = '\0';
}

static void split(const char *line, struct words *words)
{
    /* A spreadsheet export separates cells with semicolons or commas. */
    const char *cell_separators =
        strpbrk(line, "|\t") ? "|\t"
        : strchr(line, ';')  ? ";"
        : strchr(line, ',') != strrchr(line, ',') && !strstr(line, "  ") && !strstr(line, "0 ")
            ? ","
            : "";
    int depth = 0;
    words->count = words->cell_count = 0;
    for (const char *at = line; *at && words->count < MAX_WORDS;) {
        size_t length = 0;
        while (at[length] && !strchr(" ()[]\":*=", at[length]) &&
               !strchr(cell_separators, at[length]))
            length++;
        if (length) {
            struct word *word = &words->items[words->count++];
            *word =
                (struct word){"", (size_t)(at - line) + length / 2, words->cell_count, depth > 0};
            pnl_append(word->text, sizeof word->text, "%.*s", (int)length, at);
        } else {
            words->cell_count += strchr(cell_separators, *at) != NULL;
            depth = strchr(cell_separators, *at) ? 0 : depth + (*at == '(') - (*at == ')');
        }
        at += length ? length : 1;
    }
}

static bool take_heading(struct table *table, const struct words *words)
{
    static const char *const names[] = {
        "min|minimum", "typ|typical|nom|nominal|\xd0\xa2\xd1\x83\xd1\x80", "max|maximum"};
    struct table read = {.cell_count = words->cell_count, .has_heading = true, .axis = table->axis};
    int count = 0, seen = 0;
    for (const struct word *w = words->items; w < words->items + words->count; w++)
        for (int column = 0; column < TABLE_COLUMNS; column++)
            if (!(seen >> column & 1) &&
                phrase_is_in(w->text, strcspn(w->text, "."), names[column])) {
                seen |= 1 << column;
                read.order[count++] = column;
                read.offset[column] = w->offset;
                read.cell[column] = w->cell;
            }
    if (count == TABLE_COLUMNS)
        *table = read;
    return count == TABLE_COLUMNS;
}

/* A number, with an optional unit; -1 for a dash or a formula; -2 for any other word. */
static double value_of(const char *word)
{
    if (!word[strspn(word, "-_~/")] || phrase_is_in(word, strlen(word), "TBD|NA|N/A|A|B"))
        return -1;
    const size_t digits = strspn(word, "0123456789.,");
    if (!pnl_is_digit(*word) || (word[digits] && !strchr("+-", word[digits]) &&
                                 !phrase_is_in(word + digits, strlen(word + digits), "MHz|kHz|Hz")))
        return -2;
    if (word[digits] == '+' || word[digits] == '-')
        return -1;
    char plain[40];
    size_t length = 0;
    for (size_t i = 0; i < digits; i++) /* A comma before three digits is a thousands separator. */
        if (word[i] != ',' || strspn(word + i + 1, "0123456789") != 3)
            plain[length++] = (char)(word[i] == ',' ? '.' : word[i]);
    plain[length] = '\0';
    return strtod(plain, NULL);
}

/* Parses a symbol such as thbp, T_VD or HFP. Returns its axis, and sets its part if it has one. */
static int read_symbol(const char *word, enum table_part *part)
{
    static const char *const tails[] = {"d|a|disp|act|active|dp|adr|res",
                                        "fp|f",
                                        "pw|sw|w|spw|lw|sa|wh",
                                        "bp",
                                        "b|bl|blank",
                                        "|p|t|total"};
    const struct pnl_normalized_name symbol = pnl_normalize_name(word);
    const char *at = symbol.text + (*symbol.text == 't');
    if (*at != 'h' && *at != 'v')
        return -1;
    for (int p = 0; p <= PART_TOTAL; p++)
        if (phrase_is_in(at + 1, strlen(at + 1), tails[p])) {
            *part = at == symbol.text && !at[1] ? *part : (enum table_part)p;
            return *at == 'v';
        }
    return -1;
}

static int read_axis(const struct words *words, size_t end, enum table_part *part)
{
    int named = -1, symbolic = -1;
    for (const struct word *w = words->items; w < words->items + end; w++) {
        const size_t length = strcspn(w->text, "-_./");
        const int axis =
            pnl_starts_with(w->text, "hor") || phrase_is_in(w->text, length, "h|hs|hsync|hsd") ? 0
            : pnl_starts_with(w->text, "vert") || phrase_is_in(w->text, length, "v|vs|vsync|vsd")
                ? 1
                : -1;
        const int of_symbol = read_symbol(w->text, part);
        named = named < 0 ? axis : named;
        symbolic = symbolic < 0 ? of_symbol : symbolic;
    }
    return named >= 0 ? named : symbolic;
}

static enum table_part read_part(const char *label, enum table_part symbolic)
{
    static const struct {
        const char *words;
        enum table_part part;
    } meanings[] = {
        {"setup|set-up|hold|duty|rise|rising|fall|skew|delay|voltage|current", PART_NONE},
        {"front", PART_FRONT},
        {"back", PART_BACK},
        {"blank", PART_BLANK},
        {"pulse|sync width|s width|low width|sync len", PART_SYNC},
        {"display|active|valid|visible|resolution|address", PART_ACTIVE},
        {"total|period|cycle|whole", PART_TOTAL}};
    for (size_t i = 0; i < PNL_COUNT(meanings); i++)
        if (text_mentions(label, meanings[i].words))
            return meanings[i].part == PART_TOTAL && symbolic != PART_NONE ? symbolic
                                                                           : meanings[i].part;
    return symbolic != PART_NONE                      ? symbolic
           : text_mentions(label, "line|frame|field") ? PART_TOTAL
           : text_mentions(label, "width|sync")       ? PART_SYNC
                                                      : PART_NONE;
}

/* The column that a word is in, or -1. */
static int column_of(const struct table *table, const struct words *words, const struct word *word,
                     bool aligned)
{
    for (int column = 0; table->has_heading && column < TABLE_COLUMNS; column++) {
        const size_t pitch = (size_t)labs((long)table->offset[table->order[1]] -
                                          (long)table->offset[table->order[0]]);
        if (table->cell_count
                ? words->cell_count == table->cell_count && word->cell == table->cell[column]
                : aligned &&
                      2 * (size_t)labs((long)word->offset - (long)table->offset[column]) < pitch)
            return column;
    }
    return -1;
}

static void place_values(const struct table *table, const struct words *words, size_t first,
                         size_t count, bool aligned, struct table_row *row)
{
    const struct word *w = &words->items[first];
    const int columns[] = {column_of(table, words, w, aligned),
                           column_of(table, words, w + count - 1, aligned)};
    if (count == TABLE_COLUMNS) {
        for (int i = 0; i < TABLE_COLUMNS; i++)
            row->value[table->order[i]] = value_of(w[i].text);
    } else if (count == 1) {
        row->value[columns[0] < 0 ? COLUMN_TYP : columns[0]] = value_of(w->text);
    } else if (columns[0] >= 0 && columns[1] >= 0 && columns[0] != columns[1]) {
        row->value[columns[0]] = value_of(w[0].text);
        row->value[columns[1]] = value_of(w[1].text);
    } else if (value_of(w[0].text) < 0 || value_of(w[1].text) < 0) {
        row->value[COLUMN_TYP] = value_of(w[value_of(w->text) < 0].text);
    } else if (row->part < PART_CLOCK && strchr(w[1].text, '.') && !strchr(w[0].text, '.')) {
        row->value[COLUMN_TYP] = value_of(w->text); /* A count, then its duration. */
    } else {
        row->unplaced = true;
    }
}

/* Finds the longest run of values that includes a number. Returns its length. */
static size_t find_values(const struct words *words, size_t *first)
{
    size_t best = 0;
    for (size_t start = 1, end; start < words->count; start = end + 1) {
        bool has_number = false;
        for (end = start; end < words->count && value_of(words->items[end].text) > -2; end++)
            has_number |= value_of(words->items[end].text) >= 0 &&
                          (!words->items[end].bracketed || end > start);
        const bool is_note = phrase_is_in(words->items[start - 1].text,
                                          strlen(words->items[start - 1].text), "note|notes");
        if (has_number && !is_note && end - start > best) {
            best = end - start;
            *first = start;
        }
    }
    /* Dashes also stand for a missing symbol or unit. */
    while (best > TABLE_COLUMNS && value_of(words->items[*first].text) < 0) {
        ++*first;
        best--;
    }
    return best > TABLE_COLUMNS ? TABLE_COLUMNS : best;
}

/* The row's unit in hertz: 0 if it has none, and -1 for a time or another unit. */
static double read_unit(const struct words *words, size_t first)
{
    for (size_t step = 0; step < words->count; step++) {
        const char *word = words->items[(first + step) % words->count].text;
        const bool after_values = first + step < words->count;
        word += after_values ? strspn(word, "0123456789.,") : 0;
        const size_t length = strlen(word);
        if (phrase_is_in(word, length, "ns|us|ms|ps|nsec|usec|msec|%|mV"))
            return -1;
        if (phrase_is_in(word, length, "MHz|kHz|Hz"))
            return length == 2 ? 1 : pnl_lower(*word) == 'm' ? 1e6 : 1e3;
    }
    return 0;
}

bool table_take_row(struct table *table, const char *line, struct table_row *row)
{
    char plain[MAX_TEXT_LINE], label[256] = "";
    struct words words;
    size_t first = 0;
    strip_markup(line, plain);
    split(plain, &words);
    if (take_heading(table, &words))
        return false;
    const size_t count = find_values(&words, &first), label_end = count ? first : words.count;
    enum table_part symbolic = PART_NONE;
    const int axis = read_axis(&words, label_end, &symbolic);
    table->axis = axis >= 0 ? axis : table->axis;
    if (!count)
        return false;
    for (size_t i = 0; i < label_end; i++)
        pnl_append(label, sizeof label, "%s ", words.items[i].text);
    const double unit = read_unit(&words, first);
    *row = (struct table_row){read_part(label, symbolic), table->axis, {-1, -1, -1}, false};
    if (unit == 1e6 || (unit > 0 && axis < 0 && text_mentions(label, "clock|clk") &&
                        !text_mentions(label, "frame|refresh")))
        row->part = text_mentions(label, "spread|modulation|spi|scl") ? PART_NONE : PART_CLOCK;
    else if (unit != 0)
        row->part = unit == 1 && (axis == 1 || text_mentions(label, "frame|refresh")) ? PART_REFRESH
                                                                                      : PART_NONE;
    const bool is_period =
        unit < 0 && axis < 0 && text_mentions(plain, "ns") && text_mentions(label, "clock|clk") &&
        text_mentions(label, "period|cycle time") && !text_mentions(label, "high|low|duty|spi|scl");
    row->part = is_period ? PART_CLOCK_PERIOD : row->part;
    place_values(table, &words, first, count, strstr(plain, "  "), row);
    for (int i = 0; is_period && i < TABLE_COLUMNS; i++)
        row->value[i] = row->value[i] > 0 ? 1e9 / row->value[i] : -1;
    for (int i = 0; unit > 0 && i < TABLE_COLUMNS; i++)
        row->value[i] *= unit;
    return row->part != PART_NONE && (row->axis >= 0 || row->part >= PART_CLOCK);
}
