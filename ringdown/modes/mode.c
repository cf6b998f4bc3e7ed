#include "ringdown/modes/mode.h"

#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/kerr/leaver.h"
#include "ringdown/modes/activity.h"
#include "ringdown/modes/follow.h"

#include <stdio.h>
#include <stdlib.h>

/* Below this, rounding decides. */
static const double LEAST_TOLERANCE = 1e-10;

/* The coarse mesh starts with these nodes, and this many l above the mode's own. A dense LU of more
 * unknowns than the limit would take seconds at every step. */
enum { FIRST_NODES = 10, FIRST_DEGREES = 5, MOST_COARSE_UNKNOWNS = 2600, MOST_ATTEMPTS = 3 };

/* A coarse mesh is good enough if it gives Kerr's frequency, and then the hole's, to these shares
 * of the gap to the next mode. */
static const double KERR_MISS = 0.02, HOLE_MISS = 0.15;

Status ringdown_check_tolerance(double tolerance) {
    if (!(tolerance >= LEAST_TOLERANCE && tolerance < 1))
        return FAIL(STATUS_BAD_INPUT,
                    "a mode's tolerance lies between %g and 1, and %.15g does not", LEAST_TOLERANCE,
                    tolerance);
    return STATUS_OK;
}

/* The further the frequency lies below the real line, the further the path must turn, at some cost
 * in convergence. The bend is 0.3i for a fundamental mode and 0.7i at 45°. From 70° to 80° the path
 * also moves outwards, and comes to reach infinity from beyond the imaginary axis. */
static void shape_contour(const Backgrounds *hole, Complex omega, Mesh *mesh) {
    const double angle = fmin(fabs(carg(omega)), M_PI_2);
    const double steepness = fmax(0, fmin(1, (angle * 180 / M_PI - 70) / 10));
    mesh->bend = 3.2 * steepness + I * (0.3 + 0.75 * pow(angle, 3));
    mesh->stretch = backgrounds_stretch(hole) * (1 + 2.2 * steepness);
}

static Mesh first_mesh(const Backgrounds *hole, Label label, Complex kerr) {
    Mesh mesh = {{label.m, label_parity(label), label.l, label.l}, .nodes = FIRST_NODES};
    if (!backgrounds_static(hole)) {
        mesh.sector.least_l = abs(label.m);
        mesh.sector.most_l += FIRST_DEGREES;
    }
    shape_contour(hole, kerr, &mesh);
    return mesh;
}

/* False if the finer mesh would be too large. */
static bool enlarge(const Backgrounds *hole, Mesh *mesh) {
    mesh->nodes += mesh->nodes / 3;
    mesh->sector.most_l += !backgrounds_static(hole);
    const int degrees = mesh->sector.most_l - mesh->sector.least_l + 1;
    return mesh->nodes <= CONTOUR_MOST_NODES / 2 &&
           mesh->nodes * degrees * COMPONENTS / 2 <= MOST_COARSE_UNKNOWNS;
}

typedef struct {
    const Solution *solution;
    Backgrounds hole, sharper;
    FamilyPath path; /* empty for Kerr */
    double tolerance;
    Observer observer;
    Mode *mode;
    Arena *arena;
} Task;

/* Enlarges the mesh until it holds Kerr's mode. */
static Status resolve_kerr(const Task *task, Mesh *mesh, Neighbourhood *near) {
    const Background kerr = background_kerr(&task->hole.background, 0);
    const Complex known = task->mode->kerr;
    do {
        TRY(activity_report(task->observer, (Activity){"following the label", mesh, 0}));
        const Status status = neighbourhood_find(&kerr, *mesh, known, near, task->arena);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK &&
            cabs(near->pair.omega - known) < KERR_MISS * neighbourhood_gap(near))
            return STATUS_OK;
    } while (enlarge(&task->hole, mesh));
    return FAIL(STATUS_FAILED, "no coarse mesh resolves it even for Kerr at this spin");
}

/* Until the onset of hair only the scalar feels the coupling. */
static Status follow_label(Task *task, Mesh mesh, Neighbourhood *near) {
    FamilyPath *path = &task->path;
    if (path->count == 0)
        return STATUS_OK;
    if (task->mode->label.type == MODE_SCALAR || path->onset == 0)
        return follow_family(path, family_path_start(path), mesh, task->observer, near,
                             task->arena);
    Background onset;
    TRY(family_path_at(path, 0, &onset));
    TRY(neighbourhood_find(&onset, mesh, near->pair.omega, near, task->arena));
    return follow_family(path, 0, mesh, task->observer, near, task->arena);
}

/* Overtones can magnify the error of a hole that is itself within the tolerance, a thousand times
 * and more. Such a hole is solved again. */
static Status converge_sharply(Task *task, Estimate *estimate) {
    const Estimate start = *estimate;
    const Status status =
        converge(&task->hole, task->tolerance, task->observer, estimate, task->arena);
    if (status != STATUS_FAILED || !estimate->blames_hole || !task->hole.background.state ||
        task->solution->error > task->tolerance)
        return status;
    TRY(backgrounds_sharpen(&task->hole, task->observer, &task->sharper, task->arena));
    *estimate = start;
    return converge(&task->sharper, task->tolerance, task->observer, estimate, task->arena);
}

/* `retry` tells whether a finer coarse mesh might succeed where this one failed. */
static Status attempt(Task *task, Mesh *mesh, bool *retry) {
    Estimate *estimate = &task->mode->estimate;
    Neighbourhood near;
    *retry = false;
    TRY(resolve_kerr(task, mesh, &near));
    *retry = true;
    TRY(follow_label(task, *mesh, &near));
    *estimate = (Estimate){.mesh = *mesh, .pair = near.pair};
    if (fabs(carg(near.pair.omega)) > fabs(carg(task->mode->kerr)))
        shape_contour(&task->hole, near.pair.omega, &estimate->mesh);
    const Status status = converge_sharply(task, estimate);
    *retry = !(cabs(estimate->pair.omega - near.pair.omega) < HOLE_MISS * neighbourhood_gap(&near));
    if (status == STATUS_OK && *retry)
        return FAIL(STATUS_FAILED, "no coarse mesh is accurate enough to follow its label");
    return status;
}

static Status find(Task *task) {
    Mode *mode = task->mode;
    const Background *background = &task->hole.background;
    TRY(backgrounds_init(&task->hole, task->solution, task->arena));
    if (fabs(background->spin) >= 1)
        return FAIL(STATUS_BAD_INPUT, "no Kerr hole has the spin %.6g, so its modes have no labels",
                    background->spin);
    TRY(hyperbolicity_check(background));
    TRY(leaver_frequency(mode->label, background->spin, &mode->kerr));
    if (background->state)
        TRY(family_path_trace(&task->path, background, task->observer, task->arena));
    Mesh mesh = first_mesh(&task->hole, mode->label, mode->kerr);
    for (int k = 1;; k++) {
        bool retry;
        const Status status = attempt(task, &mesh, &retry);
        if (status != STATUS_FAILED || !retry || k == MOST_ATTEMPTS || !enlarge(&task->hole, &mesh))
            return status;
    }
}

static Status describe(Mode *mode, Arena *arena) {
    const Estimate *estimate = &mode->estimate;
    const Radiation *radiation = &mode->radiation;
    mode->frequency = estimate->pair.omega;
    mode->error = total_error(estimate);
    TRY(radiation_measure(estimate->mesh.sector, &estimate->pair, &mode->radiation, arena));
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
    return describe(mode, arena);
}
