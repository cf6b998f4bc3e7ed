#include "atlas/fit/fit.h"

#include "atlas/fit/edge.h"
#include "atlas/fit/fields_fit.h"
#include "atlas/fit/metric_miss.h"
#include "atlas/fit/modes_fit.h"
#include "atlas/fit/observables_fit.h"
#include "atlas/fit/tuning.h"

#include <string.h>

typedef struct {
    const Request *request;
    SolveLookup lookup;
    Atlas *atlas;
} Fit;

static Status check_coupling(const Physics *physics) {
    double F[COUPLING_DERIVATIVES];
    physics_coupling(physics, 0, F);
    /* A formula such as cos(psi + pi) leaves a slope that is only rounding. */
    if (fabs(F[1]) > LEAST_SLOPE * fmax(fabs(F[2]), fabs(F[3])))
        return STATUS_OK;
    return FAIL(
        STATUS_BAD_INPUT,
        "an atlas needs a coupling with F'(0) != 0, and %.200s has F'(0) = 0: Kerr then "
        "solves the theory at every alpha, and hairy holes branch off at a threshold, so no "
        "one smooth family fills the plane. Use a study for those",
        physics->function->formula.text);
}

static Status fit_metric(Atlas *atlas, Attempt *attempt, const Sample *const *samples,
                         double tolerance) {
    const Lattice *lattice = &attempt->lattice;
    TRY(fields_fit(lattice, samples, NEGLIGIBLE_SHARE * tolerance, &atlas->fields, attempt->arena));
    TRY(attempt_evidence(attempt, tolerance, &atlas->metric_evidence));
    atlas->metric_error = atlas->derivative_error = 0;
    for (size_t index = lattice->n_nodes; index < lattice->count; index++) {
        const double own = samples[index]->error;
        MetricMiss miss;
        TRY(metric_miss(atlas, lattice->places[index], samples[index], &miss));
        atlas->metric_error = fmax(atlas->metric_error, MISS_SAFETY * miss.metric + own);
        atlas->derivative_error =
            fmax(atlas->derivative_error, MISS_SAFETY * miss.derivatives + own);
        attempt_judge(attempt, &atlas->metric_evidence, index, "the metric", miss.metric, own);
    }
    return STATUS_OK;
}

static Status fit_holes(void *context, Attempt *attempt) {
    const Fit *fit = context;
    const Lattice *lattice = &attempt->lattice;
    const Sample **samples = arena_alloc(attempt->arena, lattice->count, sizeof(const Sample *));
    TRY(arena_status(attempt->arena));
    Status outcome = STATUS_OK;
    for (size_t index = 0; index < lattice->count; index++)
        TRY(defer_pending(
            fit->lookup.hole(fit->lookup.context, lattice->places[index], &samples[index]),
            &outcome));
    TRY(outcome);
    const double tolerance = fit->request->tolerance;
    fit->atlas->physics = *samples[0]->metric.physics;
    TRY(observables_fit(fit->atlas, attempt, samples, tolerance));
    return fit_metric(fit->atlas, attempt, samples,
                      fmin(METRIC_ALLOWANCE * tolerance, fmax(tolerance, METRIC_FLOOR)));
}

Status atlas_fit(const Request *request, SolveLookup lookup, Atlas *atlas) {
    *atlas = (Atlas){.domain = request->domain};
    memcpy(atlas->shared, request->shared, sizeof atlas->shared);
    TRY(check_coupling(&request->physics));
    TRY(edge_find(lookup, &atlas->domain, &atlas->notes));
    TRY(refine(&atlas->domain, request->most_order, fit_holes, &(Fit){request, lookup, atlas},
               &atlas->arena));
    Status outcome = STATUS_OK;
    for (const Label *label = request->modes; label < request->modes + request->n_modes; label++)
        if (!atlas_find_mode(atlas, *label)) {
            AtlasMode *mode = &atlas->modes[atlas->n_modes++];
            mode->label = *label;
            TRY(defer_pending(mode_fit(atlas, request, lookup, mode), &outcome));
        }
    return outcome;
}
