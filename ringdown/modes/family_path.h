/* The family that leads from Kerr to a hole at its spin, as backgrounds along a path.
 *
 * The holes on the way are solved, by the solver's own continuation, and interpolated by their
 * length along the family. For overtones that is too rough, and each is then solved again. A
 * scalarized family first runs through Kerr, from α = 0 to the onset of hair, and that part has
 * negative lengths. A bald hole has only that part, which then ends at its own α. */
#ifndef BONNET_RINGDOWN_FAMILY_PATH_H
#define BONNET_RINGDOWN_FAMILY_PATH_H

#include "ringdown/modes/backgrounds.h"

enum { MOST_PATH_HOLES = 256 };

typedef struct {
    double strength_m, hair;
} Place;

typedef struct {
    const Background *hole;
    double unit;  /* α/M² times this is a length, so that the size of F plays no part */
    double onset; /* α/M², or 0 if the family has hair from the start */
    int count;
    State solved[MOST_PATH_HOLES]; /* on the hole's grid; the last is the hole */
    double length[MOST_PATH_HOLES];
    Place place[MOST_PATH_HOLES];
    State between, corrected;
    bool exact; /* whether each hole is solved on the last one's grid */
    Observer observer;
    Arena *arena;
} FamilyPath;

/* The hole must have hair, or be bald. */
Status family_path_trace(FamilyPath *path, const Background *hole, bool exact, Observer observer,
                         Arena *arena);

static inline double family_path_start(const FamilyPath *path) {
    return -fabs(path->onset) * path->unit;
}

static inline double family_path_end(const FamilyPath *path) {
    return path->length[path->count - 1];
}

/* The background is valid until the next call. */
Status family_path_at(FamilyPath *path, double length, Background *background);

#endif
