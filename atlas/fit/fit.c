#include "atlas/fit/fit.h"

#include "atlas/fit/advice.h"
#include "atlas/fit/edge.h"
#include "atlas/fit/fields_fit.h"
#include "atlas/fit/metric_miss.h"
#include "atlas/fit/modes_fit.h"
#include "atlas/fit/observables_fit.h"
#include "atlas/fit/tuning.h"
#include "core/base/text.h"

#include <string.h>

typedef struct {
    const Request *request;
    SolveLookup lookup;
    Atlas *atlas;
    const ObservableTable *table; /* of the holes, once there are any */
    bool jumps[ORBIT_PLACES];
    Place mode_jump; /* alpha_m2 is 0 unless the fit failed there */
    Label jumping;
} Fit;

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

static Status need_hole(void *context, Place place) {
    const Fit *fit = context;
    const Sample *sample = NULL;
    return fit->lookup.hole(fit->lookup.context, place, &sample);
}

static Status fit_holes(void *context, Attempt *attempt) {
    Fit *fit = context;
    const Lattice *lattice = &attempt->lattice;
    const Sample **samples = arena_alloc(attempt->arena, lattice->count, sizeof(const Sample *));
    TRY(arena_status(attempt->arena));
    for (size_t index = 0; index < lattice->count; index++)
        TRY(fit->lookup.hole(fit->lookup.context, lattice->places[index], &samples[index]));
    const double tolerance = fit->request->tolerance;
    fit->atlas->physics = *samples[0]->metric.physics;
    fit->table = &samples[0]->table;
    TRY(observables_fit(fit->atlas, attempt, samples, fit->jumps, tolerance));
    return fit_metric(fit->atlas, attempt, samples,
                      fmin(METRIC_ALLOWANCE * tolerance, fmax(tolerance, METRIC_FLOOR)));
}

/* The outermost such orbit can give way to another, as the ISCO of a scalarized hole does. */
static bool leave_out_orbit(void *context, const char *what) {
    Fit *fit = context;
    for (const Observable *row = fit->table->row; row < fit->table->row + fit->table->count; row++)
        if (row->orbit != NO_ORBIT && !strcmp(row->name, what)) {
            const bool isco = row->orbit == ISCO_PROGRADE || row->orbit == ISCO_RETROGRADE;
            notes_add(&fit->atlas->notes,
                      "There are no numbers of the %s, which does not move smoothly across the "
                      "domain.",
                      isco ? "ISCO" : "light ring");
            return fit->jumps[row->orbit] = true;
        }
    return false;
}

static Status need_all(void *context, Place place) {
    const Fit *fit = context;
    const Atlas *atlas = fit->atlas;
    Status outcome = STATUS_OK;
    TRY(need_hole(context, place));
    for (const AtlasMode *mode = atlas->modes; mode < atlas->modes + atlas->n_modes; mode++) {
        Frequency found[2];
        TRY(defer_pending(mode_look_up(fit->lookup, &atlas->domain, place, mode->label, found),
                          &outcome));
    }
    return outcome;
}

/* Every mode on the coarsest lattice, so that a domain that cannot work fails before any order is
 * raised, and the domain that is advised suits them all. */
static Status survey(Fit *fit) {
    Atlas *atlas = fit->atlas;
    Lattice lattice;
    TRY(refine_first_lattice(&atlas->domain, &lattice, &atlas->arena));
    return gather(&lattice, &atlas->domain, need_all, fit, &atlas->arena);
}

static void finish_onset(Atlas *atlas) {
    observables_add_onset_error(atlas);
    notes_add(&atlas->notes,
              "The onset is known to %.0e in alpha_m2. The scalar field grows as a root there, so "
              "its stated errors are those right at the onset, and it is better elsewhere.",
              text_rounded_up(atlas->domain.onset_error, 1));
}

/* One at a time and the highest overtones first, since those are the likeliest to jump, and all
 * that was solved by then is lost. */
static Status fit_modes(Fit *fit) {
    Atlas *atlas = fit->atlas;
    int highest = 0;
    for (int k = 0; k < atlas->n_modes; k++)
        highest = atlas->modes[k].label.n > highest ? atlas->modes[k].label.n : highest;
    for (int n = highest; n >= 0; n--)
        for (AtlasMode *mode = atlas->modes; mode < atlas->modes + atlas->n_modes; mode++)
            if (mode->label.n == n) {
                fit->jumping = mode->label;
                TRY(mode_fit(atlas, fit->request, fit->lookup, mode, &fit->mode_jump));
            }
    return STATUS_OK;
}

static Status fit_up_to(Fit *fit, double cap) {
    const Request *request = fit->request;
    Atlas *atlas = fit->atlas;
    *atlas = (Atlas){.domain = request->domain};
    atlas->domain.most.alpha_m2 = cap;
    memcpy(atlas->shared, request->shared, sizeof atlas->shared);
    for (const Label *label = request->modes; label < request->modes + request->n_modes; label++)
        if (!atlas_find_mode(atlas, *label))
            atlas->modes[atlas->n_modes++].label = *label;
    TRY(edge_find(request, fit->lookup, &atlas->domain, &atlas->notes));
    TRY(survey(fit));
    TRY(fit_modes(fit));
    TRY(refine(atlas, request->most_order,
               (Fitter){need_hole, fit_holes, leave_out_orbit, fit, NULL}));
    if (request->scalarizes)
        finish_onset(atlas);
    return STATUS_OK;
}

static double cap_below(const Domain *domain, Place jump) {
    const double onset = domain_onset(domain, jump.spin);
    const double height = fmin(jump.alpha_m2, domain->most.alpha_m2) - onset;
    return advice_rounded(onset + SHARE_BELOW_JUMP * height, floor);
}

/* Where two modes meet, at an exceptional point, a label jumps along a line from there to stronger
 * coupling. No series can cross that, so the atlas ends below it. */
Status atlas_fit(const Request *request, SolveLookup lookup, Atlas *atlas) {
    Fit fit = {request, lookup, .atlas = atlas}, lowered = fit;
    Status status = fit_up_to(&fit, request->domain.most.alpha_m2);
    for (int k = 0; k < MOST_LOWERINGS && fit.mode_jump.alpha_m2 > 0; k++) {
        const double cap = cap_below(&atlas->domain, fit.mode_jump);
        lowered = fit;
        fit = (Fit){request, lookup, .atlas = atlas};
        arena_free(&atlas->arena);
        status = fit_up_to(&fit, cap);
    }
    if (lowered.mode_jump.alpha_m2 > 0)
        notes_add(
            &atlas->notes,
            "It ends at alpha_m2 = %g, and not %g as asked. The mode %s is not smooth near "
            "alpha_m2 = %.3g, spin = %.2f, as where two modes meet. An atlas without that mode "
            "or those spins may reach further.",
            atlas->domain.most.alpha_m2, request->domain.most.alpha_m2,
            LABEL_TEXT(lowered.jumping, ','), lowered.mode_jump.alpha_m2, lowered.mode_jump.spin);
    return status;
}
