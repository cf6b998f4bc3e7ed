#include "solver/continuation/bifurcation.h"

#include "core/spacetime/kerr.h"
#include "solver/adaptivity/resolution.h"
#include "solver/continuation/regularity.h"
#include "solver/continuation/special_point.h"
#include "solver/continuation/tuning.h"
#include "solver/continuation/zero_mode.h"
#include "solver/equations/hair.h"

/* The search for an onset, on one grid after another. */
typedef struct Search {
    /* Leaves the onset's solver on that grid, and sets `value`, to NaN if that shows no onset. */
    Status (*locate)(struct Search *search, Grid grid, Solver **solver);
    const Theory *theory;
    Observer observer;
    double spin, direction;
    Quantity parameter;
    double value, low, high; /* the last two bracket its size, on a branch */
} Search;

static bool is_affordable(Grid grid) {
    return grid.along[ALONG_X].n * grid.along[ALONG_THETA].n <= BIFURCATION_MOST_POINTS;
}

static Status next_grid(const Series *series, double tail, Grid *grid) {
    Grid chosen;
    TRY(resolution_choose(series, tail, &chosen));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        AxisSpec *spec = &grid->along[d];
        spec->stretch = chosen.along[d].stretch;
        if (spec->n > 1)
            spec->n = (int)fmax(spec->n + BIFURCATION_LEAST_EXTRA_NODES,
                                fmin(chosen.along[d].n, BIFURCATION_MOST_GROWTH * spec->n));
    }
    return STATUS_OK;
}

static Status converge(Search *search, Grid grid, Bifurcation *onset) {
    double tail = BIFURCATION_TAIL, before = NAN;
    onset->share = INFINITY;
    while (is_affordable(grid)) {
        TRY(search->locate(search, grid, &onset->solver));
        const System *system = &onset->solver->system;
        TRY(iteration_report(observer_auxiliary(search->observer), (Iteration){.system = system}));
        onset->share = fabs(before / search->value - 1);
        onset->at = system_quantities(system);
        onset->at.value[search->parameter] = before = search->value;
        if (onset->share < BIFURCATION_SHARE)
            break;
        TRY(next_grid(&system->state.series, tail, &grid));
        tail /= BIFURCATION_GAIN;
    }
    if (!(onset->share < BIFURCATION_USABLE_SHARE))
        return FAIL(STATUS_FAILED, "could not resolve the onset of hair at spin %g", search->spin);
    return STATUS_OK;
}

static Status keep_if_ok(Status status, Bifurcation *onset) {
    if (status != STATUS_OK) {
        solver_free(onset->solver);
        onset->solver = NULL;
    }
    return status;
}

/* ν is proportional to the strength, so one eigenproblem gives the onset. */
static Status locate_on_kerr(Search *search, Grid grid, Solver **solver) {
    const Theory *theory = search->theory;
    solver_free(*solver);
    TRY(solver_create(theory, grid, solver));
    System *system = &(*solver)->system;
    system_set_kerr(system, search->spin);
    const double trial = copysign(1 / theory_coupling_unit(theory), search->direction);
    const double unit = pow(kerr_mass(search->spin), theory->physics.parameter[STRENGTH].dimension);
    system->state.parameters.strength = trial * unit;
    double nu = 0;
    TRY(zero_mode_find(*solver, &nu));
    search->value = nu > 0 ? trial / nu : NAN;
    system->state.parameters.strength = nu > 0 ? search->value * unit : 0;
    return STATUS_OK;
}

/* Kerr's curvature is strongest on the horizon, and changes sign first at its poles. */
static bool can_grow_on_kerr(const Theory *theory, double spin, double direction) {
    for (int j = 0; j < REGULARITY_FEWEST_ANGLES; j++)
        if (direction *
                hair_tachyonic_term(theory, spin, regularity_angle(j, REGULARITY_FEWEST_ANGLES)) >
            0)
            return true;
    return false;
}

