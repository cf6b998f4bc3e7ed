#include "ringdown/equations/hyperbolicity.h"

#include "core/numerics/blas.h"
#include "core/numerics/dense.h"
#include "ringdown/equations/covariant.h"

#include <lapacke.h>

/* Radii even in x, then halvings of that step about each dip in the margin. */
enum { RADII = 16, FINE_RADII = 80, HALVINGS = 6, ORDER = 2 * COMPONENTS, WORK_SIZE = 3 * ORDER };

/* A dip that stays above the first is rounding. One below the second shows a coupling so strong
 * that others may hide between the radii, and the fine ones are tried too. */
static const double SAFE_MARGIN = 0.999, NARROW_MARGIN = 0.2;

/* The background's error splits the repeated speed of light by up to 1e-5, and a true loss turns a
 * speed through 90°. */
static const double MOST_ANGLE = 0.05;

/* Closer to the horizon, or to infinity, the frame's own terms drown the curvature in rounding. */
static const double LEAST_X = 5.8e-3;

static const double LATITUDES[] = {0.05, M_PI / 4, M_PI_2};

/* Along the radius, the meridian and the rotation. */
static const double DIRECTIONS[][4] = {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};

/* The principal symbol between two covectors, by columns. */
static void set_symbol(const Form rows[ROWS], const double p[4], const double q[4], double factor,
                       double *matrix, int stride) {
    for (int k = 0; k < COMPONENTS; k++)
        for (int row = 0; row < COMPONENTS; row++)
            for (int c = 0; c < 4; c++)
                for (int d = 0; d < 4; d++)
                    matrix[k * stride + row] +=
                        factor * (p[c] * q[d] + q[c] * p[d]) * creal(rows[row].second[c][d][k]);
}

/* A speed turns complex by way of zero or infinity. The margin is the least of c² and 1/c², or −1
 * if a speed is complex. */
static double margin_of(const double real[ORDER], const double imaginary[ORDER]) {
    double margin = 1;
    for (int k = 0; k < ORDER; k++) {
        if (fabs(imaginary[k]) > MOST_ANGLE * fabs(real[k]))
            return -1;
        margin = fmin(margin, fmin(pow(real[k], 2), pow(real[k], -2)));
    }
    return margin;
}

/* Over the roots of det P(c e⁰ + direction). NaN if they cannot be found. */
static double margin_along(const Form rows[ROWS], const double direction[4]) {
    static const double time[4] = {1};
    double leading[COMPONENTS * COMPONENTS] = {0}, companion[ORDER * ORDER] = {0};
    set_symbol(rows, time, time, 0.5, leading, COMPONENTS);
    set_symbol(rows, time, direction, -1, companion, ORDER);
    set_symbol(rows, direction, direction, -0.5, companion + COMPONENTS * ORDER, ORDER);
    for (int k = 0; k < COMPONENTS; k++)
        companion[k * ORDER + COMPONENTS + k] = 1;
    int pivots[COMPONENTS];
    double real[ORDER], imaginary[ORDER], work[WORK_SIZE];
    const bool found = LAPACKE_dgesv_work(LAPACK_COL_MAJOR, COMPONENTS, ORDER, leading, COMPONENTS,
                                          pivots, companion, ORDER) == 0 &&
                       dense_all_finite(sizeof companion / sizeof *companion, companion) &&
                       LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', 'N', ORDER, companion, ORDER, real,
                                          imaginary, NULL, 1, NULL, 1, work, WORK_SIZE) == 0;
    return found ? margin_of(real, imaginary) : NAN;
}

typedef struct {
    double x, margin;
} Weakest;

static Status probe(const Background *background, double x, double theta, Weakest *weakest) {
    const Radius radius = radius_at(x * x / (1 - x));
    const Frame frame = background_frame(background, radius, theta);
    Form rows[ROWS];
    covariant_rows(background, USUAL_GAUGE, &frame, radius, rows);
    for (size_t k = 0; k < sizeof DIRECTIONS / sizeof *DIRECTIONS; k++) {
        const double margin = margin_along(rows, DIRECTIONS[k]);
        if (isnan(margin))
            return FAIL(STATUS_FAILED,
                        "the speeds of waves cannot be computed at x = %.2f, theta = %.2f, so it "
                        "is not known whether this hole has modes",
                        x, theta);
        if (margin < weakest->margin)
            *weakest = (Weakest){x, margin};
    }
    return STATUS_OK;
}

static Status narrow_down(const Background *background, double theta, int radii, Weakest *dip) {
    for (int k = 1; k <= HALVINGS; k++) {
        const double middle = dip->x, step = ldexp(1.0 / radii, -k);
        for (int side = -1; side <= 1; side += 2)
            if (fabs(middle + side * step - 0.5) < 0.5 - LEAST_X)
                TRY(probe(background, middle + side * step, theta, dip));
    }
    return STATUS_OK;
}

static bool is_dip(const Weakest *at, int radii, int i) {
    return at[i].margin < SAFE_MARGIN && (i == 0 || at[i].margin <= at[i - 1].margin) &&
           (i == radii - 1 || at[i].margin <= at[i + 1].margin);
}

static Status sample(const Background *background, double theta, int radii, Weakest *weakest) {
    Weakest at[FINE_RADII];
    for (int i = 0; i < radii; i++) {
        at[i] = (Weakest){(i + 0.5) / radii, INFINITY};
        TRY(probe(background, at[i].x, theta, &at[i]));
    }
    for (int i = 0; i < radii && weakest->margin >= 0; i++) {
        Weakest dip = at[i];
        if (is_dip(at, radii, i))
            TRY(narrow_down(background, theta, radii, &dip));
        if (dip.margin < weakest->margin)
            *weakest = dip;
    }
    return STATUS_OK;
}

static Status scan(const Background *background, double theta) {
    Weakest weakest = {0.5, INFINITY};
    TRY(sample(background, theta, RADII, &weakest));
    if (weakest.margin >= 0 && weakest.margin < NARROW_MARGIN)
        TRY(sample(background, theta, FINE_RADII, &weakest));
    if (weakest.margin < 0)
        return FAIL(STATUS_FAILED,
                    "at this coupling the linearised equations are not hyperbolic outside the hole "
                    "(at x = %.2f, theta = %.2f), so it has no modes to give",
                    weakest.x, theta);
    return STATUS_OK;
}

Status hyperbolicity_check(const Background *background) {
    if (!background->state)
        return STATUS_OK;
    TRY(blas_enter());
    const bool is_spherical = background->state->series.ntheta == 1 && background->omega_h == 0;
    const size_t latitudes = is_spherical ? 1 : sizeof LATITUDES / sizeof *LATITUDES;
    Status status = STATUS_OK;
    for (size_t j = 0; status == STATUS_OK && j < latitudes; j++)
        status = scan(background, LATITUDES[j]);
    blas_leave();
    return status;
}
