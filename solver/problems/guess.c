#include "solver/problems/guess.h"

#include "core/spacetime/kerr.h"
#include "solver/adaptivity/resolution.h"
#include "solver/problems/tuning.h"

#include <string.h>

Status guess_kerr_state(double spin, double tail, State *kerr, Arena *arena) {
    *kerr = (State){.omega_h = kerr_omega_h(spin)};
    Grid grid = resolution_first_grid(spin);
    for (int round = 0; round < KERR_GRID_ROUNDS && resolution_affordable(grid); round++) {
        TRY(series_init(&kerr->series, grid, FIELD_MATTER, arena));
        kerr_fill(spin, &kerr->series);
        if (resolution_largest_tail(&kerr->series) <= tail)
            break;
        TRY(resolution_choose(&kerr->series, tail / KERR_TAIL_MARGIN, &grid));
    }
    return STATUS_OK;
}

Status guess_kerr(const Theory *theory, double spin, double tail, Solver **solver) {
    Arena arena = {0};
    State kerr;
    Status status = guess_kerr_state(spin, tail, &kerr, &arena);
    if (status == STATUS_OK)
        status = solver_create(
            theory, resolution_for_mass(kerr.series.grid, theory_mu_m(theory, kerr_mass(spin))),
            solver);
    if (status == STATUS_OK)
        system_set_kerr(&(*solver)->system, spin);
    arena_free(&arena);
    return status;
}

/* Inverts metric_barred_from_unknowns at each node. */
static Status sample(const Metric *metric, bool with_matter, System *system) {
    Series *series = &system->state.series;
    const size_t ntheta = (size_t)series->ntheta;
    for (size_t p = 0; p < system->points - ntheta; p++) {
        const double x = series->axis[ALONG_X].nodes[p / ntheta], schwarzschild = (2 - x) * (2 - x);
        Jet u[MAX_FIELDS];
        metric_barred(metric, x, series->axis[ALONG_THETA].nodes[p % ntheta], u);
        u[FIELD_F].u = log(u[FIELD_F].u * schwarzschild);
        u[FIELD_M].u = log(u[FIELD_M].u / schwarzschild);
        u[FIELD_L].u = log(u[FIELD_L].u / schwarzschild);
        u[FIELD_OMEGA].u = ntheta > 1 ? u[FIELD_OMEGA].u / metric_omega_factor(x).u : 0;
        for (size_t k = 0; k < (size_t)(with_matter ? series->n_fields : FIELD_MATTER); k++) {
            if (!isfinite(u[k].u))
                return FAIL(STATUS_BAD_INPUT, "%s does not hold a regular metric",
                            KEYWORD("start"));
            series->values[k * system->points + p] = u[k].u;
        }
    }
    series_update(series);
    return STATUS_OK;
}

static bool has_same_matter(const Problem *problem) {
    const Physics *own = &problem->theory.physics, *theirs = problem->guess.metric->physics;
    return strcmp(own->theory, theirs->theory) == 0 && own->n_fields == theirs->n_fields;
}

bool guess_has_same_theory(const Problem *problem) {
    const Physics *own = &problem->theory.physics, *theirs = problem->guess.metric->physics;
    return has_same_matter(problem) && physics_same_functions(own, theirs);
}

/* The guess's own grid, if it suits the hole wanted. */
static Grid grid_for_guess(const Problem *problem) {
    const Series *given = &problem->guess.state->series;
    const double spin = problem_kerr_spin(problem);
    const Grid least = resolution_first_grid(isnan(spin) ? GUESS_GRID_SPIN : spin);
    const bool suits = given->grid.scheme == SCHEME_SPECTRAL &&
                       (given->ntheta == 1) == (spin == 0) && given->nx >= least.along[ALONG_X].n &&
                       given->ntheta >= least.along[ALONG_THETA].n &&
                       resolution_affordable(given->grid);
    return suits ? given->grid : least;
}

Status guess_given(const Problem *problem, Solver **solver) {
    const Guess *guess = &problem->guess;
    const bool with_matter = has_same_matter(problem);
    TRY(solver_create(&problem->theory, grid_for_guess(problem), solver));
    System *system = &(*solver)->system;
    system->state.parameters =
        with_matter ? guess->metric->parameters : theory_at_kerr(&problem->theory, kerr_mass(0));
    system->state.omega_h = problem->rotation.value == 0 ? 0 : guess->state->omega_h;
    const Status status = sample(guess->metric, with_matter, system);
    if (status != STATUS_OK) {
        solver_free(*solver);
        *solver = NULL;
    }
    return status;
}

double guess_perturbative_alpha(const Problem *problem) {
    const Target strength = problem->strength;
    const double spin = problem_kerr_spin(problem);
    const double unit =
        isnan(spin) || strength.quantity == QUANTITY_STRENGTH ? 1 : pow(kerr_mass(spin), 2);
    return isnan(strength.value)
               ? 0
               : fmax(-GUESS_MOST_ALPHA, fmin(strength.value * unit, GUESS_MOST_ALPHA));
}
