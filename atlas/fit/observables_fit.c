#include "atlas/fit/observables_fit.h"

#include "atlas/fit/tuning.h"
#include "core/measure/surfaces.h"

#include <stdio.h>
#include <string.h>

/* A series after the first, which is ρ_H's. */
typedef struct {
    AtlasObservable *observable;
    int index, partner; /* in a sample */
} Column;

typedef struct {
    Atlas *atlas;
    Attempt *attempt;
    size_t count;
    Column columns[1 + ATLAS_MOST_OBSERVABLES];
    Chart errors; /* of the nodes */
} Fit;

static bool all_have(const Sample *const *samples, size_t count, int index) {
    for (size_t i = 0; i < count; i++)
        if (isnan(samples[i]->values[index]))
            return false;
    return true;
}

/* One of its forms is the same for every hole, and the others are not smooth at Kerr. */
static bool is_shared_parameter(const Physics *physics, const char *name) {
    const Parameter *all = physics->parameter;
    for (const Parameter *own = all + STRENGTH + 1; own < all + physics->n_parameters; own++)
        if (!strcmp(name, own->name) || !strcmp(name, own->scaled) ||
            !strcmp(name, own->by_strength))
            return true;
    return false;
}

/* One that some hole lacks ends in a square root, which no series can follow. */
static void choose_observables(Fit *fit, const Sample *const *samples, const bool *jumps) {
    Atlas *atlas = fit->atlas;
    const ObservableTable *table = &samples[0]->table;
    const size_t holes = fit->attempt->lattice.count;
    atlas->n_observables = 0;
    for (int k = 0; k < table->count; k++) {
        const Observable *row = &table->row[k];
        const int partner = observable_opposite(table, k);
        if (is_shared_parameter(&atlas->physics, row->name) || jumps[row->orbit] ||
            jumps[table->row[partner].orbit])
            continue;
        if (!all_have(samples, holes, k) || !all_have(samples, holes, partner)) {
            notes_add(&atlas->notes,
                      "There is no %s, since some holes lack it in one sense or both.", row->name);
            continue;
        }
        AtlasObservable *observable = &atlas->observables[atlas->n_observables++];
        *observable = (AtlasObservable){.source = atlas_source(row->name),
                                        .dimension = row->dimension,
                                        .odd = row->parity == ODD_IN_SPIN};
        (void)snprintf(observable->name, sizeof observable->name, "%s", row->name);
        if (observable->source == SOURCE_SERIES) {
            observable->column = observable->backward_column = (int)fit->count;
            fit->columns[fit->count++] = (Column){observable, k, partner};
        }
    }
}

static void pair_columns(Fit *fit) {
    for (size_t k = 1; k < fit->count; k++)
        for (size_t other = 1; other < fit->count; other++)
            if (fit->columns[other].index == fit->columns[k].partner)
                fit->columns[k].observable->backward_column = (int)other;
}

/* Of Kerr's numbers, only the entropy feels the coupling. Its term is topological, and so is the
 * same at every spin. */
static Status find_bald_slope(Fit *fit, const Sample *kerr) {
    Metric coupled = kerr->metric;
    coupled.parameters.strength += kerr->mass * kerr->mass;
    Surfaces with, without;
    TRY(surfaces_measure(&coupled, &with));
    TRY(surfaces_measure(&kerr->metric, &without));
    for (size_t k = 1; k < fit->count; k++)
        if (!strcmp(fit->columns[k].observable->name, "entropy"))
            fit->columns[k].observable->bald_slope =
                (with.entropy - without.entropy) / (kerr->mass * kerr->mass);
    return STATUS_OK;
}

static void enter_node(Fit *fit, size_t node, const Sample *sample, bool mirrored) {
    const Lattice *lattice = &fit->attempt->lattice;
    double *values = lattice_slot(lattice, &fit->atlas->chart, node, mirrored);
    double *errors = lattice_slot(lattice, &fit->errors, node, mirrored);
    const double onset = domain_onset(&fit->atlas->domain, lattice->places[node].spin);
    const double below_onset = fmin(0, lattice->places[node].alpha_m2 - onset);
    values[0] = 1 / sample->mass;
    errors[0] = sample->error;
    fit->atlas->horizon_error = fmax(fit->atlas->horizon_error, errors[0]);
    for (size_t k = 1; k < fit->count; k++) {
        AtlasObservable *observable = fit->columns[k].observable;
        const bool backward = mirrored || lattice->places[node].spin < 0;
        const int index = backward ? fit->columns[k].partner : fit->columns[k].index;
        values[k] = mirrored && observable->odd ? -sample->values[index] : sample->values[index];
        values[k] -= observable->bald_slope * below_onset;
        errors[k] = sample->errors[index];
        observable->error = fmax(observable->error, sample->errors[fit->columns[k].index]);
        observable->error = fmax(observable->error, errors[k]);
    }
}

