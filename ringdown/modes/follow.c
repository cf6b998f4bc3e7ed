#include "ringdown/modes/follow.h"

#include "ringdown/eigen/spectrum.h"
#include "ringdown/modes/activity.h"

enum { ARNOLDI_STEPS = 24, MOST_STEPS = 200 };

/* The shift keeps this far from the guess, or the mode would drown its neighbours in rounding. */
static const double SHIFT_OFFSET = 1e-4;

/* Lengths along the family: the first step, the longest as a share of the length so far (or of 1),
 * and the shortest, below which two modes count as one. */
static const double FIRST_STEP = 0.1, LONGEST_STEP = 0.25, SHORTEST_STEP = 1e-5;

/* A step is good if the mode is within this share of its gap from where it was expected, its
 * vector has turned by less than this cosine, and no neighbour has moved about it by more than this
 * share of its distance. */
static const double MOST_MISS = 0.25, LEAST_OVERLAP = 0.8, MOST_DRIFT = 0.6;

/* Neighbours beyond this share of the reach may come and go. */
static const double WATCHED_SHARE = 0.6;

double neighbourhood_gap(const Neighbourhood *near) {
    double gap = near->reach;
    for (int k = 0; k < near->neighbours; k++)
        gap = fmin(gap, cabs(near->offset[k]));
    return gap;
}

static Status pick(const Spectrum *spectrum, Complex guess, Neighbourhood *near, Arena *arena) {
    if (spectrum->count == 0)
        return FAIL(STATUS_FAILED, "no eigenvalue converges near Momega = %.4f%+.4fi", creal(guess),
                    cimag(guess));
    const Eigenpair *pair = &spectrum->pair[0];
    const Complex omega = pair->omega;
    *near = (Neighbourhood){.reach = spectrum->reach};
    for (int k = 1; k < spectrum->count && k <= MOST_NEIGHBOURS; k++) {
        near->offset[near->neighbours++] = spectrum->pair[k].omega - omega;
        if (k == MOST_NEIGHBOURS)
            near->reach = cabs(spectrum->pair[k].omega - guess);
    }
    near->reach = fmax(0, near->reach - cabs(omega - guess));
    return eigenpair_move(pair, pair->harmonics, pair->nodes, &near->pair, arena);
}

Status neighbourhood_find(const Background *background, Mesh mesh, Complex guess,
                          Neighbourhood *near, Arena *arena) {
    Arena scratch = {0};
    Pencil pencil;
    Spectrum spectrum;
    Status status = pencil_init(&pencil, background, USUAL_GAUGE, mesh, &scratch);
    if (status == STATUS_OK)
        status = spectrum_near(&pencil, guess + SHIFT_OFFSET, ARNOLDI_STEPS, &spectrum, &scratch);
    if (status == STATUS_OK)
        status = pick(&spectrum, guess, near, arena);
    arena_free(&scratch);
    return status;
}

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
} Course;

/* Takes the step if it is good, and sets the next one to try. */
static Status try_step(FamilyPath *path, Mesh mesh, Course *course, Neighbourhood *near,
                       Arena *arena) {
    /* The family has a corner at the onset of hair. */
    const double stop = course->length < 0 ? 0 : family_path_end(path);
    const double next =
        course->length + 1.2 * course->step > stop ? stop : course->length + course->step;
    const double step = next - course->length;
    const Complex guess = near->pair.omega + step * course->rate;
    Background background;
    Neighbourhood found;
    TRY(family_path_at(path, next, &background));
    const Status status = neighbourhood_find(&background, mesh, guess, &found, arena);
    TRY(status_unless_failed(status));
    const double used = status == STATUS_OK ? step_error(near, &found, guess) : INFINITY;
    course->step = fmin(step * fmax(0.3, fmin(2, 0.75 / used)), LONGEST_STEP * fmax(1, next));
    if (!(used < 1))
        return STATUS_OK;
    course->rate = next == 0 ? 0 : (found.pair.omega - near->pair.omega) / step;
    course->length = next;
    *near = found;
    return STATUS_OK;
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

Status follow_family(FamilyPath *path, double from, Mesh mesh, Observer observer,
                     Neighbourhood *near, Arena *arena) {
    const double end = family_path_end(path);
    Course course = {from, FIRST_STEP, 0};
    for (int k = 0; course.length < end; k++) {
        if (k == MOST_STEPS || course.step < SHORTEST_STEP)
            return lost(path, course.length, near->pair.omega,
                        "cannot be told from its neighbours");
        TRY(activity_report(observer, (Activity){"following the label", &mesh,
                                                 (course.length - from) / (end - from)}));
        TRY(try_step(path, mesh, &course, near, arena));
        if (creal(near->pair.omega) <= 0)
            return lost(path, course.length, near->pair.omega, "has passed into the branch cut");
    }
    return STATUS_OK;
}
