#include "ringdown/modes/converge.h"

#include "core/base/text.h"
#include "core/measure/error_bars.h"
#include "ringdown/eigen/polish.h"
#include "ringdown/modes/activity.h"

/* A change of the constants that is small enough for Newton's method to follow a spurious mode. */
static const Gauge GAUGE_STEP = {0.2, 0.4};

/* However loose the tolerance, a mode must converge this far to be believed at all. */
static const double LOOSEST_TOLERANCE = 1e-4;

/* No error is stated below this: it covers rounding in the mass and the surface gravity. */
static const double LEAST_ERROR = 1e-11;

/* Physical modes that meet the loosest tolerance violate the gauge by 1e-3 at most, and the others
 * by 0.03 or more. */
static const double MOST_VIOLATION = 5e-3;

/* A physical mode moves with the gauge constants by about its error, and never by this many. A
 * spurious one moves by more than the second share of itself. Between them, refinement goes on. */
static const double MOST_SHIFT_IN_ERRORS = 30, LEAST_SPURIOUS_SHIFT = 1e-3;

/* A change that falls faster than this from one mesh to the next may have done so by chance. */
static const double FASTEST_FALL = 100;

/* Newton's method is taken to this share of the tolerance. */
static const double PRECISION_SHARE = 0.01;

/* A stall is put down to the hole if its error is above this share of the rest. */
static const double BLAME_SHARE = 0.1;

/* No mode is expected to magnify an error in the strength or spin by more than this. */
static const double PARAMETER_GAIN = 100;

/* The unknowns times the nodes bound the memory, which is about 200 bytes for each. */
static const double MOST_STORAGE = 1.2e6;

enum { RADIAL, ANGULAR, DEGREES_PER_STEP = 4, MOST_STALLS = 3 };

/* What refining in one direction has shown. */
typedef struct {
    double change; /* the latest, which measures the error of the mesh before */
    double error, least_change;
    int stalls; /* steps since the change was least */
} Trend;

static Status solve_on(const Background *background, double precision, Estimate *estimate,
                       double *noise, Arena *arena) {
    Arena scratch = {0};
    Pencil pencil;
    const Eigenpair guess = estimate->pair;
    Status status = pencil_init(&pencil, background, estimate->mesh, &scratch);
    if (status == STATUS_OK)
        status = eigenpair_move(&guess, pencil.harmonics.count, pencil.contour.nodes,
                                &estimate->pair, arena);
    if (status == STATUS_OK)
        status = polish_eigenpair(&pencil, precision, &estimate->pair, noise);
    if (status == STATUS_OK)
        status = pencil_gauge_violation(&pencil, estimate->pair.omega, estimate->pair.v,
                                        &estimate->gauge_violation);
    arena_free(&scratch);
    return status;
}

/* How far the frequency is from that of this background, on the estimate's mesh. */
static Status shift_with(const Background *background, double precision, Estimate estimate,
                         double *shift, Arena *arena) {
    const Complex before = estimate.pair.omega;
    double noise;
    TRY(solve_on(background, precision, &estimate, &noise, arena));
    *shift = cabs(estimate.pair.omega - before);
    return STATUS_OK;
}

static Status shift_by_gauge(const Background *background, double precision, int sign,
                             Estimate *estimate, Arena *arena) {
    Estimate other = *estimate;
    other.mesh.gauge.k1 += sign * GAUGE_STEP.k1;
    other.mesh.gauge.k2 += sign * GAUGE_STEP.k2;
    return shift_with(background, precision, other, &estimate->gauge_shift, arena);
}

/* The other constants may happen to put a spurious mode on top of a physical one, and confuse
 * Newton's method. So a shift above `suspect` is measured again with the opposite change. */
static Status measure_gauge_shift(const Background *background, double precision, double suspect,
                                  Estimate *estimate, Arena *arena) {
    if (estimate->mesh.sector.only_scalar)
        return STATUS_OK;
    const Status status = shift_by_gauge(background, precision, 1, estimate, arena);
    if (status != STATUS_OK)
        return status == STATUS_FAILED ? shift_by_gauge(background, precision, -1, estimate, arena)
                                       : status;
    if (estimate->gauge_shift <= suspect)
        return STATUS_OK;
    return status_unless_failed(shift_by_gauge(background, precision, -1, estimate, arena));
}

