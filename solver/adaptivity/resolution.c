#include "solver/adaptivity/resolution.h"

#include "core/spacetime/kerr.h"
#include "solver/adaptivity/tuning.h"

#include <string.h>

/* A field's error counts against this size. */
static double field_scale(const Series *series, int field) {
    const double *values = series->values + (size_t)field * series_points(series);
    double scale = field == FIELD_OMEGA ? OMEGA_SCALE : 1;
    for (size_t p = 0; p < series_points(series); p++)
        scale = fmax(scale, fabs(values[p]));
    return scale;
}

/* size[k] is the largest coefficient of degree k or more. */
static void envelope(const Series *series, Direction direction, double *size) {
    const int n = direction == ALONG_X ? series->nx : series->ntheta;
    for (int k = 0; k < n; k++)
        size[k] = COEFFICIENT_NOISE;
    const double *coefficient = series->coefficients;
    for (int field = 0; field < series->n_fields; field++) {
        const double weight = 1 / field_scale(series, field);
        for (int i = 0; i < series->nx; i++)
            for (int j = 0; j < series->ntheta; j++) {
                const double found = weight * fabs(*coefficient++);
                double *entry = &size[direction == ALONG_X ? i : j];
                *entry = found > *entry ? found : *entry;
            }
    }
    for (int k = n - 2; k >= 0; k--)
        size[k] = fmax(size[k], size[k + 1]);
}

typedef struct {
    double last;  /* at degree n − 1, where a single coefficient could be small by chance */
    double rate;  /* of decay, per degree */
    double upper; /* the sum over the upper degrees */
    double size[AXIS_MAX_NODES];
} Spectrum;

static void measure(const Series *series, Direction direction, Spectrum *spectrum) {
    const int n = series->grid.along[direction].n, from = (n - 1) / 3, to = n > 3 ? n - 2 : n - 1;
    double *size = spectrum->size;
    envelope(series, direction, size);
    spectrum->rate = fmax(LEAST_DECAY_RATE, log(size[from] / size[to]) / (to - from));
    spectrum->last = fmax(size[n - 1], size[to] * exp(-spectrum->rate * (n - 1 - to)));
    spectrum->upper = 0;
    for (int k = 2 * (n - 1) / 3; k < n; k++)
        spectrum->upper += size[k];
}

double resolution_tail(const Series *series, Direction direction) {
    if (series->grid.along[direction].n == 1)
        return 0;
    Spectrum spectrum;
    measure(series, direction, &spectrum);
    return spectrum.last;
}

double resolution_largest_tail(const Series *series) {
    return fmax(resolution_tail(series, ALONG_X), resolution_tail(series, ALONG_THETA));
}

bool resolution_has_plateau(const Series *series, Direction direction) {
    const int n = series->grid.along[direction].n, last = n - 2, knee = 2 * last / 3;
    if (n < PLATEAU_FEWEST_NODES)
        return false;
    double size[AXIS_MAX_NODES];
    envelope(series, direction, size);
    return log(size[knee] / size[last]) / (last - knee) <
           PLATEAU_RATE_RATIO * log(size[0] / size[knee]) / knee;
}

int resolution_extra_nodes(const Series *series, Direction direction, double gain) {
    Spectrum spectrum;
    measure(series, direction, &spectrum);
    return (int)ceil(log(gain) / spectrum.rate);
}

static Status measure_stretched(const Series *series, Direction direction, double stretch,
                                Spectrum *spectrum) {
    Arena arena = {0};
    Series moved;
    Grid grid = series->grid;
    grid.along[direction].stretch = stretch;
    Status status = series_init(&moved, grid, series->n_fields, &arena);
    if (status == STATUS_OK)
        status = series_interpolate(series, &moved);
    if (status == STATUS_OK)
        measure(&moved, direction, spectrum);
    arena_free(&arena);
    return status;
}

