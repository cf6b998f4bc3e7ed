#include "ringdown/modes/follow.h"

#include "ringdown/modes/activity.h"

enum { MOST_STEPS = 200 };

/* Lengths along the family: the first step, the longest as a share of the length so far (or of 1),
 * and the shortest, below which two modes count as one. */
static const double FIRST_STEP = 0.1, LONGEST_STEP = 0.25, SHORTEST_STEP = 1e-5;

/* A step is good if the mode is within this share of its gap from where it was expected, its
 * vector has turned by less than this cosine, and no neighbour has moved about it by more than this
 * share of its distance. */
static const double MOST_MISS = 0.25, LEAST_OVERLAP = 0.8, MOST_DRIFT = 0.6;

/* Neighbours beyond this share of the reach may come and go. */
static const double WATCHED_SHARE = 0.6;

/* A mode is followed behind the branch cut by this share of the contour's turn, but not so near the
 * branch point that it could go around it. */
static const double BEHIND_SHARE = 0.1, LEAST_DEPTH_BEHIND = 0.1;

/* Within this of zero a mode is at the branch point, through which no label goes on. */
static const double BRANCH_POINT = 2e-3;

/* The gap has narrowed once it is below this share of what it was. */
static const double NARROWED = 0.6;

/* The most that one of a's close neighbours has moved in b, as a share of its distance. */
static double drift(const Neighbourhood *a, const Neighbourhood *b) {
    double most = 0;
    for (int i = 0; i < a->neighbours; i++) {
        if (cabs(a->offset[i]) > WATCHED_SHARE * b->reach)
            continue;
        double moved = INFINITY;
        for (int j = 0; j < b->neighbours; j++)
            moved = fmin(moved, cabs(a->offset[i] - b->offset[j]));
        most = fmax(most, moved / cabs(a->offset[i]));
    }
    return most;
}

/* Below 1 for a good step, and roughly in proportion to its length. */
static double step_error(const Neighbourhood *before, const Neighbourhood *after, Complex guess) {
    const double gap = fmin(neighbourhood_gap(before), neighbourhood_gap(after));
    const double miss = cabs(after->pair.omega - guess) / (MOST_MISS * gap);
    const double turn =
        acos(fmin(1, eigenpair_overlap(&before->pair, &after->pair))) / acos(LEAST_OVERLAP);
    const double passing = fmax(drift(before, after), drift(after, before)) / MOST_DRIFT;
    return fmax(sqrt(miss), fmax(turn, passing));
}

typedef struct {
    double length, step;
    Complex rate;
    double widened_gap; /* when other gauge constants were last tried */
    double first_gap;
    Fault fault;
} Course;

static Status keep_clear(const Background *background, Course *course, Neighbourhood *near,
                         Arena *arena) {
    const double gap = neighbourhood_gap(near);
    course->widened_gap = fmax(course->widened_gap, gap);
    if (gap < NARROWED * course->widened_gap) {
        TRY(neighbourhood_widen(background, near->pair.omega, near, arena));
        course->widened_gap = neighbourhood_gap(near);
    }
    return STATUS_OK;
}

/* Which way two modes pass each other can hang on the mesh's error. The caller tests that at both
 * ends, which is enough for a fundamental mode that has met no other. */
static Status test_mesh(const FamilyPath *path, const Background *background, Course *course,
                        const Neighbourhood *near, Arena *arena) {
    const double gap = neighbourhood_gap(near);
    if (course->length == family_path_end(path) ||
        (!path->exact && gap > NARROWED * course->first_gap))
        return STATUS_OK;
    Estimate estimate = {.mesh = near->mesh, .pair = near->pair};
    const Status status = converge_test_mesh(background, MOST_MESH_ERROR * gap, &estimate, arena);
    course->fault = estimate.fault;
    return status;
}

/* Takes the step if it is good, and sets the next one to try. */
static Status try_step(FamilyPath *path, Course *course, Neighbourhood *near, Arena *arena) {
    /* The family has a corner at the onset of hair. */
    const double stop = course->length < 0 ? 0 : family_path_end(path);
    const double next =
        course->length + 1.2 * course->step > stop ? stop : course->length + course->step;
    const double step = next - course->length;
    const Complex guess = near->pair.omega + step * course->rate;
    Background background;
    Neighbourhood found;
    Status status = family_path_at(path, next, &background);
    if (status == STATUS_OK)
        status = neighbourhood_find(&background, near->mesh, guess, &found, arena);
    TRY(status_unless_failed(status));
    const double used = status == STATUS_OK ? step_error(near, &found, guess) : INFINITY;
    const double so_far = next < 0 ? next - family_path_start(path) : next;
    course->step = fmin(step * fmax(0.3, fmin(2, 0.75 / used)), LONGEST_STEP * fmax(1, so_far));
    if (!(used < 1))
        return STATUS_OK;
    course->rate = next == 0 ? 0 : (found.pair.omega - near->pair.omega) / step;
    course->length = next;
    *near = found;
    TRY(keep_clear(&background, course, near, arena));
    return test_mesh(path, &background, course, near, arena);
}

static Status lost(FamilyPath *path, double length, Complex omega, const char *how) {
    Background background;
    TRY(family_path_at(path, length, &background));
    return FAIL(STATUS_FAILED,
                "on the way from Kerr it %s at %s/M^%d = %.4g, "
                "where Momega = %.4f%+.4fi",
                how, background.physics->parameter[STRENGTH].name,
                background.physics->parameter[STRENGTH].dimension, background_strength(&background),
                creal(omega), cimag(omega));
}

/* The contour turns the branch cut away, so a mode can be followed a little behind it and back. */
static bool is_in_cut(const Neighbourhood *near) {
    const Complex omega = near->pair.omega;
    const double behind = cimag(omega) < -LEAST_DEPTH_BEHIND ? BEHIND_SHARE * near->mesh.turn : 0;
    return cabs(omega) < BRANCH_POINT || fabs(carg(omega)) >= M_PI_2 + behind;
}

Status follow_family(FamilyPath *path, double from, Observer observer, Neighbourhood *near,
                     Fault *fault, Arena *arena) {
    const double end = family_path_end(path), first_gap = neighbourhood_gap(near);
    Course course = {from, FIRST_STEP, 0, first_gap, first_gap, FAULT_OTHER};
    for (int k = 0; course.length < end; k++) {
        if (k == MOST_STEPS || course.step < SHORTEST_STEP)
            return lost(path, course.length, near->pair.omega,
                        "cannot be told from its neighbours");
        TRY(activity_report(observer, (Activity){"following the label", &near->mesh,
                                                 (course.length - from) / (end - from)}));
        const Status status = try_step(path, &course, near, arena);
        *fault = status == STATUS_OK && is_in_cut(near) ? FAULT_IN_CUT : course.fault;
        TRY(status);
        if (*fault == FAULT_IN_CUT)
            return lost(path, course.length, near->pair.omega, "has passed into the branch cut");
    }
    return STATUS_OK;
}
