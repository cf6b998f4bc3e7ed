#include "core/measure/approximations.h"

static Status approximate(Approximation *approximation, Metric metric) {
    approximation->metric = metric;
    return surfaces_measure(&metric, &approximation->surfaces);
}

Status approximations_of_solution(Approximations *hole, const Solution *solution) {
    *hole = (Approximations){.kind = KIND_NONLINEAR,
                             .n_better = solution->n_refined,
                             .field_error = solution->field_error};
    const Physics *physics = &solution->physics;
    for (int k = 0; k < hole->n_better; k++)
        TRY(approximate(&hole->better[k], state_metric(&solution->refined[k], physics)));
    TRY(approximate(&hole->solved, state_metric(&solution->best, physics)));
    hole->own = hole->solved;
    return STATUS_OK;
}

/* The better ones are those on finer grids, and the sum through the next order. */
static Status of_perturbation(Approximations *hole, const Artifact *artifact) {
    const Solution *solution = &artifact->solution;
    const double alpha = artifact->perturbation.alpha;
    *hole =
        (Approximations){.kind = KIND_PERTURBATIVE,
                         .n_better = 1 + solution->n_refined,
                         .field_error = solution->field_error * fmax(fabs(alpha), alpha * alpha)};
    for (int k = 0; k < hole->n_better; k++) {
        Perturbation *better = &hole->perturbations[k];
        *better = artifact->perturbation;
        if (k < solution->n_refined)
            better->leading = &solution->refined[k].series;
        else
            better->next = &artifact->next_order;
        TRY(approximate(&hole->better[k], perturbation_metric(better, &solution->physics)));
    }
    TRY(approximate(&hole->solved, artifact->metric));
    hole->own = hole->solved;
    return STATUS_OK;
}

/* Kerr has a horizon and orbits, so a perturbation of it can only lose them by its size. */
static Status blame_alpha(const Approximations *hole, Status status) {
    if (status != STATUS_FAILED || hole->kind != KIND_PERTURBATIVE)
        return status;
    return FAIL(STATUS_BAD_INPUT, "alpha = %g is too large for perturbation theory: %s",
                hole->perturbations[0].alpha, status_message());
}

Status approximations_of_artifact(Approximations *hole, const Artifact *artifact) {
    if (artifact->kind == KIND_PERTURBATIVE)
        return blame_alpha(hole, of_perturbation(hole, artifact));
    TRY(approximations_of_solution(hole, &artifact->solution));
    hole->kind = artifact->kind;
    return hole->kind == KIND_FIT ? approximate(&hole->own, artifact->metric) : STATUS_OK;
}

static Status read_one(const Approximations *hole, const Approximation *approximation, Reader *read,
                       const void *what, Readings *readings) {
    readings->mass = approximation->surfaces.mass;
    return blame_alpha(hole, read(approximation, what, readings));
}

Status approximations_measure(const Approximations *hole, Units units, Reader *read,
                              const void *what, Measured *found) {
    Readings readings, better[MOST_BETTER];
    TRY(read_one(hole, &hole->solved, read, what, &readings));
    for (int k = 0; k < hole->n_better; k++)
        TRY(read_one(hole, &hole->better[k], read, what, &better[k]));
    error_bars(units, &readings, better, hole->n_better, hole->field_error, found);
    if (hole->kind == KIND_FIT) {
        TRY(read_one(hole, &hole->own, read, what, &readings));
        error_bars_of_fit(units, &readings, found);
    }
    return STATUS_OK;
}