Status bifurcation_on_kerr(const Theory *theory, double spin, double direction, Observer observer,
                           Bifurcation *onset) {
    *onset = (Bifurcation){0};
    if (!can_grow_on_kerr(theory, spin, copysign(1, direction)))
        return STATUS_OK;
    Search search = {locate_on_kerr, theory,    observer,
                     spin,           direction, .parameter = QUANTITY_STRENGTH_M};
    return keep_if_ok(converge(&search, resolution_first_grid(spin), onset), onset);
}

static Status nu_at(Solver *solver, Quantity parameter, double value, double *nu) {
    zero_mode_remove(solver);
    solver->system.conditions[CONDITION_MOVING] = condition_fix(parameter, value);
    TRY(newton_solve(solver, ONSET_GOAL, NULL));
    return zero_mode_find(solver, nu);
}

/* The secant method on ln ν against the parameter's logarithm, which is exact for a power law. A
 * step that leaves the bracket gives way to bisection. */
static Status locate_on_branch(Search *search, Grid grid, Solver **solver) {
    TRY(solver_regrid(solver, grid));
    double size = fabs(search->value), low = search->low, high = search->high;
    double power = ONSET_FIRST_POWER, last_size = NAN, last_nu = NAN;
    for (int i = 0; i < ONSET_MOST_SECANTS; i++) {
        double nu = 0;
        search->value = copysign(size, search->direction);
        TRY(nu_at(*solver, search->parameter, search->value, &nu));
        if (last_nu > 0 && nu > 0)
            power = log(nu / last_nu) / log(size / last_size);
        const double next = size * pow(nu, -1 / power);
        if (fabs(next / size - 1) < ONSET_SECANT_SHARE)
            return STATUS_OK;
        *(nu < 1 ? &low : &high) = last_size = size;
        last_nu = nu;
        size = next > low && next < high ? next : (low + high) / 2;
    }
    return FAIL(STATUS_FAILED, "could not locate the onset of hair");
}

/* Steps until hair can grow, and leaves that hole's solver. `most_nu` is the largest ν seen. */
static Status pass_onset(Stepper *bald, double *most_nu, Solver **solver) {
    const BranchPoint *point = &bald->point;
    while (*most_nu < 1) {
        if (point->tangent.at.value[QUANTITY_INVERSE_MASS] < 1 / ONSET_LARGEST_MASS)
            return FAIL(STATUS_FAILED, "they are nearly extremal");
        TRY(stepper_step(bald, NAN));
        const Grid grid = point->solver->system.state.series.grid;
        if (!is_affordable(grid) || bald->folded)
            return FAIL(STATUS_FAILED, bald->folded ? "they turn back" : "their grid is too large");
        solver_free(*solver);
        double nu = 0;
        TRY(solver_copy(point->solver, grid, solver));
        TRY(zero_mode_find(*solver, &nu));
        *most_nu = fmax(*most_nu, nu);
    }
    return STATUS_OK;
}

Status bifurcation_on_branch(Stepper *bald, Bifurcation *onset) {
    *onset = (Bifurcation){0};
    const BranchPoint *point = &bald->point;
    double most_nu = 0;
    const Status status = keep_if_ok(pass_onset(bald, &most_nu, &onset->solver), onset);
    if (status == STATUS_FAILED && most_nu == 0 && special_ahead(point).kind == SPECIAL_EXTREMAL)
        return STATUS_OK;
    if (status == STATUS_FAILED)
        return FAIL(status, "found no onset of hair on the holes without it, up to where %s",
                    status_message());
    TRY(status);
    const double value = point_parameter(point);
    Search search = {locate_on_branch,
                     point->solver->system.theory,
                     point->solver->observer,
                     point->tangent.at.value[QUANTITY_SPIN],
                     value,
                     point->parameter,
                     value,
                     fabs(bald->previous.at.value[point->parameter]) * (1 - ONSET_BRACKET_SLACK),
                     fabs(value) * (1 + ONSET_BRACKET_SLACK)};
    return keep_if_ok(converge(&search, onset->solver->system.state.series.grid, onset), onset);
}
