#include "msa.h"

#include <stdlib.h>
#include <string.h>

enum { MISC0_SYNCHRONOUS = 0x01 };

struct flag {
    unsigned mask;
    enum pnl_severity severity;
    const char *meaning;
};

/* The first flag that is set, or NULL. A list ends with a mask of 0. */
static const struct flag *first_set(const struct flag *flags, unsigned byte)
{
    while (flags->mask && !(byte & flags->mask))
        flags++;
    return flags->mask ? flags : NULL;
}

static int32_t big_endian(const uint8_t *bytes, int count)
{
    int32_t value = 0;
    for (int i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static void judge_misc1(unsigned misc1, int64_t time_ps, struct pnl_findings *findings)
{
    static const struct flag flags[] = {
        {0x80, PNL_ERROR, "luminance only (bit 7)"},
        {0x01, PNL_ERROR, "interlaced (bit 0)"},
        {0x06, PNL_ERROR, "stereo (bits 2:1)"},
        {0x40, PNL_WARNING, "in a format that a VSC packet names (bit 6)"},
        {0x38, PNL_WARNING, "something that bits 5:3 do not define"},
        {0}};
    const struct flag *flag = first_set(flags, misc1);
    if (flag)
        pnl_findings_count_as(findings, PNL_CODE_EDP_MSA_FORMAT, flag->severity, time_ps,
                              "MISC1 is %02X, which says that the video is %s. The panel takes "
                              "progressive RGB: send 00.",
                              misc1, flag->meaning);
}

struct pnl_edp_msa pnl_edp_msa_read(const uint8_t groups[4][9], int64_t time_ps,
                                    struct pnl_findings *findings)
{
    struct pnl_edp_msa msa = {.mvid = big_endian(groups[0], 3),
                              .nvid = big_endian(groups[3] + 3, 3),
                              .misc0 = groups[3][6],
                              .misc1 = groups[3][7]};
    for (int axis = 0; axis < 2; axis++) {
        const int field = axis ? 5 : 3;
        msa.total[axis] = big_endian(groups[0] + field, 2);
        msa.start[axis] = big_endian(groups[1] + field, 2);
        msa.size[axis] = big_endian(groups[2] + field, 2);
        msa.sync[axis] = big_endian(groups[axis] + 7, 2) & 0x7fff;
        msa.sync_low[axis] = groups[axis][7] >> 7;
    }
    for (int group = 1; group < 4; group++)
        if (memcmp(groups[group], groups[0], 3) != 0) {
            pnl_findings_count(
                findings, PNL_CODE_EDP_MVID, time_ps,
                "The MSA's four copies of Mvid differ: %d and %d. Send the same one in each.",
                big_endian(groups[0], 3), big_endian(groups[group], 3));
            break;
        }
    judge_misc1(msa.misc1, time_ps, findings);
    return msa;
}

void pnl_edp_msa_judge_timing(const struct pnl_edp_msa *msa, int64_t time_ps,
                              struct pnl_findings *findings)
{
    for (int axis = 0; axis < 2; axis++)
        if (pnl_edp_msa_front_porch(msa, axis) < 0 || msa->start[axis] < msa->sync[axis])
            pnl_findings_count(
                findings, PNL_CODE_EDP_MSA_MISMATCH, time_ps,
                "The MSA contradicts itself: %c total %d, active %d, start %d, sync %d. "
                "The start is the sync plus the back porch.",
                "HV"[axis], msa -> total[axis], msa -> size[axis], msa -> start[axis],
                msa -> sync[axis]);
}

void pnl_edp_msa_compare(const struct pnl_edp_msa *before, const struct pnl_edp_msa *msa,
                         int64_t time_ps, struct pnl_findings *findings)
{
    for (int axis = 0; axis < 2; axis++) {
        const struct {
            const char *name;
            int32_t was, is;
        } fields[] = {{"total", before->total[axis], msa->total[axis]},
                      {"start", before->start[axis], msa->start[axis]},
                      {"sync width", before->sync[axis], msa->sync[axis]},
                      {"active size", before->size[axis], msa->size[axis]},
                      {"sync polarity", before->sync_low[axis], msa->sync_low[axis]}};
        for (size_t i = 0; i < PNL_COUNT(fields); i++)
            if (fields[i].was != fields[i].is)
                pnl_findings_count(findings, PNL_CODE_EDP_MSA_MISMATCH, time_ps,
                                   "The MSA's %c %s changes from %d to %d between two frames, so "
                                   "the panel would start over. Hold the MSA's inputs steady.",
                                   "HV"[axis], fields[i].name, fields[i].was, fields[i].is);
    }
}

void pnl_edp_judge_ids(unsigned vbid, unsigned mvid, const struct pnl_edp_msa *msa, int64_t time_ps,
                       struct pnl_findings *findings)
{
    static const struct flag flags[] = {
        {0x04, PNL_ERROR, "interlaced video (bit 2)"},
        {0x02, PNL_ERROR, "the second field of interlaced video (bit 1)"},
        {0xc0, PNL_WARNING, "something in bits 7:6, which are thought to be 0"},
        {0}};
    const struct flag *flag = first_set(flags, vbid);
    if (flag)
        pnl_findings_count_as(
            findings, PNL_CODE_EDP_VBID_FLAGS, flag->severity, time_ps,
            "The VB-ID is %02X, which announces %s. The panel takes progressive video: clear that.",
            vbid, flag->meaning);
    /* A measured Mvid moves with the spread of the link clock. */
    if (msa && abs((int8_t)(mvid - (unsigned)msa->mvid)) >
                   (msa->misc0 & MISC0_SYNCHRONOUS ? 0 : 2 + msa->mvid / 150))
        pnl_findings_count_as(findings, PNL_CODE_EDP_MVID, PNL_WARNING, time_ps,
                              "The Mvid byte after a BS is %02X, and the MSA's Mvid ends in %02X. "
                              "A panel may steer its pixel clock by it: send the same value.",
                              mvid, (unsigned)msa->mvid & 0xff);
}
