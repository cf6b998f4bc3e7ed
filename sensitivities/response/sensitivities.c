#include "sensitivities/response/sensitivities.h"

#include "core/base/keyword.h"
#include "sensitivities/response/carry.h"
#include "sensitivities/response/ends.h"
#include "sensitivities/response/frame.h"
#include "sensitivities/response/reference.h"
#include "sensitivities/response/tuning.h"
#include "solver/adaptivity/estimate.h"
#include "solver/adaptivity/resolution.h"

const char *const CARRIED_NAMES[CARRIED_COLUMNS] = {"psi_infinity", "mass", "sensitivity",
                                                    "sensitivity_slope"};

enum { DIRECTIONS = ALONG_THETA + 1 };

typedef struct {
    Theory theory;
    Solution solution; /* the file's hole, on a spectral grid */
    CarriedHole hole, compared;
    Arena arena;
} Work;

/* F(0) adds only 8παF(0) to the entropy, but its integral over the horizon adds an error too. */
static void drop_constant(Theory *theory) {
    if (theory_has_scaled_coupling(theory))
        theory->physics.function->formula.residue[0] += theory_at_zero(theory, 0);
}

static Status prepare(Work *work, Observer observer) {
    const Physics *physics = &work->solution.physics;
    const Parameters *parameters = &work->solution.best.parameters;
    TRY(frame_check_theory(physics, parameters));
    const Theory *found = theory_of_physics(physics);
    if (!found)
        return FAIL(STATUS_BAD_INPUT, "this build lacks the terms that this file gives %s",
                    physics->theory);
    work->theory = theory_of_hole(found, physics, parameters, 1);
    drop_constant(&work->theory);
    return reference_promote(&work->theory, observer, &work->solution, &work->arena);
}

static Status reach(Work *work, double psi_infinity, Observer observer) {
    CarriedHole *hole = &work->hole;
    const State *state = &work->solution.best;
    *hole = (CarriedHole){.theory = &work->theory, .mass = 1, .observer = observer};
    TRY(invariants_measure(&work->theory, state, &hole->invariants));
    TRY(carried_load(hole, state, state->series.grid));
    if (psi_infinity == 0)
        return STATUS_OK;
    bool resolved = false;
    hole->tails = (Tails){PATH_TAIL, PATH_RESPONSE_TAIL};
    TRY(carried_respond(hole));
    TRY(carried_resolve(hole, &resolved));
    return carry_to(hole, psi_infinity, work->solution.error);
}

static Readings read_hole(const CarriedHole *hole) {
    Readings readings = {.count = CARRIED_COLUMNS};
    readings.of[CARRIED_PSI].value = hole->psi_infinity;
    readings.of[CARRIED_MASS] = (Reading){.value = hole->mass,
                                          .size = hole->psi_infinity == 0 ? 0 : hole->mass,
                                          .method_error = hole->mass_noise};
    readings.of[CARRIED_SENSITIVITY] = reading_at_least(hole->sensitivity, LEAST_SIZE);
    readings.of[CARRIED_SLOPE] = reading_at_least(hole->slope, LEAST_SIZE);
    readings.of[CARRIED_SLOPE].method_error = hole->slope_noise;
    return readings;
}

/* The refined state along this direction, on a grid that is finer along it. */
static Status compare(Work *work, Direction direction, Readings *readings) {
    const CarriedHole *hole = &work->hole;
    const State *other = &work->solution.refined[direction];
    *readings = read_hole(hole);
    if (hole->response.grid.along[direction].n == 1)
        return STATUS_OK;
    Grid grid = estimate_better_grid(carried_least_resolved(hole), direction);
    grid.along[direction].n =
        (int)fmax(grid.along[direction].n, other->series.grid.along[direction].n);
    CarriedHole *compared = &work->compared;
    carried_free(compared);
    *compared = *hole;
    TRY(carried_load(compared, hole->psi_infinity == 0 ? other : &hole->solver->system.state,
                     grid));
    TRY(invariants_measure(&work->theory, other, &compared->invariants));
    TRY(carried_settle(compared));
    *readings = read_hole(compared);
    return STATUS_OK;
}

