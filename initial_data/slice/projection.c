#include "initial_data/slice/projection.h"

#include <math.h>

static double node_angle(int nodes, int index) {
    return M_PI * (nodes - index - 0.5) / nodes;
}

double projection_node(int nodes, int index) {
    return cos(node_angle(nodes, index));
}

static double overlap(const Projection *projection, int one, int other) {
    const int n = projection->nodes;
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += projection->basis[one * n + i] * projection->basis[other * n + i];
    return sum;
}

/* term = keep·term + add·other */
static void mix(Projection *projection, int term, double keep, int other, double add) {
    double *const arrays[] = {projection->basis, projection->chebyshev};
    const int widths[] = {projection->nodes, projection->terms};
    for (int a = 0; a < 2; a++)
        for (int i = 0, n = widths[a]; i < n; i++)
            arrays[a][term * n + i] =
                keep * arrays[a][term * n + i] + add * arrays[a][other * n + i];
}

/* By Gram and Schmidt's method, twice, since once loses orthogonality. */
Status projection_init(Projection *projection, int nodes, int terms, const double *factor,
                       Arena *arena) {
    *projection = (Projection){nodes, terms, arena_reals(arena, (size_t)terms * (size_t)nodes),
                               arena_reals(arena, (size_t)terms * (size_t)terms)};
    TRY(arena_status(arena));
    for (int k = 0; k < terms; k++) {
        for (int i = 0; i < nodes; i++)
            projection->basis[k * nodes + i] = factor[i] * cos(k * node_angle(nodes, i));
        projection->chebyshev[k * terms + k] = 1;
        for (int step = 0; step < 2 * k; step++)
            mix(projection, k, 1, step % k, -overlap(projection, k, step % k));
        mix(projection, k, 1 / sqrt(overlap(projection, k, k)), k, 0);
    }
    return STATUS_OK;
}
