#include "ringdown/modes/mode.h"

#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/kerr/leaver.h"
#include "ringdown/modes/activity.h"
#include "ringdown/modes/far_waves.h"
#include "ringdown/modes/follow.h"
#include "ringdown/modes/sharpen.h"

#include <stdio.h>
#include <stdlib.h>

/* Below this, rounding decides. */
static const double LEAST_TOLERANCE = 1e-10;

/* The coarse mesh starts with these nodes, and this many l above the mode's own. A dense LU of more
 * unknowns than the limit would take seconds at every step. */
enum {
    FIRST_NODES = 10,
    FIRST_DEGREES = 5,
    MORE_DEGREES = 4,
    MOST_COARSE_UNKNOWNS = 2600,
    MOST_ATTEMPTS = 5
};

/* With fewer angles than this asks for, the hole's own structure is aliased into the lowest l. */
enum { HOLE_ANGLES_PER_ANGLE = 2 };

/* A coarse mesh must give Kerr's frequency to this share of the gap to the next mode. */
static const double KERR_MISS = 0.02;

Status ringdown_check_tolerance(double tolerance) {
    if (!(tolerance >= LEAST_TOLERANCE && tolerance < 1))
        return FAIL(STATUS_BAD_INPUT,
                    "a mode's tolerance lies between %g and 1, and %.15g does not", LEAST_TOLERANCE,
                    tolerance);
    return STATUS_OK;
}

static Mesh first_mesh(const Backgrounds *hole, Label label) {
    const bool only_scalar = label.type == MODE_SCALAR && background_is_bald(&hole->background);
    Mesh mesh = {{label.m, label_parity(label), label.l, label.l, 0, only_scalar},
                 FIRST_NODES,
                 backgrounds_stretch(hole),
                 .gauge = USUAL_GAUGE,
                 .depth = hole->depth};
    if (!backgrounds_static(hole)) {
        mesh.sector.least_l = abs(label.m);
        mesh.sector.most_l += FIRST_DEGREES;
    }
    if (hole->background.state)
        mesh.sector.least_angles = hole->background.state->series.ntheta / HOLE_ANGLES_PER_ANGLE;
    return mesh;
}

/* In the direction that was at fault, or else in both. False if the mesh would be too large. */
static bool enlarge(const Backgrounds *hole, Fault fault, Mesh *mesh) {
    if (fault == FAULT_STRAYS_BY_DEGREES) {
        mesh->sector.most_l += MORE_DEGREES;
    } else {
        mesh->nodes += mesh->nodes / 3;
        mesh->sector.most_l += !backgrounds_static(hole);
    }
    const int degrees = mesh->sector.most_l - mesh->sector.least_l + 1;
    return mesh->nodes <= CONTOUR_MOST_NODES / 2 &&
           mesh->nodes * degrees * COMPONENTS / 2 <= MOST_COARSE_UNKNOWNS;
}

typedef struct {
    const Solution *solution;
    Backgrounds given, sharper;
    const Backgrounds *hole; /* one of those two */
    FamilyPath path;         /* empty for Kerr */
    FarWaves waves;
    double tolerance;
    Observer observer;
    Mode *mode;
    Arena *arena;
} Task;

/* Enlarges the mesh until it holds Kerr's mode. */
static Status resolve_kerr(const Task *task, Mesh *mesh, Neighbourhood *near) {
    const Background kerr = background_kerr(&task->hole->background, 0);
    const Complex known = task->mode->kerr;
    do {
        TRY(activity_report(task->observer, (Activity){"following the label", mesh, 0}));
        const Status status = neighbourhood_find(&kerr, *mesh, known, near, task->arena);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK)
            TRY(neighbourhood_widen(&kerr, known, near, task->arena));
        if (status == STATUS_OK &&
            cabs(near->pair.omega - known) < KERR_MISS * neighbourhood_gap(near))
            return STATUS_OK;
    } while (enlarge(task->hole, FAULT_OTHER, mesh));
    return FAIL(STATUS_FAILED, "no coarse mesh resolves it even for Kerr at this spin");
}

