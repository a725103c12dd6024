#include "dpcd_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "support/process.h"

enum { MAX_FILE_BYTES = 64 << 20, MAX_SINKS = 8, MAX_ROW_BYTES = 256, RATE_TABLE = 0x010 };

struct row {
    size_t count;
    uint8_t bytes[MAX_ROW_BYTES];
};

struct sink {
    char channel[64];
    struct pnl_dpcd dpcd;
    bool has_base_line; /* The log has a "Base DPCD" line, so a plain "DPCD" is 2200. */
    struct row rates;   /* The rate table, rebuilt from the driver's "sink rates" line. */
};

struct reader {
    struct sink sinks[MAX_SINKS], *sink;
    size_t sink_count;
    char label[16];
    bool octal;    /* Addresses are octal, which is od's default. */
    uint32_t next; /* The address after the last row. */
    struct row last;
    bool repeats, addressed; /* A '*' follows the last row; a row has had an address. */
};

/* Keeps the first value of a byte that is given twice. False if the two values differ. */
static bool put(struct pnl_dpcd *dpcd, uint32_t address, const uint8_t *bytes, size_t count)
{
    bool same = true;
    for (uint32_t at = address; at - address < count && at < PNL_DPCD_END; at++)
        if (pnl_dpcd_knows(dpcd, at))
            same &= pnl_dpcd_get(dpcd, at) == bytes[at - address];
        else if (pnl_dpcd_is_capability(at))
            pnl_dpcd_set(dpcd, at, bytes[at - address]);
    return same;
}

static size_t hex_length(const char *text)
{
    return strspn(text, "0123456789abcdefABCDEF");
}

static const char *skip_prefix(const char *text)
{
    return pnl_starts_with(text, "0x") ? text + 2 : text;
}

/* Reads hex bytes, which may be grouped. With `words`, a group is a little-endian word. False if
 * they are followed by anything but a comment or a hex dump's text column. */
static bool read_bytes(const char *text, bool words, struct row *row)
{
    bool grouped = false;
    for (row->count = 0;;) {
        const size_t gap = strspn(text, " \t,");
        const char *digits = skip_prefix(text + gap);
        const size_t length = hex_length(digits);
        if (!text[gap] || strchr("#;/|>(", text[gap]) ||
            (gap > 1 && (grouped || (row->count == 16 && length != 2))))
            return row->count > 0;
        if (!length || length % 2 || row->count + length / 2 > MAX_ROW_BYTES ||
            (digits[length] && !strchr(" \t,", digits[length])))
            return false;
        for (size_t i = 0; i < length; i += 2)
            row->bytes[row->count++] = pnl_hex_byte(digits + (words ? length - 2 - i : i));
        grouped |= length > 2;
        text = digits + length;
    }
}

/* Selects the sink by the AUX channel in a kernel message: "[drm:...] AUX A/DDI A/PHY A: DPCD:
 * ". */
static void choose_sink(struct reader *r, const char *line, const char *message)
{
    const char *start = message, *end = message;
    while (start > line && start[-1] != ']')
        start--;
    start = pnl_skip_spaces(start);
    while (end > start && *--end != ':')
        ;
    if (end <= start)
        return;
    char channel[sizeof r->sink->channel] = "";
    pnl_append(channel, sizeof channel, "%.*s", (int)(end - start), start);
    size_t i = 0;
    while (i < r->sink_count && strcmp(r->sinks[i].channel, channel) != 0)
        i++;
    r->sink = &r->sinks[i < MAX_SINKS ? i : MAX_SINKS - 1];
    if (i == r->sink_count && i < MAX_SINKS)
        memcpy(r->sinks[r->sink_count++].channel, channel, sizeof channel);
}

/* "0x00700 AUX -> (ret=  3) 04 fb ff" */
static bool take_transfer(struct reader *r, const char *line)
{
    const char *arrow = strstr(line, " AUX -> (ret="), *address = arrow;
    struct row row;
    if (!arrow)
        return strstr(line, " AUX <- (ret=");
    while (address > line && pnl_hex_digit(address[-1]) >= 0)
        address--;
    if (strchr(arrow, ')') && read_bytes(strchr(arrow, ')') + 1, false, &row)) {
        choose_sink(r, line, address);
        put(&r->sink->dpcd, (uint32_t)strtoul(address, NULL, 16), row.bytes, row.count);
    }
    return true;
}