Status converge_test_gauge(const Backgrounds *hole, Estimate *estimate, Arena *arena) {
    const double precision = PRECISION_SHARE * LOOSEST_TOLERANCE;
    double noise;
    TRY(solve_on(&hole->background, precision, estimate, &noise, arena));
    return measure_gauge_shift(&hole->background, precision, INFINITY, estimate, arena);
}

static bool can_refine(Mesh *mesh, int direction) {
    if (direction == RADIAL)
        mesh->nodes += mesh->nodes < 16 ? 4 : mesh->nodes / 4;
    else
        mesh->sector.most_l += DEGREES_PER_STEP;
    const double degrees = mesh->sector.most_l - mesh->sector.least_l + 1;
    return mesh->nodes <= CONTOUR_MOST_NODES && mesh->sector.most_l <= HARMONICS_MOST_L &&
           degrees * COMPONENTS / 2 * mesh->nodes * mesh->nodes <= MOST_STORAGE;
}

static Status strays(Estimate *estimate, int direction) {
    estimate->fault = direction == RADIAL ? FAULT_STRAYS_BY_NODES : FAULT_STRAYS_BY_DEGREES;
    return FAIL(STATUS_FAILED, "no coarse mesh is accurate enough to follow its label");
}

Status converge_test_mesh(const Background *background, double radius, Estimate *estimate,
                          Arena *arena) {
    const double precision = PRECISION_SHARE * radius;
    const bool rotates = estimate->mesh.sector.most_l > estimate->mesh.sector.least_l;
    Estimate wider = *estimate;
    if (rotates)
        (void)can_refine(&wider.mesh, ANGULAR);
    Estimate finer = wider;
    (void)can_refine(&finer.mesh, RADIAL);
    double shift = INFINITY, angular_shift = 0;
    TRY(status_unless_failed(shift_with(background, precision, finer, &shift, arena)));
    if (shift < radius)
        return STATUS_OK;
    if (rotates)
        TRY(status_unless_failed(shift_with(background, precision, wider, &angular_shift, arena)));
    return strays(estimate, angular_shift > shift / 2 ? ANGULAR : RADIAL);
}

static void note_change(Trend *trend, double change) {
    const double by_trend = isfinite(trend->change) ? trend->change / FASTEST_FALL : change;
    trend->error = ERROR_SAFETY * fmax(change, by_trend);
    trend->change = change;
    trend->stalls = change < trend->least_change ? 0 : trend->stalls + 1;
    trend->least_change = fmin(trend->least_change, change);
}

typedef struct {
    const Backgrounds *hole;
    double tolerance, radius, most_violation;
    Complex first;
    Observer observer;
    Trend trend[2];
    double best_error;
    Estimate *estimate;
    Arena *arena;
} Refinement;

static Status report(const Refinement *refinement, const char *doing) {

    return activity_report(refinement->observer, (Activity){doing, &refinement->estimate->mesh, 0});
}

static Status measure_background(Refinement *refinement) {
    Estimate *estimate = refinement->estimate;
    estimate->background_error = 0;
    for (int k = 0; k < refinement->hole->n_versions; k++) {
        double shift = 0;
        TRY(report(refinement, "checking"));
        TRY(shift_with(&refinement->hole->version[k], PRECISION_SHARE * refinement->tolerance,
                       *estimate, &shift, refinement->arena));
        estimate->background_error += ERROR_SAFETY * shift;
    }
    return STATUS_OK;
}

static Status fail_with(Refinement *refinement, Fault fault, Status status) {
    refinement->estimate->fault = fault;
    return status;
}

/* Whether the hole's error is more than the rounding of the best that the solver can do. */
static bool hole_is_rough(const Refinement *refinement) {
    return refinement->hole->background.state &&
           PARAMETER_GAIN * refinement->hole->parameter_error >
               refinement->estimate->background_error;
}

static Status blame_hole(Refinement *refinement) {
    const double error = refinement->estimate->background_error;
    return fail_with(refinement, FAULT_ROUGH_HOLE,
                     FAIL(STATUS_FAILED,
                          "the hole's own error moves it by %.1e, %s the tolerance %.1e: solve the "
                          "hole more accurately",
                          text_rounded_up(error, 2),
                          error < refinement->tolerance ? "too close to" : "above",
                          refinement->tolerance));
}

static Status missed(const Refinement *refinement, double reached) {
    return FAIL(STATUS_FAILED, "its error stops falling at %.1e, above the tolerance %.1e",
                text_rounded_up(reached, 2), refinement->tolerance);
}

