/* The paper's test in general relativity: spoil Kerr, and watch Newton's method recover it. */
#ifndef BONNET_KERR_RECOVERY_H
#define BONNET_KERR_RECOVERY_H

#include "solver/newton/iteration.h"
#include "solver/problems/problem.h"

enum { RECOVERY_MOST_ITERATES = 40 };
static const double RECOVERY_DEFAULT_DELTA = 0.1;

typedef struct {
    Solution solution;
    Series
        iterates[RECOVERY_MOST_ITERATES]; /* the first guess, and each iterate on the first grid */
    int count;
} KerrRecovery;

/* Unless the problem has a guess, it starts from Kerr with f, m, l and ω multiplied by the paper's
 * 1 + δ Δx Δy. The result lives in `arena`. */
Status kerr_recover(const Problem *problem, double delta, Observer observer, KerrRecovery *recovery,
                    Arena *arena);

#endif
