#include "sensitivities/response/carry.h"

#include "core/base/keyword.h"
#include "core/base/text.h"
#include "sensitivities/response/ends.h"
#include "sensitivities/response/frame.h"
#include "sensitivities/response/tuning.h"

#include <cblas.h>
#include <string.h>

typedef struct {
    CarriedHole *hole;
    double target, error;
    double length; /* of the next step, unless an end or the target is nearer */
    int failures;  /* in a row */
    Trail trail;
    End sharpest; /* so far, since a change of grid can blur it for a step */
} Path;

/* The most that an unknown moves for each unit of ψ∞. */
static double speed(const CarriedHole *hole) {
    return fmax(1, largest_entry(hole->rate, hole->solver->system.field_size));
}

static Status predict(const CarriedHole *from, CarriedHole *to) {
    const System *origin = &from->solver->system;
    TRY(carried_load(to, &origin->state, origin->state.series.grid));
    System *system = &to->solver->system;
    const double step = to->psi_infinity - from->psi_infinity;
    system->unit = origin->unit;
    system_move(system, step, from->rate);
    for (size_t p = 0; p < system->points; p++)
        hair_values(system)[p] += step;
    to->mass *= exp(step * (from->sensitivity + step * from->slope / 2));
    return STATUS_OK;
}

/* `correction` is how far the solution lies from the prediction, over the length of that. */
static Status correct(const CarriedHole *from, CarriedHole *to, double *correction) {
    const System *system = &to->solver->system;
    double *miss = to->rate;
    memcpy(miss, system->state.series.values, system->field_size * sizeof *miss);
    TRY(carried_solve(to));
    cblas_daxpy((int)system->field_size, -1, system->state.series.values, 1, miss, 1);
    const double moved = fabs(to->psi_infinity - from->psi_infinity) * speed(from);
    *correction = largest_entry(miss, system->field_size) / fmax(moved, LEAST_MOVE);
    return *correction <= MOST_CORRECTION ? STATUS_OK
                                          : FAIL(STATUS_FAILED, "a step left the hole's branch");
}

static Status check_regular(const Path *path, const Mark *mark) {
    return path->trail.mark->margin[END_SINGULAR] > 0 && mark->margin[END_SINGULAR] <= 0
               ? FAIL(STATUS_FAILED, "a step passed the regularity bound")
               : STATUS_OK;
}

static Status advance(const Path *path, CarriedHole *next, Mark *mark, double *correction) {
    TRY(predict(path->hole, next));
    TRY(correct(path->hole, next, correction));
    TRY(carried_respond(next));
    *mark = mark_of(next);
    TRY(check_regular(path, mark));
    const double regular = fmin(1, fabs(mark->margin[END_SINGULAR]) / AMPLE_REGULARITY);
    next->tails.state = fmax(PATH_LEAST_TAIL, PATH_TAIL * pow(regular, 4));
    bool resolved = false;
    TRY(carried_resolve(next, &resolved));
    if (!resolved)
        return FAIL(STATUS_FAILED, "the hole cannot be resolved");
    *mark = mark_of(next);
    return check_regular(path, mark);
}

/* A numerical failure only shortens the next step. */
static Status step(Path *path, const End *end) {
    CarriedHole *hole = path->hole, next = *hole;
    const double here = fabs(hole->psi_infinity), left = fabs(path->target) - here;
    const double length =
        fmin(left, fmin(path->length, STEP_SHARE_OF_END * (end->distance - here)));
    next.psi_infinity = length == left ? path->target : copysign(here + length, path->target);
    Mark mark;
    double correction = 0;
    const Status status = advance(path, &next, &mark, &correction);
    if (status != STATUS_OK) {
        carried_free(&next);
        path->failures++;
        path->length = pow(STEP_CUT, hole->psi_infinity == 0 ? path->failures : 1) * length;
        return status_unless_failed(status);
    }
    carried_free(hole);
    *hole = next;
    trail_add(&path->trail, mark);
    path->failures = 0;
    path->length = length * fmin(MOST_STEP_GROWTH, PLANNED_CORRECTION / correction);
    return STATUS_OK;
}

