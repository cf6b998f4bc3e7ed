#include "initial_data/slice/table.h"

#include "core/base/simd.h"
#include "core/measure/surfaces.h"
#include "core/numerics/dense.h"
#include "initial_data/slice/polish.h"
#include "initial_data/slice/projection.h"
#include "initial_data/slice/tuning.h"

enum { MOST_NODES = 2 * TABLE_MOST_ROWS };

/* Each series is multiplied by 1/r to this power, and perhaps by Δ/r² and by sin²θ. */
static const struct {
    int power;
    bool delta, sine, on_axis;
} FACTORS[SERIES_COUNT] = {
    [SERIES_HEIGHT] = {.power = 2, .on_axis = true},
    [SERIES_TORTOISE] = {.power = 2, .delta = true, .sine = true},
    [SERIES_AREA] = {.power = 2},
    [SERIES_GIRTH] = {.power = 2, .sine = true},
    [SERIES_AXIS_DRAG] = {.power = 2, .on_axis = true},
    [SERIES_DRAG] = {.power = 2, .delta = true, .sine = true},
    [SERIES_PSI] = {.power = 1},
};

typedef struct {
    Polished hole;
    Metric metric;
    SliceTable shape; /* with no series */
    int terms[2], nodes[2];
    double *samples; /* [series][radius][angle], each with its factors */
    Arena arena;
} Fitting;

typedef struct {
    double x, rho, w, delta; /* w = 1/r, and Δ/r² */
    double cone;             /* l/m on the axis */
} Radius;

/* S, P, H², W H² and ψ, each over its power of r. */
typedef struct {
    double area, girth, h2, momentum, psi;
} Functions;

/* m = l on the axis. The solver does not impose that, and it is m that has the error. */
static Radius radius_at(const Fitting *fitting, double d) {
    const double rho_h = fitting->shape.rho_h, height = d / 2 + sqrt(d * (d / 4 + rho_h));
    const double rho = rho_h + height, w = 1 / (1 + 2 * rho_h + d);
    Jet axis[MAX_FIELDS];
    metric_barred(&fitting->metric, height / rho, 0, axis);
    return (Radius){height / rho, rho, w, d * (d + 4 * rho_h) * w * w,
                    axis[FIELD_L].u / axis[FIELD_M].u};
}

static Radius node_radius(const Fitting *fitting, int i) {
    const double z = projection_node(fitting->nodes[ALONG_X], i);
    return radius_at(fitting, fitting->shape.radial_stretch * (1 + z) / (1 - z));
}

static double node_theta(const Fitting *fitting, int j) {
    const double zeta = projection_node(fitting->nodes[ALONG_THETA], j);
    return atan2(sqrt(1 - zeta), fitting->shape.angular_stretch * sqrt(1 + zeta));
}

static Functions functions_at(const Fitting *fitting, Radius at, double theta) {
    Jet barred[MAX_FIELDS];
    metric_barred(&fitting->metric, at.x, theta, barred);
    const double scale = pow(at.rho * at.w, 2) / barred[FIELD_F].u;
    const double area = scale * barred[FIELD_M].u * at.cone, h2 = area * scale * pow(2 - at.x, 2);
    return (Functions){area, scale * barred[FIELD_L].u, h2,
                       h2 * barred[FIELD_OMEGA].u / (at.rho * at.w * at.w), barred[FIELD_MATTER].u};
}

/* What each series must add to Kerr's formulas, with its factors. */
static void departures(const Fitting *fitting, Radius at, double theta, Functions axis,
                       double found[SERIES_COUNT]) {
    const Functions here = functions_at(fitting, at, theta);
    const double a = fitting->shape.a, across = pow(a * at.w * sin(theta), 2);
    const double sigma = 1 + pow(a * at.w * cos(theta), 2);
    found[SERIES_HEIGHT] = sqrt(axis.h2) - at.delta - 2 * at.w;
    found[SERIES_TORTOISE] = axis.h2 - here.h2 - at.delta * across;
    found[SERIES_AREA] = here.area - sigma;
    found[SERIES_GIRTH] = here.girth - here.area - across * (1 + 2 * at.w / sigma);
    found[SERIES_AXIS_DRAG] = axis.momentum - 2 * a * at.w;
    found[SERIES_DRAG] = here.momentum - axis.momentum;
    found[SERIES_PSI] = here.psi;
}