/* Climbs downhill from the present stretch, and leaves the spectrum that goes with the result. */
static Status best_stretch(const Series *series, Direction direction, double *stretch,
                           Spectrum *best) {
    const double start = *stretch = series->grid.along[direction].stretch;
    measure(series, direction, best);
    for (int sign = -1; sign <= 1 && *stretch == start; sign += 2)
        for (int k = 1; k <= MOST_STRETCH_STEPS && best->upper > SETTLED_COEFFICIENTS; k++) {
            const double candidate = start * pow(STRETCH_STEP[direction], sign * k);
            Spectrum trial;
            TRY(measure_stretched(series, direction, candidate, &trial));
            if (!(trial.upper < STRETCH_GAIN * best->upper))
                break;
            *best = trial;
            *stretch = candidate;
        }
    return STATUS_OK;
}

static int nodes_for(const Spectrum *spectrum, int n, double tail) {
    if (spectrum->last > tail)
        return n + (int)fmin(n, ceil(log(spectrum->last / tail) / spectrum->rate));
    while (n > 2 && spectrum->size[n - 2] <= tail)
        n--;
    return n;
}

Status resolution_choose(const Series *series, double tail, Grid *grid) {
    *grid = series->grid;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        AxisSpec *spec = &grid->along[d];
        if (spec->n == 1)
            continue;
        Spectrum spectrum;
        TRY(best_stretch(series, d, &spec->stretch, &spectrum));
        const int n = nodes_for(&spectrum, spec->n, tail);
        spec->n = n > FEWEST_NODES[d] ? n : FEWEST_NODES[d];
    }
    return STATUS_OK;
}

Status resolution_refine(const Series *series, double tail, Grid *grid) {
    TRY(resolution_choose(series, tail, grid));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        if (grid->along[d].n < series->grid.along[d].n)
            grid->along[d].n = series->grid.along[d].n;
    if (!resolution_affordable(*grid))
        *grid = series->grid;
    return STATUS_OK;
}

Status resolution_stretch(const Series *series, Grid *grid) {
    Grid chosen;
    TRY(resolution_choose(series, 1, &chosen));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        grid->along[d].stretch = chosen.along[d].stretch;
    return STATUS_OK;
}

Grid resolution_first_grid(double spin) {
    const double root_mass = sqrt(kerr_mass(spin));
    const int ntheta = spin == 0 ? 1 : FIRST_NTHETA + (int)(FIRST_NTHETA_PER_SPIN * fabs(spin));
    const int nx = (int)fmin(FIRST_MOST_NX, FIRST_NX + FIRST_NX_PER_ROOT_MASS * root_mass);
    return (Grid){SCHEME_SPECTRAL,
                  {{.n = nx, .stretch = FIRST_STRETCH_PER_ROOT_MASS * root_mass},
                   {.n = ntheta, .stretch = 1}}};
}

Grid resolution_for_mass(Grid grid, double mu_m) {
    if (mu_m < LEAST_RESOLVED_MU_M || mu_m >= 1)
        return grid;
    AxisSpec *spec = &grid.along[ALONG_X];
    const double growth = fmin(1 / sqrt(mu_m), MOST_MASSIVE_STRETCH);
    spec->stretch *= growth;
    spec->n = (int)fmin(MOST_NODES[ALONG_X], spec->n * pow(growth, MASSIVE_NODES_POWER));
    return grid;
}

double resolution_unseen_mass(const State *state, const Physics *physics) {
    const Series *series = &state->series;
    const size_t outermost = (size_t)series->nx - 2;
    const double rho = 1 / (1 - series->axis[ALONG_X].nodes[outermost]);
    double shift = 0;
    for (int k = 0; k < MAX_MATTER; k++) {
        if (!physics_is_massive(physics, &state->parameters, k))
            continue;
        const double mu = state->parameters.value[physics->matter[k].mass];
        const size_t row = (size_t)(FIELD_MATTER + k) * (size_t)series->nx + outermost;
        if (mu * rho < SEEN_COMPTON_LENGTHS)
            shift = fmax(shift, mu * rho * fabs(series->values[row * (size_t)series->ntheta]));
    }
    return shift;
}

bool resolution_affordable(Grid grid) {
    const int nx = grid.along[ALONG_X].n, ntheta = grid.along[ALONG_THETA].n;
    const int slack = grid.scheme == SCHEME_UNIFORM ? UNIFORM_NODE_FACTOR : 1;
    return nx <= slack * MOST_NODES[ALONG_X] && ntheta <= slack * MOST_NODES[ALONG_THETA] &&
           nx * ntheta <= slack * slack * MOST_CHOSEN_POINTS;
}