/* Two slopes can agree by chance, but none is relatively better known than its sensitivity. */
static void judge_slope(const Readings *best, Measured found[CARRIED_COLUMNS]) {
    Measured *slope = &found[CARRIED_SLOPE];
    const double size = fabs(slope->value), other = best->of[CARRIED_SENSITIVITY].size;
    if (other > 0)
        slope->error = fmax(slope->error, size * found[CARRIED_SENSITIVITY].error / other);
    if (slope->error > POLE_ERROR_SHARE * fmax(POLE_LEAST_SLOPE, size))
        *slope = measured_absent("within its error the hole lies at a fold or at an onset of hair, "
                                 "where the slope has a pole");
}

static Status conclude(Work *work, Measured found[CARRIED_COLUMNS]) {
    bool resolved = false;
    const double tail =
        fmax(RESPONSE_LEAST_TAIL,
             fmin(RESPONSE_TAIL_PER_ERROR * work->solution.error, RESPONSE_MOST_TAIL));
    work->hole.tails = (Tails){tail, tail};
    TRY(carried_settle(&work->hole));
    TRY(carried_resolve(&work->hole, &resolved));
    const Readings best = read_hole(&work->hole);
    Readings better[DIRECTIONS];
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        TRY(compare(work, d, &better[d]));
    const double left = resolved ? tail
                                 : UNRESOLVED_ERROR_PER_TAIL *
                                       resolution_largest_tail(carried_least_resolved(&work->hole));
    error_bars(UNITS_HORIZON, &best, better, DIRECTIONS, work->solution.field_error + left, found);
    judge_slope(&best, found);
    return STATUS_OK;
}

static Status measure(Work *work, double psi_infinity, Observer observer,
                      Measured found[CARRIED_COLUMNS]) {
    TRY(prepare(work, observer));
    TRY(reach(work, psi_infinity, observer));
    const Status status = conclude(work, found);
    if (status != STATUS_FAILED)
        return status;
    return FAIL(status, "could not resolve the response at psi_infinity = %.15g: %s", psi_infinity,
                status_message());
}

static Status add_notes(const CarriedHole *hole, Measured slope, Notes *notes) {
    if (slope.absent)
        notes_add(notes, "There is no %s at psi_infinity = %.15g: %s.",
                  CARRIED_NAMES[CARRIED_SLOPE], hole->psi_infinity, slope.absent);
    bool elliptic = true;
    if (hole->psi_infinity != 0)
        TRY(is_elliptic(hole, &elliptic));
    if (!elliptic)
        notes_add(notes,
                  "At psi_infinity = %.15g the equations are not elliptic everywhere: the hole is "
                  "smooth to the error stated, but may be unphysical.",
                  hole->psi_infinity);
    return STATUS_OK;
}

Status sensitivities_check_kind(Kind kind) {
    if (kind == KIND_PERTURBATIVE)
        return FAIL(
            STATUS_BAD_INPUT,
            "this hole is perturbative, and sensitivities need a solution of the full equations");
    return STATUS_OK;
}

Status sensitivities_measure(const Artifact *artifact, double psi_infinity, Observer observer,
                             Measured found[CARRIED_COLUMNS], Notes *notes) {
    TRY(sensitivities_check_kind(artifact->kind));
    if (!isfinite(psi_infinity))
        return FAIL(STATUS_BAD_INPUT, "%s is not a finite number", KEYWORD("psi_infinity"));
    Work work = {.solution = artifact->solution};
    Status status = measure(&work, psi_infinity, observer, found);
    if (status == STATUS_OK)
        status = add_notes(&work.hole, found[CARRIED_SLOPE], notes);
    carried_free(&work.hole);
    carried_free(&work.compared);
    arena_free(&work.arena);
    return status;
}
