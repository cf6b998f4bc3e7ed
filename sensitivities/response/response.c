#include "sensitivities/response/response.h"

#include "core/measure/surfaces.h"
#include "sensitivities/response/frame.h"
#include "sensitivities/response/tuning.h"
#include "solver/adaptivity/resolution.h"
#include "solver/equations/hair.h"

#include <cblas.h>
#include <string.h>

enum { HELD_ROTATION, HELD_STRENGTH, HELD_COUNT };

/* One of the solver's quantities: invariant·factor·(share/mass)^dimension. */
typedef struct {
    Quantity quantity;
    double invariant;
    int dimension;
    Sloped factor;
} Held;

/* The hole as seen from infinity. */
typedef struct {
    Frame frame;
    Quantity charge_m;
    double charge; /* Q/M, where M is the mass in g_tt */
    double share;  /* of that mass that is left without the scalar's pull */
} FarField;

static FarField far_field(const CarriedHole *hole) {
    FarField far = {.frame = frame_at(hole->theory, hole->psi_infinity),
                    .charge_m = QUANTITY_CHARGE_M + hole->theory->physics.hair};
    far.charge = system_quantities(&hole->solver->system).value[far.charge_m];
    far.share = 1 - far.frame.mixing.value * far.charge;
    return far;
}

/* Zero is the same in any units, and stays exact if the solver's own unknown is fixed. */
static Held held(const CarriedHole *hole, const Frame *frame, int which) {
    const Invariants *own = &hole->invariants;
    const Sloped one = {1, 0}, length = frame->length, permittivity = frame->permittivity;
    if (which == HELD_ROTATION)
        return (Held){own->angular_momentum == 0 ? QUANTITY_OMEGA_H : QUANTITY_SPIN,
                      own->angular_momentum, 2, one};
    if (own->strength == 0)
        return (Held){QUANTITY_STRENGTH, 0, 0, one};
    const Quantity quantity = quantity_of_parameter(hole->theory, STRENGTH, true);
    if (quantity == QUANTITY_STRENGTH_M)
        return (Held){
            quantity, own->strength, 2, {pow(length.value, 2), 2 * length.value * length.rate}};
    return (Held){quantity,
                  own->strength,
                  1,
                  {1 / permittivity.value, -permittivity.rate / pow(permittivity.value, 2)}};
}

static double sensitivity_of(const FarField *far) {
    return 0.0 - far->frame.kinetic.value * far->charge / (2 * far->share);
}

/* Sets the conditions, linearised in the charge about the present state, and their rates. */
static void hold(CarriedHole *hole, double rates[HELD_COUNT]) {
    const FarField far = far_field(hole);
    const Sloped mixing = far.frame.mixing;
    hole->solver->system.hair_at_infinity = hole->psi_infinity;
    for (int k = 0; k < HELD_COUNT; k++) {
        const Held one = held(hole, &far.frame, k);
        const double scaled = one.invariant * pow(far.share / hole->mass, one.dimension);
        const double value = scaled * one.factor.value, power = value * one.dimension;
        const double weight = power * mixing.value / far.share;
        Condition *condition = &hole->solver->system.conditions[k];
        *condition = condition_fix(one.quantity, value + weight * far.charge);
        condition->weight.value[far.charge_m] = weight;
        rates[k] = scaled * one.factor.rate -
                   power * (sensitivity_of(&far) + mixing.rate * far.charge / far.share);
    }
}

Status invariants_measure(const Theory *theory, const State *state, Invariants *invariants) {
    const Metric metric = state_metric(state, &theory->physics);
    Surfaces surfaces;
    TRY(surfaces_measure(&metric, &surfaces));
    const double mass = surfaces.mass;
    const int charge = theory->parameter_rule[STRENGTH].charge;
    *invariants = (Invariants){
        .strength = charge == NO_INDEX || state->parameters.strength == 0
                        ? physics_scaled(&theory->physics, &state->parameters, STRENGTH, mass)
                        : surfaces.charge[charge] / mass,
        .angular_momentum = state->omega_h == 0 ? 0 : surfaces.angular_momentum / (mass * mass),
        .entropy = surfaces.entropy / (mass * mass)};
    return STATUS_OK;
}

Status carried_load(CarriedHole *hole, const State *state, Grid grid) {
    const bool coupled = hole->solver && hole->solver->bordered.coupled;
    TRY(solver_create(hole->theory, grid, &hole->solver));
    Solver *solver = hole->solver;
    solver->observer = hole->observer;
    solver->bordered.coupled = coupled;
    hole->rate = arena_reals(&solver->arena, solver->system.size);
    TRY(series_init(&hole->response, grid, hole->theory->physics.n_fields, &solver->arena));
    return solver_load(solver, state);
}

void carried_free(CarriedHole *hole) {
    solver_free(hole->solver);
    hole->solver = NULL;
}

/* T·ΔS, the change of mass that would give the hole its entropy. */
static Status missing_heat(const CarriedHole *hole, double *heat) {
    const Metric metric = state_metric(&hole->solver->system.state, &hole->theory->physics);
    Surfaces surfaces;
    TRY(surfaces_measure(&metric, &surfaces));
    const FarField far = far_field(hole);
    const double length = far.frame.length.value;
    const double radius = hole->mass / (length * far.share * surfaces.mass);
    *heat = surfaces.temperature / (length * radius) *
            (hole->invariants.entropy - surfaces.entropy * radius * radius);
    return STATUS_OK;
}

