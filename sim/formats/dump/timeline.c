#include "timeline.h"

void timeline_take_mark(struct timeline *timeline, struct changes *changes, uint64_t id, char level)
{
    struct ila_marks *ila = &timeline->ila;
    if (id == timeline->window_id) {
        ila->new_window = ila->window && ila->window != level;
        ila->window = level;
    } else if (id == timeline->gap_id) {
        ila->in_gap = level == '1';
    } else {
        return;
    }
    changes->step_due = true;
}

/* The file has only changes, so values must still be tracked within a gap. */
void timeline_deliver_marked(struct timeline *timeline, struct changes *changes)
{
    if (timeline->ila.new_window) {
        changes->dumping = false;
        changes_deliver(changes);
    }
    changes->dumping = !timeline->ila.in_gap;
    changes_deliver(changes);
    changes->dumping = true;
    timeline->ila.new_window = false;
}
