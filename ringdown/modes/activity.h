/* What the search for a mode is doing, as an observer is told of it. */
#ifndef BONNET_RINGDOWN_ACTIVITY_H
#define BONNET_RINGDOWN_ACTIVITY_H

#include "core/base/observer.h"
#include "ringdown/discretisation/pencil.h"

typedef struct {
    const char *doing;
    const Mesh *mesh;
    double share; /* of the way along the family, or through the search; otherwise 0 */
} Activity;

Status activity_report(Observer observer, Activity activity);

#endif