static double *samples_of(const Fitting *fitting, int series) {
    return fitting->samples + series * fitting->nodes[ALONG_X] * fitting->nodes[ALONG_THETA];
}

/* What should vanish on the horizon is left there only by the solution's error. That is taken off
 * smoothly, since forcing the zero would spread it over every term. */
static void take_samples(Fitting *fitting) {
    const Radius horizon = radius_at(fitting, 0);
    const int angles = fitting->nodes[ALONG_THETA];
    double defect[MOST_NODES][SERIES_COUNT], found[SERIES_COUNT];
    for (int j = 0; j < angles; j++)
        departures(fitting, horizon, node_theta(fitting, j), functions_at(fitting, horizon, 0),
                   defect[j]);
    for (int i = 0; i < fitting->nodes[ALONG_X]; i++) {
        const Radius at = node_radius(fitting, i);
        const Functions axis = functions_at(fitting, at, 0);
        for (int j = 0; j < angles; j++) {
            departures(fitting, at, node_theta(fitting, j), axis, found);
            for (int k = 0; k < SERIES_COUNT; k++)
                samples_of(fitting, k)[i * angles + j] =
                    found[k] - (FACTORS[k].delta ? defect[j][k] * pow(at.w / horizon.w, 2) : 0);
        }
    }
}

static Status project(Fitting *fitting, int series, Projection along[2]) {
    double radial[MOST_NODES], angular[MOST_NODES];
    for (int i = 0; i < fitting->nodes[ALONG_X]; i++) {
        const Radius at = node_radius(fitting, i);
        radial[i] = pow(at.w, FACTORS[series].power) * (FACTORS[series].delta ? at.delta : 1);
    }
    for (int j = 0; j < fitting->nodes[ALONG_THETA]; j++)
        angular[j] = FACTORS[series].sine ? pow(sin(node_theta(fitting, j)), 2) : 1;
    TRY(projection_init(&along[ALONG_X], fitting->nodes[ALONG_X], fitting->terms[ALONG_X], radial,
                        &fitting->arena));
    return projection_init(&along[ALONG_THETA], fitting->nodes[ALONG_THETA],
                           FACTORS[series].on_axis ? 1 : fitting->terms[ALONG_THETA], angular,
                           &fitting->arena);
}

/* terms[j][i], for the orthonormal bases. */
static Status find_terms(Fitting *fitting, int series, const Projection along[2], double **terms) {
    const Projection *radial = &along[ALONG_X], *angular = &along[ALONG_THETA];
    const size_t rows = (size_t)radial->terms, angles = (size_t)angular->nodes;
    double *half = arena_reals(&fitting->arena, rows * angles);
    *terms = arena_reals(&fitting->arena, rows * (size_t)angular->terms);
    TRY(arena_status(&fitting->arena));
    dense_add_product(rows, (size_t)radial->nodes, angles, radial->basis,
                      samples_of(fitting, series), half);
    for (size_t j = 0; j < (size_t)angular->terms; j++)
        dense_add_product(rows, angles, 1, half, angular->basis + j * angles, *terms + j * rows);
    return STATUS_OK;
}

/* A column ends once it has stayed below the noise for longer than a change of sign explains. */
static int terms_above(const double *column, int count, double noise) {
    int kept = 0;
    for (int i = 0; i < count && i <= kept + LONGEST_DIP; i++)
        kept = fabs(column[i]) > noise ? i + 1 : kept;
    return kept;
}

static int coarse_terms(const double *column, int count, double noise) {
    const int fine = terms_above(column, count, noise);
    return fine ? terms_above(column, fine - 1, COARSE_PER_NOISE * noise) : 0;
}

static void add_term(const Projection along[2], int i, int j, double term, DoubleSeries *series) {
    const double *radial = along[ALONG_X].chebyshev + i * along[ALONG_X].terms;
    const double *angular = along[ALONG_THETA].chebyshev + j * along[ALONG_THETA].terms;
    for (int row = 0; row <= i; row++)
        for (int column = 0; column <= j; column++)
            series->coefficients[row * series->columns + column] +=
                term * radial[row] * angular[column];
}

