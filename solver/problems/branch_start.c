#include "solver/problems/branch_start.h"

#include "solver/equations/hair.h"
#include "solver/problems/deformation.h"
#include "solver/problems/existence.h"
#include "solver/problems/scalarization.h"

Status branch_start(Route *route, Target target, double hair, BranchPoint *point) {
    *point = (BranchPoint){0};
    const Theory *theory = route->theory;
    if (theory_scalarizes(theory))
        return scalarization_start(route, target, hair, point);
    if (deformation_starts_branch(theory))
        return deformation_start(route, target, hair, point);
    TRY(existence_of_branch(theory));
    if (route->sign != 0)
        target.value = copysign(target.value, route->sign);
    return follow_from_kerr(theory, route->spin, route->held, target, route->observer, point);
}
