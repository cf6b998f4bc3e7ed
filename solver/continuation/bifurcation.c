#include "solver/continuation/bifurcation.h"

#include "core/spacetime/kerr.h"
#include "solver/adaptivity/resolution.h"
#include "solver/continuation/special_point.h"
#include "solver/continuation/tuning.h"
#include "solver/continuation/zero_mode.h"
#include "solver/equations/hair.h"
#include "solver/regularity/regularity.h"

/* The search for an onset, on one grid after another. */
typedef struct Search {
    /* Leaves the onset's solver on that grid, and sets `value`, to NaN if that shows no onset. */
    Status (*locate)(struct Search *search, Grid grid, Solver **solver);
    const Theory *theory;
    Observer observer;
    double spin, direction;
    int nodes;
    Quantity parameter;
    double value;
    /* On a branch: the size of the parameter at the onset, or else the mass, and its bracket. */
    bool by_mass;
    double size, low, high;
} Search;

static bool is_affordable(Grid grid) {
    return grid.along[ALONG_X].n * grid.along[ALONG_THETA].n <= BIFURCATION_MOST_POINTS;
}

static Grid with_room_for(int nodes, Grid grid) {
    grid.along[ALONG_X].n += GRID_NODES_PER_RADIAL_NODE * nodes;
    return grid;
}

static Status next_grid(const Series *series, double tail, bool massive, Grid *grid) {
    Grid chosen;
    TRY(resolution_choose(series, tail, &chosen));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        AxisSpec *spec = &grid->along[d];
        spec->stretch = chosen.along[d].stretch;
        const double least_growth = massive && d == ALONG_X ? MASSIVE_ONSET_GROWTH : 1;
        if (spec->n > 1)
            spec->n = (int)fmax(least_growth * spec->n + BIFURCATION_LEAST_EXTRA_NODES,
                                fmin(chosen.along[d].n, BIFURCATION_MOST_GROWTH * spec->n));
    }
    return STATUS_OK;
}

/* An exponential fall-off converges unevenly, so that two grids can agree by chance. */
static double share_with_mass(double change, double last_change) {
    return isnan(change) ? change
                         : fmax(fmax(change, last_change / BIFURCATION_GAIN), MASSIVE_ONSET_SHARE);
}