/* Until the onset of hair only the scalar feels the coupling. */
static Status follow_label(Task *task, Neighbourhood *near) {
    FamilyPath *path = &task->path;
    Fault *fault = &task->mode->estimate.fault;
    if (path->count == 0)
        return STATUS_OK;
    if (task->mode->label.type == MODE_SCALAR || path->onset == 0)
        return follow_family(path, family_path_start(path), task->observer, near, fault,
                             task->arena);
    Background onset;
    TRY(family_path_at(path, 0, &onset));
    TRY(neighbourhood_find(&onset, near->mesh, near->pair.omega, near, task->arena));
    return follow_family(path, 0, task->observer, near, fault, task->arena);
}

/* The hole stays as it was if it cannot be solved more accurately. */
static Status sharpen(Task *task) {
    if (!task->given.background.state)
        return STATUS_OK;
    const Status status = sharpen_hole(&task->given, task->observer, &task->sharper, task->arena);
    if (status == STATUS_OK)
        task->hole = &task->sharper;
    return status_unless_failed(status);
}

static Status refine(Task *task, const Neighbourhood *near) {
    Estimate *estimate = &task->mode->estimate;
    *estimate = (Estimate){.mesh = near->mesh, .pair = near->pair};
    if (task->waves.mass == 0)
        estimate->mesh.turn = fmax(estimate->mesh.turn, far_waves_plain_turn(near->pair.omega));
    const Goal goal = {task->tolerance, MOST_MESH_ERROR * neighbourhood_gap(near), false};
    return converge(task->hole, goal, task->observer, estimate, task->arena);
}

/* Even a fundamental mode can magnify the error of a hole that is itself within the tolerance. */
static Status refine_sharply(Task *task, const Neighbourhood *near) {
    const Status status = refine(task, near);
    if (status != STATUS_FAILED || task->mode->estimate.fault != FAULT_ROUGH_HOLE ||
        task->hole != &task->given || task->solution->error > task->tolerance)
        return status;
    TRY(sharpen(task));
    return refine(task, near);
}

/* `retry` tells whether a finer coarse mesh might succeed where this one failed. */
static Status attempt(Task *task, Mesh *mesh, bool *retry) {
    Neighbourhood near;
    *retry = false;
    TRY(resolve_kerr(task, mesh, &near));
    const Status followed = follow_label(task, &near);
    *retry = task->mode->estimate.fault != FAULT_IN_CUT;
    TRY(followed);
    const Status status = refine_sharply(task, &near);
    const Fault fault = task->mode->estimate.fault;
    *retry = fault != FAULT_OTHER && fault != FAULT_ROUGH_HOLE;
    const Complex omega = task->mode->estimate.pair.omega;
    TRY(status_unless_failed(status));
    if (!*retry && creal(omega) <= 0)
        return FAIL(STATUS_FAILED,
                    "this hole does not have it: it has passed behind the branch cut, to Momega = "
                    "%.4f%+.4fi",
                    creal(omega), cimag(omega));
    return status;
}

static Status prepare(Task *task) {
    Mode *mode = task->mode;
    const Background *given = &task->given.background;
    const bool overtone = mode->label.n > 0;
    task->hole = &task->given;
    TRY(backgrounds_init(&task->given, task->solution, task->arena));
    if (fabs(given->spin) >= 1)
        return FAIL(STATUS_BAD_INPUT, "no Kerr hole has the spin %.6g, so its modes have no labels",
                    given->spin);
    TRY(hyperbolicity_check(given));
    TRY(leaver_frequency(mode->label, given->spin, background_scalar_mass(given), &mode->kerr));
    if (!given->state && !background_is_bald(given))
        return STATUS_OK;
    if (overtone)
        TRY(sharpen(task));
    return family_path_trace(&task->path, &task->hole->background, overtone, task->observer,
                             task->arena);
}