/* A rough hole's errors can stall the refinement, so they are the first suspect. */
static Status stalled(Refinement *refinement) {
    const Estimate *estimate = refinement->estimate;
    if (refinement->best_error > 10 * LOOSEST_TOLERANCE)
        return FAIL(STATUS_FAILED, "it does not converge as the mesh is refined");
    const double reached = refinement->best_error + estimate->background_error;
    if (!hole_is_rough(refinement))
        return missed(refinement, reached);
    TRY(status_unless_failed(measure_background(refinement)));
    /* Rounding on this mesh moves the frequency of every version too. */
    if (estimate->background_error > BLAME_SHARE * refinement->tolerance &&
        estimate->background_error > estimate->resolution_error * BLAME_SHARE &&
        hole_is_rough(refinement))
        return blame_hole(refinement);
    return missed(refinement, reached);
}

/* One step, in the direction with the larger error. A failure keeps the estimate's mesh and pair.
 */
static Status refine(Refinement *refinement) {
    Estimate finer = *refinement->estimate;
    Trend *trend = refinement->trend;
    const int direction = trend[ANGULAR].error > trend[RADIAL].error ? ANGULAR : RADIAL;
    if (trend[direction].stalls == MOST_STALLS || !can_refine(&finer.mesh, direction))
        return stalled(refinement);
    TRY(report(refinement, "refining"));
    double noise = 0;
    const Status status =
        solve_on(&refinement->hole->background, PRECISION_SHARE * refinement->tolerance, &finer,
                 &noise, refinement->arena);
    TRY(status == STATUS_FAILED ? stalled(refinement) : status);
    if (!(cabs(finer.pair.omega - refinement->first) < refinement->radius))
        return strays(refinement->estimate, direction);
    const double change = cabs(finer.pair.omega - refinement->estimate->pair.omega);
    note_change(&trend[direction], fmax(noise, change));
    finer.resolution_error = fmax(LEAST_ERROR, trend[RADIAL].error + trend[ANGULAR].error);
    refinement->best_error = fmin(refinement->best_error, finer.resolution_error);
    *refinement->estimate = finer;
    return STATUS_OK;
}

static Status check_gauge(Refinement *refinement) {
    Estimate *estimate = refinement->estimate;
    if (estimate->gauge_violation > refinement->most_violation)
        return fail_with(refinement, FAULT_SPURIOUS,
                         FAIL(STATUS_FAILED,
                              "it is spurious: it violates the gauge condition by %.1e",
                              estimate->gauge_violation));
    TRY(report(refinement, "checking"));
    const double most_shift = MOST_SHIFT_IN_ERRORS * total_error(estimate);
    TRY(measure_gauge_shift(&refinement->hole->background, PRECISION_SHARE * refinement->tolerance,
                            most_shift, estimate, refinement->arena));
    if (estimate->gauge_shift > fmax(most_shift, LEAST_SPURIOUS_SHIFT * cabs(estimate->pair.omega)))
        return fail_with(refinement, FAULT_SPURIOUS,
                         FAIL(STATUS_FAILED,
                              "it is spurious: it moves by %.1e with the gauge constants",
                              estimate->gauge_shift));
    estimate->resolution_error =
        fmax(estimate->resolution_error, ERROR_SAFETY * estimate->gauge_shift);
    return STATUS_OK;
}

Status converge(const Backgrounds *hole, Goal goal, Observer observer, Estimate *estimate,
                Arena *arena) {
    const Trend unknown = {INFINITY, INFINITY, INFINITY, 0};
    Refinement refinement = {.hole = hole,
                             .tolerance = fmin(goal.tolerance, LOOSEST_TOLERANCE),
                             .radius = goal.radius,
                             .most_violation = goal.may_violate_gauge ? INFINITY : MOST_VIOLATION,
                             .first = estimate->pair.omega,
                             .observer = observer,
                             .trend = {unknown, backgrounds_static(hole) ? (Trend){0} : unknown},
                             .best_error = INFINITY,
                             .estimate = estimate,
                             .arena = arena};
    estimate->background_error = 0;
    do {
        do
            TRY(refine(&refinement));
        while (!(total_error(estimate) <= refinement.tolerance));
        TRY(measure_background(&refinement));
        if (estimate->background_error >= refinement.tolerance)
            return hole_is_rough(&refinement) ? blame_hole(&refinement)
                                              : missed(&refinement, total_error(estimate));
        TRY(check_gauge(&refinement));
        refinement.best_error = estimate->resolution_error;
    } while (total_error(estimate) > refinement.tolerance);
    return STATUS_OK;
}