static void keep_if_sharper(Path *path, const End *end) {
    End *old = &path->sharpest;
    if (end->error < old->error || fabs(path->hole->psi_infinity) > old->distance + old->error)
        *old = *end;
}

static double least_error(const Path *path, const End *end) {
    const double unit = theory_field_unit(path->hole->theory);
    return END_GRID_SHARE * end->distance + (end->kind == END_SINGULAR ? BOUND_ERROR * unit : 0);
}

static double full_error(const Path *path, const End *end) {
    return end->error + least_error(path, end) + path->error;
}

static bool lies_before_target(const Path *path, const End *end) {
    return end->distance + full_error(path, end) < fabs(path->target);
}

static bool is_located(const Path *path, const End *end) {
    return end->error <= END_WANTED_SHARE[end->kind] * end->distance &&
           lies_before_target(path, end);
}

static Status give_up(const CarriedHole *hole) {
    bool elliptic = true;
    TRY(is_elliptic(hole, &elliptic));
    return FAIL(STATUS_FAILED, "the solver could follow it only to %.6g%s: %s", hole->psi_infinity,
                elliptic ? "" : ", where its equations are no longer elliptic", status_message());
}

static Status refuse(const Path *path) {
    const End *end = &path->sharpest;
    const double target = path->target;
    if (isinf(end->error) ||
        (end->kind == END_FOLD && end->error > FOLD_MOST_SHARE * end->distance))
        return give_up(path->hole);
    return FAIL(lies_before_target(path, end) ? STATUS_NO_SOLUTION : STATUS_FAILED,
                "it stops existing at %.6g +- %.0e, where %s", copysign(end->distance, target),
                text_rounded_up(full_error(path, end), 1), END_REASONS[end->kind]);
}

/* If not, it leaves the reason as the latest error. */
static bool can_go_on(const CarriedHole *hole, int steps, double most_mass) {
    const double mass = hole->solver->system.globals.mass;
    if (mass > most_mass)
        status_set_message("it is nearly extremal there, with M/rho_H = %.0f", mass);
    else if (steps == MOST_STEPS)
        status_set_message("that took %d steps", MOST_STEPS);
    return mass <= most_mass && steps < MOST_STEPS;
}

static Status follow(CarriedHole *hole, double target, double error) {
    Path path = {.hole = hole,
                 .target = target,
                 .error = error,
                 .sharpest = {.error = INFINITY},
                 .length = FIRST_MOVE * theory_field_unit(hole->theory) / speed(hole)};
    trail_add(&path.trail, mark_of(hole));
    const double most_mass = fmax(NEARLY_EXTREMAL, 2 * hole->solver->system.globals.mass);
    for (int count = 0; hole->psi_infinity != target; count++) {
        const End end = trail_end(&path.trail);
        keep_if_sharper(&path, &end);
        if (is_located(&path, &end) || path.failures == MOST_FAILURES ||
            !can_go_on(hole, count, most_mass))
            return refuse(&path);
        TRY(step(&path, &end));
    }
    return STATUS_OK;
}

/* The hole may end before its theory does. */
static Status follow_to_edge(CarriedHole *hole, double edge, const char *fault, double error) {
    const Status status = follow(hole, edge * (1 - EDGE_SHARE), error);
    if (status == STATUS_FAILED)
        return FAIL(STATUS_NO_SOLUTION, "at %.6g %s, and %s", edge, fault, status_message());
    TRY(status);
    return FAIL(STATUS_NO_SOLUTION, "it stops existing at %.6g +- %.0e, where %s", edge,
                text_rounded_up(EDGE_SHARE * fabs(edge), 1), fault);
}

Status carry_to(CarriedHole *hole, double psi_infinity, double error) {
    double edge = 0;
    const char *fault = frame_edge(hole->theory, psi_infinity, &edge);
    const Status status =
        fault ? follow_to_edge(hole, edge, fault, error) : follow(hole, psi_infinity, error);
    if (status != STATUS_NO_SOLUTION && status != STATUS_FAILED)
        return status;
    return FAIL(status, "%s %s %.15g: %s",
                status == STATUS_FAILED ? "could not carry the hole to" : "no such black hole at",
                KEYWORD("psi_infinity"), psi_infinity, status_message());
}
