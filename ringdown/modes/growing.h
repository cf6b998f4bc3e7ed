/* A search for modes that grow. It covers a stated range, so finding none proves no stability. */
#ifndef BONNET_RINGDOWN_GROWING_H
#define BONNET_RINGDOWN_GROWING_H

#include "ringdown/modes/converge.h"
#include "ringdown/modes/radiation.h"

/* Both parities, |m| ≤ most_m, harmonics up to most_l, least ≤ |Mω| ≤ most, and Im Mω ≥ least_rate.
 */
typedef struct {
    int most_m, most_l;
    double least_frequency, most_frequency, least_rate;
} SearchRange;

enum { MOST_GROWING = 256 };

/* It continues no mode of Kerr, so it has no label. */
typedef struct {
    int l; /* −1 unless the hole is static, and then m is 0 and stands for all */
    int m;
    Radiation radiation;
    Estimate estimate;
} GrowingMode;

typedef struct {
    SearchRange range;
    int count, spurious;            /* the growing eigenvalues that were kept, and rejected */
    GrowingMode mode[MOST_GROWING]; /* the fastest first */
} Growth;

/* STATUS_FAILED if a growing eigenvalue can be neither confirmed to `tolerance` nor rejected. */
Status ringdown_growing(const Solution *solution, double tolerance, Observer observer,
                        Growth *growth, Arena *arena);

#endif
