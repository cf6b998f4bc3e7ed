#include "solver/kerr/perturbative.h"

#include "core/spacetime/kerr.h"
#include "core/spacetime/perturbation.h"
#include "solver/adaptivity/checks.h"
#include "solver/kerr/tuning.h"
#include "solver/problems/guess.h"

#include <cblas.h>
#include <string.h>

typedef struct {
    const Theory *theory;
    double kerr_spin;
    Condition held; /* at every order, beside ρ_H */
    Observer observer;
    /* Set by the solve on the final grid. */
    Series next_order;
    double small_alpha; /* at which the next order is far smaller than the leading one */
} Linearised;

enum { ORDERS = 4 };

/* The terms of the series in α, on one grid. */
typedef struct {
    Linearised *equations;
    Solver *solver;
    double *background;   /* the residual of Kerr, which is the grid's error */
    double *term[ORDERS]; /* of α, α², α³ and α⁴, as the system's vectors */
} Orders;

/* Solves J·term = −source, with the source in solver->residual. The later rounds remove what the
 * first one's GMRES left. */
static Status solve_linear(Solver *solver, double *term) {
    System *system = &solver->system;
    const int size = (int)system->size;
    for (int round = 0; round < EXPANSION_ROUNDS; round++) {
        system_apply(system, term, solver->step);
        cblas_daxpy(size, 1, solver->residual, 1, solver->step, 1);
        const double residual = bordered_scaled_residual(&solver->bordered, solver->step);
        const bool last = round == EXPANSION_ROUNDS - 1;
        TRY(bordered_solve(&solver->bordered, last ? EXPANSION_LAST_TOLERANCE : EXPANSION_TOLERANCE,
                           solver->step));
        cblas_daxpy(size, -1, solver->step, 1, term, 1);
        const double step = largest_entry(solver->step, system->size);
        TRY(iteration_report(solver->observer, (Iteration){system, step, residual}));
    }
    return STATUS_OK;
}

/* Puts Kerr and the first `count` terms into the state. */
static void sum_terms(const Orders *orders, int count, double alpha) {
    System *system = &orders->solver->system;
    system_set_kerr(system, orders->equations->kerr_spin);
    for (int k = 0; k < count; k++)
        system_move(system, pow(alpha, k + 1), orders->term[k]);
    system->state.parameters.strength = alpha;
}

/* ψ is odd in α and the metric is even, so each order has a source in only one of them. */
static Status solve_order(const Orders *orders, int order, double alpha) {
    Solver *solver = orders->solver;
    const System *system = &solver->system;
    sum_terms(orders, order - 1, alpha);
    system_residual(&solver->system, solver->residual);
    for (size_t i = 0; i < system->size; i++) {
        const bool scalar_row = i >= FIELD_MATTER * system->points && i < system->field_size;
        solver->residual[i] =
            scalar_row == order % 2 && i + 1 < system->size
                ? (solver->residual[i] - orders->background[i]) / pow(alpha, order)
                : 0;
    }
    return solve_linear(solver, orders->term[order - 1]);
}

static Status gather(const Orders *orders, int first_order, Series *series, Arena *arena) {
    const System *system = &orders->solver->system;
    TRY(series_init(series, system->state.series.grid, system->state.series.n_fields, arena));
    for (size_t i = 0; i < system->field_size; i++)
        series->values[i] = orders->term[first_order - 1][i] + orders->term[first_order][i];
    series_update(series);
    return STATUS_OK;
}

/* The α at which the metric's leading correction has this size. */
static double alpha_for(const Series *leading, double size) {
    return sqrt(size / largest_entry(leading->values, FIELD_OMEGA * series_points(leading)));
}