/* Newton's method in the mass, with the first law for its derivative. With a Ricci coupling the
 * conditions follow the charge, so the state must have stopped moving too. */
Status carried_solve(CarriedHole *hole) {
    const double tolerance = ITERATION_SHARE * hole->tails.state;
    const NewtonGoal goal = {tolerance, 0, CARRIED_MOST_ITERATIONS, CARRIED_LEAST_DAMPING};
    double previous = INFINITY;
    for (int round = 0; round < ENTROPY_MOST_ROUNDS && hole->mass > 0; round++) {
        double rates[HELD_COUNT], heat = 0;
        const double share = far_field(hole).share;
        hold(hole, rates);
        TRY(newton_solve(hole->solver, goal, NULL));
        TRY(missing_heat(hole, &heat));
        const double left = fabs(heat / hole->mass) + pow(far_field(hole).share / share - 1, 2);
        hole->mass_noise = left * hole->mass;
        if (left <= tolerance || (left < MASS_ROUNDING && left > MASS_CONTRACTION * previous))
            return STATUS_OK;
        hole->mass += heat;
        previous = left;
    }
    return FAIL(STATUS_FAILED, "no hole with this entropy was found");
}

/* Minus what a constant added to ψ does to the equations. It moves no boundary condition but ψ's
 * own at infinity, which it satisfies. */
static void fill_source(const System *system, double *source) {
    memset(source, 0, system->size * sizeof *source);
    const size_t ntheta = (size_t)system->state.series.ntheta;
    for (int k = 0; k < system->theory->physics.n_fields; k++, source += system->points) {
        const double *slope = system_slope(system, k, hair_field(system->theory), JET_U);
        const size_t first = system_has_horizon_row(system, k) ? ntheta : 0;
        for (size_t p = first; slope && p < system->points - ntheta; p++)
            source[p] = -slope[p];
    }
}

static double slope_of(const FarField *far, double charge_rate) {
    const Sloped mixing = far->frame.mixing, kinetic = far->frame.kinetic;
    const double share_rate = -mixing.rate * far->charge - mixing.value * charge_rate;
    const double rate = charge_rate - far->charge * share_rate / far->share;
    return 0.0 - (kinetic.rate * far->charge + kinetic.value * rate) / (2 * far->share);
}

Status carried_respond(CarriedHole *hole) {
    System *system = &hole->solver->system;
    double rates[HELD_COUNT];
    const double tolerance = ITERATION_SHARE * hole->tails.response;
    hold(hole, rates);
    TRY(bordered_update(&hole->solver->bordered));
    fill_source(system, hole->rate);
    memcpy(hole->rate + system->field_size, rates, sizeof rates);
    TRY(bordered_solve(&hole->solver->bordered, tolerance, hole->rate));
    memcpy(hole->response.values, hole->rate, system->field_size * sizeof *hole->rate);
    series_update(&hole->response);
    const FarField far = far_field(hole);
    const double size = largest_entry(hole->rate, system->size);
    hole->sensitivity = sensitivity_of(&far);
    hole->slope = slope_of(&far, system_change(system, hole->rate).value[far.charge_m]);
    hole->slope_noise = SLOPE_PER_RESIDUAL * tolerance * size;
    return isfinite(hole->slope) ? STATUS_OK : FAIL(STATUS_FAILED, "the response is not finite");
}

Status carried_settle(CarriedHole *hole) {
    if (hole->psi_infinity != 0)
        TRY(carried_solve(hole));
    return carried_respond(hole);
}

static Status regrid(CarriedHole *hole, Grid grid) {
    Solver *coarse = hole->solver;
    const Status status = carried_load(hole, &coarse->system.state, grid);
    solver_free(coarse);
    TRY(status);
    return carried_settle(hole);
}

/* A finer grid cannot improve a state that is not solved again. */
const Series *carried_least_resolved(const CarriedHole *hole) {
    const Series *fields = &hole->solver->system.state.series;
    const double excess = resolution_largest_tail(fields) / hole->tails.state;
    return hole->psi_infinity != 0 &&
                   excess > resolution_largest_tail(&hole->response) / hole->tails.response
               ? fields
               : &hole->response;
}

Status carried_resolve(CarriedHole *hole, bool *resolved) {
    for (int round = 0;; round++) {
        const Series *series = carried_least_resolved(hole);
        const double tail = series == &hole->response ? hole->tails.response : hole->tails.state;
        *resolved = resolution_largest_tail(series) <= RESPONSE_TAIL_SLACK * tail;
        if (*resolved || round == RESPONSE_MOST_GRIDS)
            return STATUS_OK;
        Grid grid;
        TRY(resolution_refine(series, tail, &grid));
        if (grid.along[ALONG_X].n == series->nx && grid.along[ALONG_THETA].n == series->ntheta)
            return STATUS_OK;
        TRY(regrid(hole, grid));
    }
}
