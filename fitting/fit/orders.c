/* Legendre polynomials are orthogonal on the fitted angles, so the least-squares problem splits
 * exactly into one radial problem for each P_2j, and Ceres solves those. */
#include "fitting/fit/orders.h"

#include "fitting/fit/least_squares.h"

/* Monomials of high degree can cancel one another almost exactly. Damping picks the small
 * coefficients among equally good ones, and so keeps rounding out of the sum. */
static const double DAMPING = 1e-12;

/* The residual has saturated after PATIENCE steps that fail to cut it to GAIN of the best.
 * Steps with few terms do not count, since convergence may not have set in. */
static const double GAIN = 0.7;
enum { PATIENCE = 3, FEW_TERMS = 12 };

/* For peaks of the residual that lie between the checked points. */
static const double MARGIN = 1.5;

typedef struct {
    int rows, modes;
    double *design;                 /* [x][MODEL_MAX_RADIAL], weighted */
    double *data;                   /* [j][x], weighted */
    double size[MODEL_MAX_ANGULAR]; /* the largest of each mode's data */
} RadialProblems;

static Status project(const Samples *samples, int field, RadialProblems *problems, Arena *arena) {
    const int rows = samples->nx, modes = samples->ntheta;
    *problems = (RadialProblems){.rows = rows,
                                 .modes = modes,
                                 .design = arena_reals(arena, (size_t)rows * MODEL_MAX_RADIAL),
                                 .data = arena_reals(arena, (size_t)rows * (size_t)modes)};
    TRY(arena_status(arena));
    for (int r = 0; r < rows; r++) {
        const double weight = samples_weight(field, samples->x[r]);
        const double prefactor = model_prefactor(field, samples->x[r]).u;
        for (int i = 0; i < MODEL_MAX_RADIAL; i++)
            problems->design[r * MODEL_MAX_RADIAL + i] =
                weight * prefactor * samples->radial[r].d[0][i];
        for (int j = 0; j < modes; j++) {
            double mean = 0;
            for (int t = 0; t < modes; t++)
                mean += samples->theta_weight[t] * samples->angular[t].d[0][j] *
                        samples->difference[field][r * modes + t];
            problems->data[j * rows + r] = weight * (4 * j + 1) * mean;
            problems->size[j] = fmax(problems->size[j], fabs(problems->data[j * rows + r]));
        }
    }
    return STATUS_OK;
}

static Status solve(const RadialProblems *problems, Expansion *trial) {
    for (int j = 0; j < trial->n_angular; j++) {
        double profile[MODEL_MAX_RADIAL];
        TRY(least_squares(problems->design, MODEL_MAX_RADIAL, problems->rows, trial->n_radial,
                          problems->data + j * problems->rows, DAMPING, profile));
        for (int i = 0; i < trial->n_radial; i++)
            trial->coefficients[i * trial->n_angular + j] = profile[i];
    }
    return STATUS_OK;
}

/* Whether one of the next few modes is a noticeable part of the residual. */
static bool needs_mode(const RadialProblems *problems, int next, double residual) {
    for (int j = next; j < next + 3 && j < problems->modes; j++)
        if (problems->size[j] > 0.02 * residual)
            return true;
    return false;
}

/* False if neither order can go higher. */
static bool raise_orders(const OrderSearch *search, const RadialProblems *problems, double residual,
                         Expansion *trial) {
    const Expansion before = *trial;
    trial->n_radial += 2 + 2 * (trial->n_radial / 12);
    if (trial->n_radial > search->most_radial)
        trial->n_radial = search->most_radial;
    const int most_angular = trial->n_angular + 2 + trial->n_angular / 4;
    while (trial->n_angular < most_angular && needs_mode(problems, trial->n_angular, residual))
        trial->n_angular++;
    return trial->n_radial > before.n_radial || trial->n_angular > before.n_angular;
}

static void record(const Expansion *trial, OrderHistory *history) {
    history->degree_x[history->steps] = trial->n_radial - 1;
    history->degree_theta[history->steps] = 2 * (trial->n_angular - 1);
    history->residual[history->steps++] = trial->residual;
}

/* `best` takes the trial's place and gives up its storage. */
static void keep(Expansion *trial, Expansion *best) {
    double *spare = best->coefficients;
    *best = *trial;
    trial->coefficients = spare;
}

/* While the tolerance is missed, the field's error decides. After that the weighted residual does,
 * since the observables follow it. */
static bool improves(const Expansion *trial, double weighted, const Expansion *best,
                     double best_weighted, double tolerance) {
    if (best->error > tolerance)
        return trial->error <= fmax(tolerance, GAIN * best->error);
    return trial->error <= tolerance && weighted < GAIN * best_weighted;
}

Status orders_search(const OrderSearch *search, int field, Model *model, Arena *arena) {
    const size_t most = (size_t)search->most_radial * (size_t)search->fitted.ntheta;
    Expansion *best = &model->field[field];
    *best = (Expansion){1, 1, arena_reals(arena, most), INFINITY, INFINITY};
    Expansion trial = {1, 1, arena_reals(arena, most), INFINITY, INFINITY};
    RadialProblems problems;
    TRY(project(&search->fitted, field, &problems, arena));
    double best_weighted = INFINITY;
    for (int step = 0, idle = 0; step < MODEL_MAX_STEPS && idle < PATIENCE; step++) {
        TRY(solve(&problems, &trial));
        const Misfit misfit = samples_misfit(&search->checked, field, &trial);
        trial.residual = misfit.field;
        trial.error = MARGIN * misfit.field + misfit.rounding;
        record(&trial, &model->history[field]);
        idle += trial.n_radial > FEW_TERMS;
        if (improves(&trial, misfit.weighted, best, best_weighted, model->tolerance)) {
            keep(&trial, best);
            best_weighted = misfit.weighted;
            idle = 0;
        }
        if (best_weighted <= search->enough ||
            !raise_orders(search, &problems, misfit.weighted, &trial))
            break;
    }
    return STATUS_OK;
}