/* "DPCD: 11 0a ...", with "Base", "Extended" or "eDP" before it, or no word. */
static bool take_summary(struct reader *r, const char *line)
{
    const char *mark = strstr(line, "DPCD"), *word = mark;
    struct row row;
    while (mark && *pnl_skip_spaces(mark + 4) != ':')
        word = mark = strstr(mark + 4, "DPCD");
    if (!mark || !read_bytes(pnl_skip_spaces(mark + 4) + 1, false, &row))
        return false;
    for (word -= word > line; word > line && pnl_is_letter(word[-1]);)
        word--;
    const bool base = pnl_starts_with(word, "base "), edp = pnl_starts_with(word, "edp "),
               extended = pnl_starts_with(word, "extended ");
    if (!base && !edp && !extended && word < mark && pnl_is_letter(*word))
        return true; /* DSC or converter registers. */
    choose_sink(r, line, word);
    put(&r->sink->dpcd,
        edp                                             ? 0x700
        : extended || (!base && r->sink->has_base_line) ? 0x2200
                                                        : 0,
        row.bytes, row.count);
    r->sink->has_base_line |= base;
    return true;
}

static void put_number(struct reader *r, uint32_t address, const char *line, const char *opening)
{
    const char *text = strstr(line, opening);
    const uint8_t value = text ? (uint8_t)strtoul(text + strlen(opening), NULL, 16) : 0;
    if (text)
        put(&r->sink->dpcd, address, &value, 1);
}

/* Reads what drivers log as text: link rates (symbol clocks in kHz) and PSR support. */
static void parse_driver_message(struct reader *r, const char *line)
{
    const char *rates = strstr(line, "sink rates: ");
    struct row *table = &r->sink->rates;
    char *end = rates && !table->count ? strchr(rates, ':') : NULL;
    for (unsigned long entry;
         end && *end && table->count < 16 && (entry = strtoul(end + 1, &end, 10) / 20);) {
        table->bytes[table->count++] = (uint8_t)entry;
        table->bytes[table->count++] = (uint8_t)(entry >> 8);
    }
    put_number(r, 0x070, line, "supports PSR version ");
    put_number(r, 0x070, line, "sink PSR ver ");
    if (strstr(line, "sink PSR ver "))
        put_number(r, 0x071, line, "DPCD caps ");
}

/* Returns the text after a leading address, or NULL. Hex dumps have no colon there. */
static const char *after_address(const char *text, uint32_t *address, bool *has_colon)
{
    const char *digits = skip_prefix(text);
    const size_t length = hex_length(digits);
    const char *rest = digits + length + (digits[length] == 'h' || digits[length] == ']');
    rest = pnl_skip_spaces(rest);
    *has_colon = *rest == ':' || *rest == '=';
    if (!length || length > 8 ||
        (*has_colon ? length < 3 && !pnl_is_space(rest[1])
                    : length < 6 || (digits[length] && !pnl_is_space(digits[length]))))
        return NULL;
    *address = (uint32_t)strtoul(digits, NULL, 16);
    return rest + *has_colon;
}

static bool take_row(struct reader *r, uint32_t address, const struct row *row,
                     struct pnl_error *error)
{
    for (; r->repeats && r->last.count && r->next < address && r->next < PNL_DPCD_END;
         r->next += (uint32_t)r->last.count)
        put(&r->sink->dpcd, r->next, r->last.bytes, r->last.count);
    r->repeats = false;
    r->last = *row;
    r->next = address + (uint32_t)row->count;
    return put(&r->sink->dpcd, address, row->bytes, row->count) ||
           PNL_FAIL(error, "row %03X contradicts an earlier one; give one panel's registers",
                    address);
}

