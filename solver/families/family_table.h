/* The observables along a whole family, and where it begins and ends. */
#ifndef BONNET_FAMILY_TABLE_H
#define BONNET_FAMILY_TABLE_H

#include "core/measure/observables.h"
#include "solver/continuation/limits.h"
#include "solver/problems/problem.h"

enum { FAMILY_MOST_HOLES = 512 };

typedef struct {
    size_t count;
    int left_out; /* holes that were tried, and missed the tolerance or failed a check */
    /* At M = 1, in the order of family_observables, and then along the family. */
    double values[MOST_READINGS][FAMILY_MOST_HOLES], errors[MOST_READINGS][FAMILY_MOST_HOLES];
    double regularity[FAMILY_MOST_HOLES];
    Limits limits;
    Notes notes;
    /* How far the computation went, which only a family's own file tells. */
    Quantity parameter;
    BranchEnd end;
} FamilyTable;

/* Those that the tolerance covers, and psi_pole. */
ObservableTable family_observables(const Physics *physics);

/* With a strength, it raises the spin from that hole. Otherwise it follows a branch at the rotation
 * given: the one with the problem's sign and nodes, and with its field at the pole, if it has one.
 * STATUS_NO_SOLUTION means that there is no such branch. The limits are set whatever the status. */
Status family_tabulate(const Problem *problem, Observer observer, FamilyTable *table);

#endif
