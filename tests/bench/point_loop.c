/* FILE WHAT: evaluates "metric", with its derivatives, or a slicing at many points. Callgrind
 * counts the instructions within `at_points`. */
#include "library/bonnet.h"

#include <string.h>

enum { POINTS = 1000 };

__attribute__((noinline)) int at_points(const bonnet_hole *hole, const bonnet_slice *slice) {
    double g[4][4], dg[4][4][4];
    bonnet_initial_data data;
    int failures = 0;
    for (int i = 0; i < POINTS; i++)
        failures -= slice ? bonnet_slice_at(slice, 2 + 0.01 * i, 1, 5 - 0.01 * i, &data)
                          : bonnet_metric(hole, 2 + 0.02 * i, 0.003 * i, g, dg);
    return failures;
}

int main(int argc, char **argv) {
    bonnet_hole *hole = bonnet_open(argc > 2 ? argv[1] : NULL, NULL, NULL, 0);
    bonnet_slice *slice = NULL;
    const int failed =
        !hole || (strcmp(argv[2], "metric") != 0 && bonnet_slice_create(hole, argv[2], &slice)) ||
        at_points(hole, slice);
    bonnet_slice_close(slice);
    bonnet_close(hole);
    return failed;
}
