#include "solver/problems/deformation.h"

#include "solver/discretisation/radial_nodes.h"
#include "solver/equations/hair.h"
#include "solver/problems/scalarization.h"
#include "solver/problems/tuning.h"

#include <stdio.h>

/* The coupling (1 − t)(F(0) + size·G) + tF, where G is the Gaussian with this β. */
typedef struct {
    const Route *route;
    double beta, size;
    Theory *blend;
} Deformation;

static const Function *own_coupling(const Deformation *deformation) {
    return physics_coupling_function(&deformation->route->theory->physics);
}

static Status set_blend(Deformation *deformation, double t) {
    const Theory *own = deformation->route->theory;
    char text[2 * FORMULA_TEXT_SIZE];
    const int length = snprintf(text, sizeof text, "%.9g + %.9g*exp(-%.4g*psi**2)",
                                (1 - t) * (theory_at_zero(own, 0) + deformation->size),
                                (t - 1) * deformation->size, deformation->beta);
    if (t > 0)
        (void)snprintf(text + length, sizeof text - (size_t)length, " + %.9g*(%s)", t,
                       own_coupling(deformation)->formula.text);
    Function *coupling = &deformation->blend->physics.function[0];
    if (function_set_formula(coupling, "the deformed coupling", text) != STATUS_OK)
        return FAIL(STATUS_FAILED, "%s", status_message());
    return STATUS_OK;
}

/* The two couplings get the same steepest slope up to `psi`, so the strength changes little. */
static Status choose_gaussian(Deformation *deformation, double psi, double exponent) {
    const double beta = fmax(SEED_LEAST_BETA, exponent / (psi * psi));
    double steepest = 0;
    for (int i = 1; i <= SEED_SAMPLES; i++) {
        double F[COUPLING_DERIVATIVES];
        formula_evaluate(&own_coupling(deformation)->formula, psi * i / SEED_SAMPLES, F);
        if (!isfinite(F[1]))
            return FAIL(STATUS_FAILED, "the coupling is not defined up to psi = %g", psi);
        steepest = fabs(F[1]) > fabs(steepest) ? F[1] : steepest;
    }
    deformation->beta = beta;
    const double at = fmin(fabs(psi), 1 / sqrt(2 * beta));
    deformation->size = copysign(1, psi) * steepest / (2 * beta * at * exp(-beta * at * at));
    return set_blend(deformation, 0);
}

/* Newton's method is damped here, and may wander to another branch. */
static bool stayed_on_branch(const Route *route, const BranchPoint *from, const BranchPoint *to) {
    const Quantity strength = scaled_strength(route->theory);
    const double growth = to->tangent.at.value[strength] / from->tangent.at.value[strength];
    const Series *series = &to->solver->system.state.series;
    return fabs(log(growth)) < log(DEFORMATION_MOST_GROWTH) && to->tangent.regularity > 0 &&
           radial_nodes(series, hair_field(route->theory), 0).most == route->nodes;
}

/* A failure leaves the point as it was, but for its theory. */
static Status step_to(Deformation *deformation, double t, BranchPoint *point) {
    System *system = &point->solver->system;
    system->theory = t < 1 ? deformation->blend : deformation->route->theory;
    if (t < 1)
        TRY(set_blend(deformation, t));
    Solver *solver = NULL;
    TRY(solver_copy(point->solver, system->state.series.grid, &solver));
    BranchPoint next;
    Status status = point_start(&next, solver, point->parameter,
                                quantities_along(point->parameter, point_parameter(point)));
    if (status == STATUS_OK && !stayed_on_branch(deformation->route, point, &next))
        status = FAIL(STATUS_FAILED, "a step left the family");
    point_free(status == STATUS_OK ? point : &next);
    if (status == STATUS_OK)
        *point = next;
    return status;
}