static Status expand(Orders *orders, bool with_next_order, State *result, Arena *arena) {
    Linearised *equations = orders->equations;
    Solver *solver = orders->solver;
    System *system = &solver->system;
    orders->background = arena_reals(&solver->arena, system->size);
    for (int k = 0; k < ORDERS; k++)
        orders->term[k] = arena_reals(&solver->arena, system->size);
    TRY(arena_status(&solver->arena));
    system->conditions[0] = equations->held;
    system->conditions[1] = condition_fix(QUANTITY_STRENGTH, 0);
    system_set_kerr(system, equations->kerr_spin);
    system_residual(system, orders->background);
    TRY(bordered_update(&solver->bordered));
    /* These two sources are exact at any α, and a large one keeps rounding out of them. */
    TRY(solve_order(orders, 1, system->unit.strength));
    TRY(solve_order(orders, 2, system->unit.strength));
    *result = (State){.omega_h = kerr_omega_h(equations->kerr_spin)};
    TRY(gather(orders, 1, &result->series, arena));
    if (!with_next_order)
        return STATUS_OK;
    solver->observer = observer_auxiliary(solver->observer);
    equations->small_alpha = alpha_for(&result->series, SMALL_CORRECTION);
    TRY(solve_order(orders, 3, equations->small_alpha));
    TRY(solve_order(orders, 4, equations->small_alpha));
    return gather(orders, 3, &equations->next_order, arena);
}

static Status solve(void *self, const State *guess, Grid grid, Effort effort, State *result,
                    Arena *arena) {
    (void)guess;
    Orders orders = {.equations = self};
    TRY(solver_create(orders.equations->theory, grid, &orders.solver));
    const Observer observer = orders.equations->observer;
    orders.solver->observer = effort.principal ? observer : observer_auxiliary(observer);
    const Status status = expand(&orders, effort.principal, result, arena);
    solver_free(orders.solver);
    return status;
}

static Status observe(void *self, const State *state, Readings *readings) {
    const Linearised *equations = self;
    const Perturbation perturbation = {
        equations->kerr_spin, USEFUL_ALPHA_FACTOR * equations->small_alpha, &state->series, NULL};
    const Metric metric = perturbation_metric(&perturbation, &equations->theory->physics);
    return observables_read(&metric, readings);
}

/* The full checks, on the sum of all four orders at the small α. */
static Status check_sum(const Linearised *equations, Solution *solution, Arena *arena) {
    const Perturbation perturbation = {equations->kerr_spin, equations->small_alpha,
                                       &solution->best.series, &equations->next_order};
    State sum = {.parameters.strength = equations->small_alpha};
    Series *series = &sum.series;
    TRY(series_init(series, solution->best.series.grid, solution->physics.n_fields, arena));
    const size_t points = series_points(series), ntheta = (size_t)series->ntheta;
    for (size_t p = 0; p < points; p++) {
        Jet unknowns[MAX_FIELDS];
        perturbation_unknowns(&perturbation, series->axis[ALONG_X].nodes[p / ntheta],
                              series->axis[ALONG_THETA].nodes[p % ntheta], unknowns);
        for (size_t k = 0; k < (size_t)series->n_fields; k++)
            series->values[k * points + p] = unknowns[k].u;
    }
    series_update(series);
    TRY(checks_measure(equations->theory, &sum, &solution->checks));
    return checks_judge(&solution->checks, solution->error + ORDERS_LEFT_OUT);
}

static Status check(void *self, Solution *solution) {
    Arena arena = {0};
    const Status status = check_sum(self, solution, &arena);
    arena_free(&arena);
    return status;
}

/* The corrections have finer structure than Kerr, so a rough solve of them chooses the grid. */
static Status refine(Linearised *equations, const Accuracy *accuracy, Solution *solution,
                     Arena *arena) {
    State coarse;
    TRY(guess_kerr_state(equations->kerr_spin, EXPANSION_FIRST_TAIL, &coarse, arena));
    TRY(solve(equations, NULL, coarse.series.grid, (Effort){0}, &coarse, arena));
    const Method method = {solve, observe, check, equations};
    return refine_solution(&method, accuracy, &coarse, NULL, solution, arena);
}

Status perturbative_solve(const Problem *problem, Observer observer, Perturbative *result,
                          Arena *arena) {
    TRY(problem_check(problem));
    TRY(problem_needs_kerr(problem));
    Linearised equations = {.theory = &problem->theory,
                            .kerr_spin = problem_kerr_spin(problem),
                            .held = problem_rotation(problem),
                            .observer = observer};
    *result = (Perturbative){.solution = {.physics = problem->theory.physics, .regularity = NAN},
                             .kerr_spin = equations.kerr_spin};
    const Status status = refine(&equations, &problem->accuracy, &result->solution, arena);
    result->next_order = equations.next_order;
    if (status == STATUS_FAILED && problem_is_near_peak(problem))
        return FAIL(status, "%s; at the peak of Omega_H the coefficients diverge, so give %s",
                    status_message(), KEYWORD("spin"));
    return status;
}
