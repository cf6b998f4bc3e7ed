#include "solver/problems/branch_start.h"

#include "solver/equations/hair.h"
#include "solver/problems/existence.h"
#include "solver/problems/follow.h"
#include "solver/problems/scalarization.h"

Status branch_start(const Theory *theory, double spin, Condition held, Target target, double hair,
                    Observer observer, BranchPoint *point, double *onset_m) {
    *point = (BranchPoint){0};
    *onset_m = NAN;
    TRY(existence_of_branch(theory));
    if (theory_scalarizes(theory))
        return scalarization_start(theory, spin, held, target, hair, observer, point, onset_m);
    return follow_from_kerr(theory, spin, held, target, observer, point);
}
