#include "ringdown/discretisation/coefficients.h"

#include "core/numerics/blas.h"

#include <cblas.h>

/* Near the horizon and infinity a coefficient is what is left of far larger terms, so rounding
 * would spoil it, and with it an overtone. It is analytic there, so on a fine mesh the outermost
 * nodes take it from a circle about each end. The circles shrink as the mesh is refined, which
 * exposes their own error. The horizon's is smaller, since a singularity can lie close behind. */
enum { CIRCLE_POINTS = 12, LEAST_NODES_FOR_CIRCLES = 24, ENDS = 2 };
static const double RADIUS_TIMES_NODES[ENDS] = {0.3, 1}, INSIDE_SHARE = 0.6;

/* A circle is too near a singularity if its polynomial's last term is above this share of the rest.
 */
static const double MOST_LAST_TERM = 1e-10;

enum { ENTRIES = sizeof(Coefficients) / sizeof(Complex) };

/* The nodes at one angle. */
typedef struct {
    const Equations *equations;
    const Contour *contour;
    double theta;
    Coefficients *first;
    int stride;
} Line;

static void evaluate(const Line *line, Complex s, Coefficients *coefficients) {
    const Equations *equations = line->equations;
    const Radius radius = radius_at(equations->length * s / (1 - s));
    const Frame frame = background_frame(equations->background, radius, line->theta);
    regular_coefficients(equations, radius, &frame, coefficients);
}

/* An end is named by its s. */
static double circle_radius(const Contour *contour, int end) {
    return RADIUS_TIMES_NODES[end] / contour->nodes;
}

static bool is_inside(const Contour *contour, int node, int end) {
    return contour->nodes >= LEAST_NODES_FOR_CIRCLES &&
           cabs(contour->s[node] - end) < INSIDE_SHARE * circle_radius(contour, end);
}

/* Adds one point's part of the polynomial through all those of a circle, and of its last term. */
static void add_circle_point(const Line *line, int end, int point, Coefficients *last_term) {
    const Contour *contour = line->contour;
    const Complex direction = cexp(I * M_PI * (2 * point + 1) / CIRCLE_POINTS);
    const Complex at = circle_radius(contour, end) * direction;
    Coefficients value;
    evaluate(line, end + at, &value);
    cblas_zaxpy(ENTRIES, &(Complex){direction / CIRCLE_POINTS}, &value, 1, last_term, 1);
    for (int i = 0; i < contour->nodes; i++) {
        if (!is_inside(contour, i, end))
            continue;
        const Complex ratio = (contour->s[i] - end) / at;
        const Complex weight = (1 - cpow(ratio, CIRCLE_POINTS)) / (CIRCLE_POINTS * (1 - ratio));
        cblas_zaxpy(ENTRIES, &weight, &value, 1, line->first + i * line->stride, 1);
    }
}

/* False if the nodes inside this circle are still to be set. */
static bool interpolate_from_circle(const Line *line, int end) {
    const int outermost = end * (line->contour->nodes - 1);
    if (!is_inside(line->contour, outermost, end))
        return false;
    Coefficients last_term = {0};
    for (int point = 0; point < CIRCLE_POINTS; point++)
        add_circle_point(line, end, point, &last_term);
    return cblas_dznrm2(ENTRIES, &last_term, 1) <
           MOST_LAST_TERM * cblas_dznrm2(ENTRIES, line->first + outermost * line->stride, 1);
}

static void tabulate_line(const Line *line) {
    const Contour *contour = line->contour;
    /* With a mass, the coefficients are not analytic at infinity. */
    const bool is_massive = background_scalar_mass(line->equations->background) > 0;
    const bool is_set[ENDS] = {interpolate_from_circle(line, 0),
                               !is_massive && interpolate_from_circle(line, 1)};
    for (int i = 0; i < contour->nodes; i++) {
        const int end = 2 * i >= contour->nodes;
        if (!is_set[end] || !is_inside(contour, i, end))
            evaluate(line, contour->s[i], line->first + i * line->stride);
    }
}

Status coefficients_tabulate(const Equations *equations, const Contour *contour,
                             const Harmonics *harmonics, Coefficients *zeroed) {
    TRY(blas_enter());
    for (int j = 0; j < harmonics->angles; j++)
        tabulate_line(
            &(Line){equations, contour, harmonics->theta[j], zeroed + j, harmonics->angles});
    blas_leave();
    return STATUS_OK;
}
