/* A hole's metric and fields at a point. These take no lock, and so need no host_call. */
#include "core/base/text.h"
#include "core/io/artifact.h"
#include "core/spacetime/components.h"
#include "library/handle.h"

#include <float.h>

enum { T, RADIUS, THETA, PHI };
enum { QUASI_ISOTROPIC, BOYER_LINDQUIST };
static const char *const COORDINATES[] = {"quasi-isotropic", "boyer-lindquist", NULL};

/* Twice what a point takes. */
enum { POINT_STACK_BYTES = 200 << 10 };

typedef struct {
    const bonnet_hole *hole;
    int coordinates;
    double unit; /* of length, in ρ_H */
    double radius, theta;
    double (*g)[4], (*dg)[4][4];
} Point;

typedef struct {
    const Artifact *artifact;
    double x, theta, fields[MAX_FIELDS];
} Sample;

int bonnet_metric(const bonnet_hole *hole, double rho, double theta, double g[4][4],
                  double dg[4][4][4]) {
    if (!g)
        return -1;
    /* With no hole, a radius that is refused fills in the NaN. */
    const Metric *metric = hole ? &hole->artifact.metric : NULL;
    return components_at(metric, bonnet_mass(hole), hole ? rho : 0, theta, g, dg) ? 0 : -1;
}

static Status refuse_point(const Point *point) {
    const bool textbook = point->coordinates == BOYER_LINDQUIST;
    const char *name = textbook ? "r" : "rho";
    const double radius = point->radius, theta = point->theta;
    const double horizon = (textbook ? point->hole->mass + 2 : 1) / point->unit;
    if (!isfinite(radius) || !isfinite(theta))
        return FAIL(STATUS_BAD_INPUT, "%s is %g, not a finite number",
                    isfinite(radius) ? "theta" : name, isfinite(radius) ? theta : radius);
    if (radius <= horizon)
        return FAIL(STATUS_BAD_INPUT, "%s = %.15g is %s the horizon, which is at %.15g", name,
                    radius, radius < horizon ? "inside" : "on", horizon);
    return FAIL(STATUS_BAD_INPUT,
                "the metric at %s = %g, theta = %g is not finite, or has lost its signature", name,
                radius, theta);
}

/* From ρ_H = 1 to another unit of length. Each angle among the indices carries a length. */
static void rescale(double unit, double factor, double g[4][4]) {
    g[T][T] *= factor;
    g[RADIUS][RADIUS] *= factor;
    g[T][PHI] = g[PHI][T] *= factor / unit;
    g[THETA][THETA] *= factor / (unit * unit);
    g[PHI][PHI] *= factor / (unit * unit);
}

static bool components(const Point *point) {
    const Metric *metric = &point->hole->artifact.metric;
    const double mass = point->hole->mass, radius = point->unit * point->radius;
    if (point->coordinates == BOYER_LINDQUIST)
        return components_boyer_lindquist(metric, mass, radius, point->theta, point->g, point->dg);
    /* The horizon's radius in units of the mass need not come back to exactly 1. */
    const bool on_horizon = radius < 1 && radius >= 1 - 4 * DBL_EPSILON;
    return components_at(metric, mass, on_horizon ? 1 : radius, point->theta, point->g, point->dg);
}

static Status evaluate_metric(void *context) {
    const Point *point = context;
    if (!components(point))
        return refuse_point(point);
    rescale(point->unit, 1, point->g);
    if (point->dg) {
        rescale(point->unit, point->unit, point->dg[RADIUS]);
        rescale(point->unit, 1, point->dg[THETA]);
    }
    return STATUS_OK;
}

static Status metric_in(Point *point, const char *units_name, const char *coordinates_name) {
    if (!point->hole || !units_name || !coordinates_name || !point->g)
        return FAIL(STATUS_BAD_INPUT, "it needs a hole, units, coordinates and a place for g");
    int units = 0;
    TRY(text_choose("units", units_name, UNITS_NAMES, &units));
    TRY(text_choose("coordinates", coordinates_name, COORDINATES, &point->coordinates));
    point->unit = units == UNITS_MASS ? point->hole->mass : 1;
    return stack_call(POINT_STACK_BYTES, evaluate_metric, point);
}

int bonnet_metric_in(const bonnet_hole *hole, const char *units, const char *coordinates,
                     double radius, double theta, double g[4][4], double dg[4][4][4]) {
    Point point = {.hole = hole, .radius = radius, .theta = theta, .g = g, .dg = dg};
    const Status status = metric_in(&point, units, coordinates);
    if (status != STATUS_OK)
        (void)bonnet_metric(NULL, 0, 0, g, dg);
    return status;
}

static Status evaluate_fields(void *context) {
    Sample *sample = context;
    if (!(sample->x >= 0 && sample->x <= 1))
        return FAIL(STATUS_BAD_INPUT,
                    "x is %.15g, and must lie from 0, the horizon, to 1, infinity", sample->x);
    if (!isfinite(sample->theta))
        return FAIL(STATUS_BAD_INPUT, "theta is %g, not a finite number", sample->theta);
    artifact_fields(sample->artifact, sample->x, sample->theta, sample->fields);
    return STATUS_OK;
}

int bonnet_fields(const bonnet_hole *hole, double x, double theta, double *values, int count) {
    if (!values)
        return FAIL(STATUS_BAD_INPUT, "no place given for the fields");
    Sample sample = {.artifact = hole ? &hole->artifact : NULL, .x = x, .theta = theta};
    const Status status = hole ? stack_call(POINT_STACK_BYTES, evaluate_fields, &sample)
                               : FAIL(STATUS_BAD_INPUT, "no hole given");
    const int found = status == STATUS_OK ? physics_shown_fields(hole->artifact.metric.physics) : 0;
    for (int k = 0; k < count; k++)
        values[k] = k < found ? sample.fields[k] : NAN;
    return status;
}

const char *bonnet_field_name(const bonnet_hole *hole, int index) {
    const Physics *physics = hole ? hole->artifact.metric.physics : NULL;
    const bool exists = physics && index >= 0 && index < physics_shown_fields(physics);
    return exists ? physics_field_name(physics, index) : NULL;
}