static Status find_on_sheet(Task *task) {
    Mesh mesh = first_mesh(task->hole, task->mode->label);
    TRY(far_waves_suit(task->waves, task->mode->kerr, &mesh));
    for (int k = 1;; k++) {
        bool retry;
        const Status status = attempt(task, &mesh, &retry);
        if (status != STATUS_FAILED || !retry || k == MOST_ATTEMPTS ||
            !enlarge(task->hole, task->mode->estimate.fault, &mesh))
            return status;
    }
}

/* A massive scalar's branch cut runs straight down from ω = μ, and to the right of it the scalar
 * escapes. Its own modes keep that root from the massless limit on. */
static bool escapes_at(FarWaves waves, Complex omega) {
    return waves.scalar_led || creal(omega) > waves.mass;
}

/* The mesh finds whichever root decays along its contour, which must be the one that is meant. */
static bool is_on_sheet(const Task *task) {
    const Estimate *estimate = &task->mode->estimate;
    const Complex k = far_waves_wavenumber(task->waves, estimate->pair.omega);
    return task->waves.mass == 0 ||
           (task->waves.escapes == escapes_at(task->waves, estimate->pair.omega) &&
            cimag(k * cexp(I * estimate->mesh.turn)) > 0);
}

/* Kerr's gravitational modes lie on both sheets, so one that crosses the cut has a twin. */
static Status find(Task *task) {
    TRY(prepare(task));
    FarWaves *waves = &task->waves;
    waves->mass = background_scalar_mass(&task->hole->background);
    waves->scalar_led = task->mode->label.type == MODE_SCALAR;
    waves->escapes = escapes_at(*waves, task->mode->kerr);
    for (int sheets = waves->scalar_led ? 1 : 2; sheets > 0;
         sheets--, waves->escapes = !waves->escapes) {
        TRY(find_on_sheet(task));
        if (is_on_sheet(task))
            return STATUS_OK;
    }
    return FAIL(STATUS_FAILED,
                "this hole does not have it: it has passed behind the branch cut of the scalar's "
                "mass, which begins at Momega = muM = %.4g",
                waves->mass);
}

static Status describe(const Task *task) {
    Mode *mode = task->mode;
    const Estimate *estimate = &mode->estimate;
    const Radiation *radiation = &mode->radiation;
    mode->frequency = estimate->pair.omega;
    mode->error = total_error(estimate);
    TRY(radiation_measure(&task->hole->background, task->waves, estimate, &mode->radiation,
                          task->arena));
    if (radiation->main_type != mode->label.type || radiation->main_l != mode->label.l)
        (void)snprintf(mode->note, sizeof mode->note,
                       "%s is %.0f%% %s here, mainly with l = %d: it has mixed with another mode "
                       "on the way from Kerr, so its frequency may jump between nearby holes",
                       LABEL_TEXT(mode->label, ','), 100 * radiation->share[radiation->main_type],
                       MODE_TYPE_NAMES[radiation->main_type], radiation->main_l);
    return STATUS_OK;
}

Status ringdown_mode(const Solution *solution, Label label, double tolerance, Observer observer,
                     Mode *mode, Arena *arena) {
    TRY(label_check(label));
    TRY(ringdown_check_tolerance(tolerance));
    *mode = (Mode){.label = label};
    Task *task = arena_alloc(arena, 1, sizeof *task);
    TRY(arena_status(arena));
    task->solution = solution;
    task->tolerance = tolerance;
    task->observer = observer;
    task->mode = mode;
    task->arena = arena;
    const Status status = find(task);
    if (status == STATUS_FAILED)
        return FAIL(status, "the mode %s: %s", LABEL_TEXT(label, ','), status_message());
    TRY(status);
    return describe(task);
}
