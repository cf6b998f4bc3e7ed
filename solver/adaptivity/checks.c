#include "solver/adaptivity/checks.h"

#include "core/measure/surfaces.h"
#include "core/numerics/quadrature.h"
#include "solver/adaptivity/tuning.h"

/* Gauss points in the grid's own spacing. They fall between the nodes, where collocation does not
 * make the equations hold. */
typedef struct {
    int n;
    double at[AXIS_MAX_NODES], weight[AXIS_MAX_NODES];
} Rule;

static void make_rule(const Axis *axis, Rule *rule) {
    const int n = axis->spec.n,
              wanted = n == 1 ? CHECK_STATIC_ANGLES : n + n / 3 + CHECK_EXTRA_POINTS;
    rule->n = wanted < QUADRATURE_MOST_ANGLES ? wanted : QUADRATURE_MOST_ANGLES;
    if (axis->scheme == SCHEME_UNIFORM || n == 1) {
        quadrature_gauss(rule->n, 0, axis_point(axis, 1), rule->at, rule->weight);
        return;
    }
    /* In z, the volume element is smooth along x but has a root on the equator along θ. */
    const bool radial = axis->direction == ALONG_X;
    quadrature_gauss(rule->n, radial ? -1 : 0, 1, rule->at, rule->weight);
    for (int i = 0; i < rule->n; i++) {
        const double u = rule->at[i];
        double z[3];
        rule->at[i] = axis_point(axis, radial ? acos(u) / M_PI : acos(u) / M_PI_2);
        axis_map(axis, rule->at[i], z);
        rule->weight[i] *= (radial ? 1 : 4 * u) / fabs(z[1]);
    }
}

static double worse(double a, double b) {
    return isnan(b) ? INFINITY : fmax(a, b);
}

/* The largest constraint, and Smarr's bulk term. */
static Status sweep_bulk(const Theory *theory, const State *state, double *constraints,
                         double *bulk, Arena *arena) {
    const Series *series = &state->series;
    Rule x, theta;
    make_rule(&series->axis[ALONG_X], &x);
    make_rule(&series->axis[ALONG_THETA], &theta);
    Jet *jets =
        arena_alloc(arena, (size_t)x.n * (size_t)theta.n * (size_t)series->n_fields, sizeof *jets);
    TRY(arena_status(arena));
    TRY(series_sample(series, x.at, x.n, theta.at, theta.n, jets));
    *constraints = *bulk = 0;
    for (int i = 0; i < x.n; i++)
        for (int j = 0; j < theta.n; j++, jets += series->n_fields) {
            const KernelPoint point =
                theory_point(theory, state->parameters, x.at[i], theta.at[j], jets);
            double out[DIAGNOSTICS];
            theory->diagnostics(&point, out);
            /* This weight offsets the equations' poles on the horizon and the axis, which only
             * magnify what the other checks measure there. */
            const double weight = point.x * point.sin;
            *constraints = worse(*constraints,
                                 weight * hypot(out[DIAGNOSTIC_DIAGONAL], out[DIAGNOSTIC_MIXED]));
            *bulk += 4 * M_PI * x.weight[i] * theta.weight[j] * out[DIAGNOSTIC_SMARR];
        }
    return STATUS_OK;
}

Status checks_measure(const Theory *theory, const State *state, Checks *checks) {
    const Metric metric = state_metric(state, &theory->physics);
    Surfaces s;
    TRY(surfaces_measure(&metric, &s));
    Arena arena = {0};
    double bulk = 0;
    const Status status =
        sweep_bulk(theory, state, &checks->value[CHECK_CONSTRAINTS], &bulk, &arena);
    arena_free(&arena);
    const double smarr = 2 * s.temperature * s.entropy + 2 * s.omega_h * s.angular_momentum + bulk;
    checks->value[CHECK_AXIS] = surfaces_axis_defect(&metric);
    checks->value[CHECK_TEMPERATURE_SPREAD] = s.temperature_spread;
    /* A constant in F adds equal and opposite amounts to 2TS and to the bulk term. */
    checks->value[CHECK_SMARR] = worse(0, fabs(smarr - s.mass) / fmax(s.mass, fabs(bulk)));
    return status;
}

Status checks_judge(const Checks *checks, double error) {
    for (int i = 0; i < CHECK_COUNT; i++) {
        const double allowed = fmin(CHECK_ALLOWANCE[i].factor * error + CHECK_ALLOWANCE[i].rounding,
                                    CHECK_ALLOWANCE[i].ceiling);
        if (!(checks->value[i] <= allowed))
            return FAIL(STATUS_FAILED,
                        "the solution fails the check '%s': %.1e, where its error allows %.1e",
                        CHECK_NAMES[i], checks->value[i], allowed);
    }
    return STATUS_OK;
}
