#include "ringdown/modes/activity.h"

#include <stdio.h>

static void describe(const void *work, char text[PROGRESS_TEXT_SIZE]) {
    const Activity *activity = work;
    char share[PROGRESS_TEXT_SIZE / 4] = "";
    if (activity->share > 0)
        (void)snprintf(share, sizeof share, ", %.0f%%", 100 * activity->share);
    (void)snprintf(text, PROGRESS_TEXT_SIZE, "%s%s  (%d nodes, l <= %d)", activity->doing, share,
                   activity->mesh->nodes, activity->mesh->sector.most_l);
}

Status activity_report(Observer observer, Activity activity) {
    return observer_report(observer, (Progress){.describe = describe, .work = &activity});
}
