/* Step control along a branch: each call makes one good step, as long as the branch allows. */
#ifndef BONNET_STEP_CONTROL_H
#define BONNET_STEP_CONTROL_H

#include "solver/continuation/arclength.h"

typedef struct {
    BranchPoint point;
    Tangent previous;
    double next_length;
    double longest; /* a cap on the steps, for a stepper that must sample the branch densely */
    int steps;
    bool landed; /* the last step ended on the target */
    bool folded; /* the last step, a very short one, passed a fold */
    /* If not NULL, a landing moves the point that it set out from there, and keeps that one's next
     * length, so that the steps can go on as if there had been no target. */
    BranchPoint *behind;
} Stepper;

/* Takes over the point. */
Stepper stepper_from(BranchPoint point);

/* Never steps over `target`, a value of the parameter, which may be NaN for none.
 * STATUS_FAILED means that no step succeeds, and the stepper is where it was. */
Status stepper_step(Stepper *stepper, double target);

#endif