static Status keep_terms(const Projection along[2], const double *terms, double noise, bool coarse,
                         DoubleSeries *series, Arena *arena) {
    const int rows = along[ALONG_X].terms;
    const double least = noise * sqrt(along[ALONG_X].nodes * along[ALONG_THETA].nodes);
    int kept[TABLE_MOST_COLUMNS] = {0};
    for (int j = 0; j < along[ALONG_THETA].terms; j++) {
        kept[j] = (coarse ? coarse_terms : terms_above)(terms + j * rows, rows, least);
        series->rows = kept[j] > series->rows ? kept[j] : series->rows;
        series->columns = kept[j] ? (j / LANES + 1) * LANES : series->columns;
    }
    series->coefficients = arena_reals(arena, (size_t)series->rows * (size_t)series->columns + 1);
    TRY(arena_status(arena));
    for (int j = 0; j < series->columns; j++)
        for (int i = 0; i < kept[j]; i++)
            add_term(along, i, j, terms[j * rows + i], series);
    return STATUS_OK;
}

static Status fit_series(Fitting *fitting, SliceTables *tables, Arena *arena) {
    fitting->samples = arena_reals(&fitting->arena, SERIES_COUNT * (size_t)fitting->nodes[ALONG_X] *
                                                        (size_t)fitting->nodes[ALONG_THETA]);
    TRY(arena_status(&fitting->arena));
    take_samples(fitting);
    for (int k = 0; k < SERIES_COUNT; k++) {
        const double noise =
            k == SERIES_PSI ? fitting->hole.scalar_noise : fitting->hole.metric_noise;
        Projection along[2];
        double *terms = NULL;
        TRY(project(fitting, k, along));
        TRY(find_terms(fitting, k, along, &terms));
        for (int coarse = 0; coarse < 2; coarse++) {
            SliceTable *table = coarse ? &tables->coarse : &tables->fine;
            TRY(keep_terms(along, terms, noise, coarse, &table->series[k], arena));
            table->most_rows = (int)fmax(table->most_rows, table->series[k].rows);
            table->most_columns = (int)fmax(table->most_columns, table->series[k].columns);
        }
    }
    return STATUS_OK;
}

static Status choose_shape(Fitting *fitting) {
    const Series *series = &fitting->hole.state.series;
    const AxisSpec *along = series->grid.along;
    Surfaces far;
    surfaces_at_infinity(&fitting->metric, &far);
    if (!(far.mass > 0 && isfinite(far.mass) && isfinite(far.angular_momentum)))
        return FAIL(STATUS_BAD_INPUT, "the hole has no finite positive mass");
    const bool massive =
        physics_is_massive(fitting->metric.physics, &fitting->metric.parameters, 0);
    const double longer = massive ? MASSIVE_STRETCH : 1;
    fitting->shape = (SliceTable){.a = far.angular_momentum / (far.mass * far.mass),
                                  .rho_h = 1 / far.mass,
                                  .radial_stretch = longer * along[ALONG_X].stretch / far.mass,
                                  .angular_stretch = along[ALONG_THETA].stretch};
    fitting->terms[ALONG_X] = (int)fmin(series->nx + EXTRA_ROWS, TABLE_MOST_ROWS);
    fitting->terms[ALONG_THETA] =
        series->ntheta == 1 ? 1 : (int)fmin(series->ntheta + EXTRA_COLUMNS, TABLE_MOST_COLUMNS);
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        fitting->nodes[d] = 3 * fitting->terms[d] / 2;
    return STATUS_OK;
}

static Status fit(const Solution *solution, Fitting *fitting, SliceTables *tables, Arena *arena) {
    TRY(polish(solution, &fitting->hole, &fitting->arena));
    fitting->metric = state_metric(&fitting->hole.state, &solution->physics);
    TRY(choose_shape(fitting));
    const bool kerr = polish_is_kerr(&fitting->hole.state);
    if (kerr)
        fitting->shape.rho_h = sqrt((1 - fitting->shape.a) * (1 + fitting->shape.a)) / 2;
    *tables = (SliceTables){fitting->shape, fitting->shape};
    return kerr ? STATUS_OK : fit_series(fitting, tables, arena);
}

Status table_fit(const Solution *solution, SliceTables *tables, Arena *arena) {
    Fitting fitting = {0};
    const Status status = fit(solution, &fitting, tables, arena);
    arena_free(&fitting.arena);
    return status;
}