static Status deform(Deformation *deformation, BranchPoint *point) {
    double t = 0, step = DEFORMATION_FIRST_STEP;
    for (int i = 0; i < DEFORMATION_MOST_STEPS && step >= DEFORMATION_LEAST_STEP; i++) {
        step = fmin(step, 1 - t);
        const double next = step < 1 - t ? t + step : 1;
        const Status status = step_to(deformation, next, point);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK && next == 1)
            return STATUS_OK;
        t = status == STATUS_OK ? next : t;
        step *= status == STATUS_OK ? DEFORMATION_GROWTH : DEFORMATION_SHRINK;
    }
    return FAIL(STATUS_FAILED, "the hole was lost %.0f%% of the way", 100 * t);
}

/* `psi` is the field at the pole, or else its largest value, with the sign of the pole's. The
 * hair's measure is then held, since rotation can draw the hair away from the pole. */
static Status seed_and_deform(Deformation *deformation, double psi, bool at_pole,
                              BranchPoint *point) {
    TRY(choose_gaussian(deformation, psi, at_pole ? SEED_EXPONENT : FAINT_SEED_EXPONENT));
    Route seed = *deformation->route;
    seed.theory = deformation->blend;
    TRY(scalarization_start(&seed, (Target){QUANTITY_POLE, psi}, 0, point));
    point->parameter = at_pole ? QUANTITY_POLE : QUANTITY_HAIR;
    const Status status = follow_to(
        point, at_pole ? psi : point_parameter(point) * fabs(psi / point_farthest_psi(point)));
    if (status == STATUS_NO_SOLUTION)
        return FAIL(STATUS_FAILED, "the Gaussian has no hole with so much hair");
    TRY(status);
    return deform(deformation, point);
}

static Status reach(const Route *route, double psi, bool at_pole, BranchPoint *point) {
    *point = (BranchPoint){0};
    Arena arena = {0};
    Deformation deformation = {route, .blend = arena_alloc(&arena, 1, sizeof(Theory))};
    Status status = arena_status(&arena);
    if (status == STATUS_OK) {
        *deformation.blend = *route->theory;
        status = seed_and_deform(&deformation, psi, at_pole, point);
    }
    if (status != STATUS_OK)
        point_free(point);
    arena_free(&arena);
    if (status != STATUS_FAILED && (status != STATUS_NO_SOLUTION || !at_pole))
        return status;
    return FAIL(STATUS_FAILED, "found no way to such a hole by deforming a Gaussian coupling: %s",
                status_message());
}

Status deformation_reach(const Route *route, double pole, BranchPoint *point) {
    return reach(route, pole, true, point);
}

bool deformation_starts_branch(const Theory *theory) {
    return hair_origin(theory) == HAIR_DETACHED && theory_has_scaled_coupling(theory) &&
           physics_coupling_function(&theory->physics)->formula.shape != FORMULA_CONSTANT;
}

static bool is_far_from_its_end(const BranchPoint *point) {
    return fmin(point->tangent.regularity, point->tangent.ellipticity) > DETACHED_FIRST_REGULARITY;
}

static Status reach_faint(const Route *route, double psi, BranchPoint *point) {
    for (int i = 1; i < DETACHED_ATTEMPTS; i++, psi /= HAIR_REDUCTION) {
        const Status status = reach(route, psi, false, point);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK && is_far_from_its_end(point))
            return STATUS_OK;
        point_free(point);
    }
    return reach(route, psi, false, point);
}

Status deformation_start(const Route *route, Target target, double hair, BranchPoint *point) {
    const Physics *physics = &route->theory->physics;
    double size = DETACHED_FIRST_HAIR * physics_coupling_function(physics)->formula.reach /
                  pow(1 + route->nodes, 2);
    /* A charge is positive by default, and each node turns the sign on the way in from it. */
    const bool outer = hair == 0 || !physics->hair_on_horizon;
    double sign = (hair < 0 ? -1 : 1) * (outer && route->nodes % 2 ? -1 : 1);
    if (target.quantity == QUANTITY_POLE) {
        size = fmin(size, DETACHED_APPROACH * fabs(target.value));
        sign = copysign(1, target.value);
    }
    TRY(reach_faint(route, sign * size, point));
    point->parameter = target.quantity;
    return STATUS_OK;
}