static Status converge(Search *search, Grid grid, Bifurcation *onset) {
    double tail = BIFURCATION_TAIL, before = NAN, last_change = NAN;
    const bool massive = theory_mu_m(search->theory, 1) > 0;
    onset->share = INFINITY;
    while (is_affordable(grid)) {
        const Status status = search->locate(search, grid, &onset->solver);
        if (status == STATUS_FAILED)
            return FAIL(status, "could not locate the onset of hair: %s", status_message());
        TRY(status);
        const System *system = &onset->solver->system;
        TRY(iteration_report(observer_auxiliary(search->observer), (Iteration){.system = system}));
        const double change = fabs(before / search->value - 1);
        onset->share = massive ? share_with_mass(change, last_change) : change;
        onset->at = system_quantities(system);
        onset->at.value[search->parameter] = before = search->value;
        if (onset->share < BIFURCATION_SHARE && !(massive && isnan(last_change)))
            break;
        last_change = change;
        TRY(next_grid(&system->state.series, tail, massive, &grid));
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
static Status try_on_kerr(Search *search, double trial, Solver **solver) {
    const Theory *theory = search->theory;
    System *system = &(*solver)->system;
    zero_mode_remove(*solver);
    const double unit = pow(kerr_mass(search->spin), theory->physics.parameter[STRENGTH].dimension);
    system->state.parameters.strength = trial * unit;
    theory_tie(theory, &system->state.parameters);
    double nu = 0;
    TRY(zero_mode_find(*solver, search->nodes, &nu));
    search->value = nu > 0 ? trial / nu : NAN;
    system->state.parameters.strength = nu > 0 ? search->value * unit : 0;
    return STATUS_OK;
}

/* A parameter that is tied to the strength moves the onset. The secant method, in logarithms, then
 * finds the trial that is its own onset. */
static Status locate_on_kerr(Search *search, Grid grid, Solver **solver) {
    const Theory *theory = search->theory;
    solver_free(*solver);
    TRY(solver_create(theory, grid, solver));
    system_set_kerr(&(*solver)->system, search->spin);
    double trial = copysign(1 / theory_coupling_unit(theory), search->direction);
    if (theory_tied_parameter(theory) == NO_INDEX)
        return try_on_kerr(search, trial, solver);
    trial = isnormal(search->value) ? search->value : trial;
    double step = 0, last_miss = 0;
    for (int i = 0; i < ONSET_MOST_SECANTS; i++) {
        TRY(try_on_kerr(search, trial, solver));
        const double miss = log(search->value / trial);
        if (!(fabs(miss) > ONSET_SECANT_SHARE))
            return STATUS_OK;
        step = i == 0 ? miss / ONSET_FIRST_POWER : step * miss / (last_miss - miss);
        last_miss = miss;
        trial *= exp(step);
    }
    return FAIL(STATUS_FAILED, "the secant method did not converge");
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

/* Just above spin 0.5, hair of one sign grows only in a small cap about each pole. */
static Grid first_grid_on_kerr(const Theory *theory, double spin, double direction, int nodes) {
    Grid grid =
        resolution_for_mass(resolution_first_grid(spin), theory_mu_m(theory, kerr_mass(spin)));
    double cap = WIDEST_CAP;
    if (direction * hair_tachyonic_term(theory, spin, M_PI_2) > 0)
        return with_room_for(nodes, grid);
    while (cap > AXIS_OFFSET && !(direction * hair_tachyonic_term(theory, spin, cap) > 0))
        cap *= CAP_SHRINKAGE;
    if (cap < WIDEST_CAP) {
        grid.along[ALONG_X] = (AxisSpec){.n = CAP_NODES[ALONG_X], .stretch = CAP_RADIAL_STRETCH};
        grid.along[ALONG_THETA] =
            (AxisSpec){.n = CAP_NODES[ALONG_THETA], .stretch = WIDEST_CAP / cap};
        return grid;
    }
    return with_room_for(nodes, grid);
}

Status bifurcation_on_kerr(const Theory *theory, double spin, double direction, int nodes,
                           Observer observer, Bifurcation *onset) {
    *onset = (Bifurcation){.nodes = nodes};
    if (!can_grow_on_kerr(theory, spin, copysign(1, direction)))
        return STATUS_OK;
    Search search = {
        locate_on_kerr, theory, observer, spin, direction, nodes, .parameter = QUANTITY_STRENGTH_M};
    return keep_if_ok(
        converge(&search, first_grid_on_kerr(theory, spin, copysign(1, direction), nodes), onset),
        onset);
}

Status bifurcation_estimate_on_kerr(const Theory *theory, double spin, double direction, int nodes,
                                    double *strength_m) {
    Search search = {
        .theory = theory, .spin = spin, .direction = direction, .nodes = nodes, .value = NAN};
    Solver *solver = NULL;
    const Status status = locate_on_kerr(
        &search, first_grid_on_kerr(theory, spin, copysign(1, direction), nodes), &solver);
    solver_free(solver);
    *strength_m = search.value;
    return status_unless_failed(status);
}

static Status nu_at(const Search *search, Solver *solver, double *nu) {
    zero_mode_remove(solver);
    solver->system.conditions[CONDITION_MOVING] =
        search->by_mass
            ? condition_fix(QUANTITY_INVERSE_MASS, 1 / search->size)
            : condition_fix(search->parameter, copysign(search->size, search->direction));
    TRY(newton_solve(solver, ONSET_GOAL, NULL));
    return zero_mode_find(solver, search->nodes, nu);
}

/* The secant method on ln ν against the size's logarithm, which is exact for a power law. A
 * step that leaves the bracket gives way to bisection. */
static Status locate_on_branch(Search *search, Grid grid, Solver **solver) {
    TRY(solver_regrid(solver, grid));
    double low = search->low, high = search->high;
    double power = ONSET_FIRST_POWER, last_size = NAN, last_nu = NAN;
    for (int i = 0; i < ONSET_MOST_SECANTS; i++) {
        double nu = 0;
        TRY(nu_at(search, *solver, &nu));
        const double size = search->size;
        search->value = system_quantities(&(*solver)->system).value[search->parameter];
        if (last_nu > 0 && nu > 0)
            power = log(nu / last_nu) / log(size / last_size);
        const double next = size * pow(nu, -1 / power);
        if (fabs(next / size - 1) < ONSET_SECANT_SHARE)
            return STATUS_OK;
        *(nu < 1 ? &low : &high) = last_size = size;
        last_nu = nu;
        search->size = next > low && next < high ? next : (low + high) / 2;
    }
    return FAIL(STATUS_FAILED, "the secant method did not converge");
}

/* Steps until hair can grow, and leaves that hole's solver. `most_nu` is the largest ν seen. */
static Status pass_onset(Stepper *bald, int nodes, double *most_nu, Solver **solver) {
    const BranchPoint *point = &bald->point;
    while (*most_nu < 1) {
        if (point->tangent.at.value[QUANTITY_INVERSE_MASS] < 1 / ONSET_LARGEST_MASS)
            return FAIL(STATUS_FAILED, "they are nearly extremal");
        TRY(stepper_step(bald, NAN));
        const Grid grid = with_room_for(nodes, point->solver->system.state.series.grid);
        if (!is_affordable(grid) || bald->folded)
            return FAIL(STATUS_FAILED, bald->folded ? "they turn back" : "their grid is too large");
        solver_free(*solver);
        double nu = 0;
        TRY(solver_copy(point->solver, grid, solver));
        TRY(zero_mode_find(*solver, nodes, &nu));
        *most_nu = fmax(*most_nu, nu);
    }
    return STATUS_OK;
}

/* The onset lies within the last step. Near extremality the charge hardly moves, and the mass names
 * a hole far better. */
static Search search_last_step(const Stepper *bald) {
    const BranchPoint *point = &bald->point;
    const double *before = bald->previous.at.value, *after = point->tangent.at.value;
    const double mass = 1 / after[QUANTITY_INVERSE_MASS],
                 last_mass = 1 / before[QUANTITY_INVERSE_MASS];
    const bool by_mass = last_mass > ONSET_BY_MASS && mass > ONSET_MASS_GROWTH * last_mass;
    const double high = by_mass ? mass : fabs(after[point->parameter]);
    const double low = by_mass ? last_mass : fabs(before[point->parameter]);
    return (Search){.locate = locate_on_branch,
                    .theory = point->solver->system.theory,
                    .observer = point->solver->observer,
                    .spin = after[QUANTITY_SPIN],
                    .direction = after[point->parameter],
                    .parameter = point->parameter,
                    .by_mass = by_mass,
                    .size = high,
                    .low = low * (1 - ONSET_BRACKET_SLACK),
                    .high = high * (1 + ONSET_BRACKET_SLACK)};
}

Status bifurcation_on_branch(Stepper *bald, int nodes, Bifurcation *onset) {
    *onset = (Bifurcation){.nodes = nodes};
    const BranchPoint *point = &bald->point;
    const Theory *theory = point->solver->system.theory;
    double most_nu = 0;
    const Status status = keep_if_ok(pass_onset(bald, nodes, &most_nu, &onset->solver), onset);
    if (status == STATUS_FAILED && most_nu == 0 && special_ahead(point).kind == SPECIAL_EXTREMAL)
        return STATUS_OK;
    if (status == STATUS_FAILED)
        return FAIL(status, "found no onset of hair in %s on the holes without it, up to where %s",
                    physics_field_name(&theory->physics, hair_field(theory)), status_message());
    TRY(status);
    Search search = search_last_step(bald);
    search.nodes = nodes;
    return keep_if_ok(converge(&search, onset->solver->system.state.series.grid, onset), onset);
}