static void check(Fit *fit, size_t index, const Sample *sample) {
    Atlas *atlas = fit->atlas;
    const Place place = fit->attempt->lattice.places[index];
    const Place read = {place.alpha_m2, domain_series_spin(&atlas->domain, place.spin)};
    double fitted[ATLAS_MOST_OBSERVABLES], carried[1 + ATLAS_MOST_OBSERVABLES], horizon_radius = 0;
    atlas_sum_observables(atlas, place, fitted, &horizon_radius);
    lattice_carried_errors(&fit->errors, domain_to_square(&atlas->domain, read), carried);
    const double horizon_miss = fabs(horizon_radius * sample->mass - 1);
    atlas->horizon_error = fmax(atlas->horizon_error, MISS_SAFETY * horizon_miss + sample->error);
    for (size_t k = 1; k < fit->count; k++) {
        AtlasObservable *observable = fit->columns[k].observable;
        const double value = sample->values[fit->columns[k].index], size = fmax(1, fabs(value));
        const double error = sample->errors[fit->columns[k].index];
        const double miss = fabs(fitted[observable - atlas->observables] - value);
        const int column = read.spin < 0 ? observable->backward_column : observable->column;
        observable->error = fmax(observable->error, MISS_SAFETY * miss + error);
        attempt_judge(fit->attempt, &atlas->evidence, index, observable->name, miss / size,
                      (error + carried[column]) / size);
    }
}

/* A node that was not moved has Kerr. Failing that, the faintest hair will do. */
static size_t faintest_node(const Lattice *lattice) {
    size_t faintest = 0;
    for (size_t node = 1; node < lattice->n_nodes; node++)
        faintest = lattice->squares[node].s < lattice->squares[faintest].s ? node : faintest;
    return faintest;
}

/* Hair grows as the root of the height above the onset, so the onset's error costs far more than
 * its size, in a sliver that no check can probe. */
void observables_add_onset_error(Atlas *atlas) {
    const Domain *domain = &atlas->domain;
    double most[ATLAS_MOST_OBSERVABLES] = {0}, values[2][ATLAS_MOST_OBSERVABLES], radius = 0;
    for (int j = 0; j <= CURVE_SAMPLES; j++) {
        const double u = chebyshev_node(CURVE_SAMPLES, j), onset = curve_at(&domain->onset, u);
        for (int above = 0; above < 2; above++) {
            const Place place = {onset + above * domain->onset_error, domain_spin(domain, u)};
            atlas_sum_observables(atlas, place, values[above], &radius);
        }
        for (int k = 0; k < atlas->n_observables; k++)
            most[k] = fmax(most[k], fabs(values[1][k] - values[0][k]));
    }
    for (int k = 0; k < atlas->n_observables; k++)
        atlas->observables[k].error += atlas->observables[k].column > 0 ? most[k] : 0;
}

Status observables_fit(Atlas *atlas, Attempt *attempt, const Sample *const *samples,
                       const bool jumps[ORBIT_PLACES], double tolerance) {
    const Lattice *lattice = &attempt->lattice;
    Fit fit = {.atlas = atlas, .attempt = attempt, .count = 1};
    choose_observables(&fit, samples, jumps);
    if (atlas->domain.least_spin < 0 && !atlas->domain.mirrored)
        pair_columns(&fit);
    if (domain_has_onset(&atlas->domain))
        TRY(find_bald_slope(&fit, samples[faintest_node(lattice)]));
    atlas->horizon_error = 0;
    TRY(lattice_chart(lattice, fit.count, &atlas->chart, attempt->arena));
    TRY(lattice_chart(lattice, fit.count, &fit.errors, attempt->arena));
    TRY(attempt_evidence(attempt, tolerance, &atlas->evidence));
    for (size_t node = 0; node < lattice->n_nodes; node++)
        for (int mirrored = lattice->images - 1; mirrored >= 0; mirrored--)
            enter_node(&fit, node, samples[node], mirrored);
    lattice_transform(lattice, &atlas->chart);
    for (size_t index = lattice->n_nodes; index < lattice->count; index++)
        check(&fit, index, samples[index]);
    return STATUS_OK;
}
