#include "archive.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <zip.h>

#include "base/text.h"
#include "support/process.h"

struct archive {
    const char *name;
    zip_t *zip;
    zip_file_t *member;
    uint64_t left; /* Of the size that the member claims. */
};

static bool check_size(const struct archive *archive, struct pnl_error *error)
{
    uint64_t total = 0;
    for (uint64_t i = 0; i < archive_count(archive); i++) {
        zip_stat_t status;
        if (zip_stat_index(archive->zip, i, 0, &status) != 0)
            return PNL_FAIL(error, "cannot read %s: %s", archive->name, zip_strerror(archive->zip));
        if (status.size > LARGEST_ARCHIVE - total)
            return PNL_FAIL(error,
                            "%s unpacks to more than the limit of 2 GiB; save a shorter capture",
                            archive->name);
        total += status.size;
    }
    return true;
}

struct archive *archive_open(int descriptor, const char *name, struct pnl_error *error)
{
    struct archive *archive = must_allocate(1, sizeof *archive);
    int code = 0;
    *archive = (struct archive){.name = name, .zip = zip_fdopen(descriptor, 0, &code)};
    if (!archive->zip) {
        zip_error_t reason;
        zip_error_init_with_code(&reason, code);
        pnl_error_set(error, "%s begins like a ZIP, but is damaged or cut off: %s", name,
                      zip_error_strerror(&reason));
        zip_error_fini(&reason);
        close(descriptor);
    } else if (check_size(archive, error)) {
        return archive;
    }
    archive_close(archive);
    return NULL;
}

void archive_close(struct archive *archive)
{
    if (archive && archive->member)
        zip_fclose(archive->member);
    if (archive && archive->zip)
        zip_discard(archive->zip);
    free(archive);
}

uint64_t archive_count(const struct archive *archive)
{
    return (uint64_t)zip_get_num_entries(archive->zip, 0);
}

const char *archive_member_name(const struct archive *archive, uint64_t index)
{
    const char *name = zip_get_name(archive->zip, index, 0);
    return name ? name : "";
}

bool archive_has(const struct archive *archive, const char *member)
{
    return zip_name_locate(archive->zip, member, 0) >= 0;
}

bool archive_select(struct archive *archive, const char *member, struct pnl_error *error)
{
    zip_stat_t status;
    if (archive->member)
        zip_fclose(archive->member);
    archive->member = zip_stat(archive->zip, member, 0, &status) == 0
                          ? zip_fopen_index(archive->zip, status.index, 0)
                          : NULL;
    archive->left = archive->member ? status.size : 0;
    return archive->member || PNL_FAIL(error, "cannot read %.100s in %s: %s", member, archive->name,
                                       zip_strerror(archive->zip));
}

bool archive_read(struct archive *archive, void *into, size_t *size, struct pnl_error *error)
{
    size_t filled = 0;
    for (zip_int64_t count = 1; count && filled < *size; filled += (size_t)count) {
        count = zip_fread(archive->member, (char *)into + filled, *size - filled);
        if (count < 0)
            return PNL_FAIL(error, "%s is damaged: %s", archive->name,
                            zip_file_strerror(archive->member));
        if ((uint64_t)count > archive->left)
            return PNL_FAIL(error, "%s is damaged: a file in it is larger than it says",
                            archive->name);
        archive->left -= (uint64_t)count;
    }
    *size = filled;
    return true;
}

static bool is_capture(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && !pnl_starts_with(name, "__MACOSX/") &&
           (!strcasecmp(dot, ".csv") || !strcasecmp(dot, ".vcd") || !strcasecmp(dot, ".prn"));
}

const char *archive_main_member(const struct archive *archive, struct pnl_error *error)
{
    /* A sigrok session, Vivado's .ila, and the folder that Saleae's export makes. */
    static const char *const known[] = {"metadata", "waveform.csv", "digital.csv"};
    const char *found = NULL;
    uint64_t count = 0;
    for (size_t i = 0; i < PNL_COUNT(known); i++)
        if (archive_has(archive, known[i]))
            return known[i];
    for (uint64_t i = 0; i < archive_count(archive); i++)
        if (is_capture(archive_member_name(archive, i)) && !count++)
            found = archive_member_name(archive, i);
    if (count == 1)
        return found;
    pnl_error_set(error, "%s is %s", archive->name,
                  count ? "a ZIP of several captures; unpack it and give one of them"
                  : archive_has(archive, "meta.json")
                      ? "a Saleae session; give what File > Export Data writes as CSV"
                  : archive_has(archive, "xl/workbook.xml") || archive_has(archive, "content.xml")
                      ? "a spreadsheet; save it as CSV, or better give the analyser's own export"
                      : "a ZIP with no sigrok session, CSV or VCD in it");
    return NULL;
}
