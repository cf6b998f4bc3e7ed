/* The observables along a whole family, and where it ends. */
#ifndef BONNET_FAMILY_TABLE_H
#define BONNET_FAMILY_TABLE_H

#include "core/measure/observables.h"
#include "solver/continuation/branch.h"
#include "solver/problems/problem.h"

/* More than a stepper ever takes steps. */
enum { FAMILY_MOST_HOLES = 512 };

typedef struct {
    size_t count;
    int left_out; /* holes that were tried, and missed the tolerance or failed a check */
    double values[MOST_READINGS][FAMILY_MOST_HOLES],
        errors[MOST_READINGS][FAMILY_MOST_HOLES]; /* at M = 1 */
    double regularity[FAMILY_MOST_HOLES];
    Quantity parameter;
    BranchEnd end;
    Notes notes;
} FamilyTable;

/* Without a strength, it raises that from Kerr. With one, it raises the spin from that hole. */
Status family_tabulate(const Problem *problem, Observer observer, FamilyTable *table);

#endif
