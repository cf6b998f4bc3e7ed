/* Whether two holes share the same inputs. */
#ifndef BONNET_SECOND_SOLUTION_H
#define BONNET_SECOND_SOLUTION_H

#include "solver/continuation/special_point.h"

/* If the branch folds beyond this point and passes its value of the parameter again, `second` is of
 * kind SPECIAL_TARGET and has that hole. It looks ahead only where a fold can be near. */
Status second_solution_find(const BranchPoint *point, SpecialPoint *second);

#endif