/* A row may follow a short label, or the word DPCD in a log. */
static bool take_line(struct reader *r, const char *line, struct pnl_error *error)
{
    const size_t word = strcspn(line, " \t");
    const char *mark = strstr(line, "DPCD");
    uint32_t address = 0;
    bool has_colon = false;
    struct row row = {0};
    if (!*line || strchr("#;", *line) || take_transfer(r, line) || take_summary(r, line))
        return true;
    r->repeats |= strcmp(line, "*") == 0;
    parse_driver_message(r, line);
    const char *bytes = after_address(line, &address, &has_colon);
    if (bytes && !has_colon) {
        const uint32_t in_octal = (uint32_t)strtoul(line, NULL, 8);
        r->octal |= !r->repeats && address != r->next && in_octal == r->next;
        address = r->octal ? in_octal : address;
    }
    if (bytes && !read_bytes(bytes, !has_colon, &row) && *bytes)
        return !has_colon ||
               PNL_FAIL(error, "'%.40s' is not bytes of two hex digits", pnl_skip_spaces(bytes));
    if (!bytes && (mark || word < sizeof r->label)) {
        bytes = after_address(mark ? mark + 4 + strspn(mark + 4, " \t[@")
                                   : pnl_skip_spaces(line + word),
                              &address, &has_colon);
        bytes = bytes && has_colon && read_bytes(bytes, false, &row) ? bytes : NULL;
        if (bytes && !mark && *r->label &&
            (strlen(r->label) != word || strncmp(r->label, line, word) != 0))
            return PNL_FAIL(error, "there are rows of '%s' and of '%.*s'; give one panel's",
                            r->label, (int)word, line);
        if (bytes && !mark)
            memcpy(r->label, line, word);
    }
    r->addressed |= bytes != NULL;
    if (!bytes && (r->addressed || r->sink_count || !read_bytes(line, false, &row)))
        return true;
    return take_row(r, bytes ? address : r->next, &row, error);
}

static bool take_text(struct reader *r, char *text, struct pnl_error *error)
{
    for (unsigned number = 1; text; number++) {
        char *line = strsep(&text, "\n");
        line[pnl_trimmed_length(line, strlen(line))] = '\0';
        if (!take_line(r, pnl_skip_spaces(line), error))
            return PNL_FAIL(error, "line %u: %s", number, error->message);
    }
    /* Prefer the first eDP sink: only those have the alternate seed, or registers at 700. */
    r->sink = r->sinks;
    for (struct sink *sink = r->sinks + r->sink_count; sink-- > r->sinks;)
        if (pnl_dpcd_get(&sink->dpcd, 0x00d) & 9 || pnl_dpcd_get(&sink->dpcd, 0x700))
            r->sink = sink;
    /* The driver's list of rates stands for the rate table only from eDP 1.4 on. */
    const struct pnl_dpcd *dpcd = &r->sink->dpcd;
    if (r->sink->rates.count && (pnl_dpcd_get(dpcd, 0x700) >= 3 || !pnl_dpcd_get(dpcd, 0x001)))
        put(&r->sink->dpcd, RATE_TABLE, r->sink->rates.bytes, 16);
    return true;
}

static bool is_revision(unsigned byte)
{
    return (byte >= 0x10 && byte <= 0x14) || byte == 0x20;
}

bool dpcd_parse(const struct bytes *bytes, struct pnl_dpcd *dpcd, struct pnl_error *error)
{
    struct reader *r = must_allocate(1, sizeof *r);
    /* Revision 20 is also a space, so byte 6 tells a binary file from ASCII or UTF-16 text. */
    const bool binary =
        bytes->size && is_revision(bytes->data[0]) &&
        (bytes->data[0] != ' ' || (bytes->size > 6 && bytes->data[6] < '\t' && bytes->data[6]));
    char *text = binary ? NULL : text_decode(bytes);
    r->sink = r->sinks;
    const bool ok =
        binary ? put(&r->sink->dpcd, 0, bytes->data, bytes->size) : take_text(r, text, error);
    *dpcd = r->sink->dpcd;
    free(text);
    free(r);
    if (!ok)
        return false;
    if (pnl_dpcd_is_empty(dpcd))
        return PNL_FAIL(error,
                        "it holds no DPCD; give rows such as '000: 11 0A 82', a kernel log with "
                        "drm.debug=0x104, or a copy of /dev/drm_dp_aux0");
    if (pnl_dpcd_knows(dpcd, 0) && !is_revision(pnl_dpcd_get(dpcd, 0)))
        return PNL_FAIL(error, "register 000 is %02X, which is no DPCD revision (10 to 14, or 20)",
                        pnl_dpcd_get(dpcd, 0));
    return !pnl_dpcd_knows(dpcd, 0) || pnl_dpcd_knows(dpcd, 2) ||
           PNL_FAIL(error, "the DPCD ends before register 002, which has the lanes");
}

bool dpcd_load(const char *path, struct pnl_dpcd *dpcd, struct pnl_error *error)
{
    struct bytes bytes;
    if (!bytes_read(path, MAX_FILE_BYTES, &bytes, error))
        return false;
    const bool ok =
        dpcd_parse(&bytes, dpcd, error) || PNL_FAIL(error, "%s: %s", path, error->message);
    free(bytes.data);
    return ok;
}
