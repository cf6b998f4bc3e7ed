#include "atlas/fit/modes_fit.h"

#include "atlas/fit/refine.h"
#include "atlas/fit/tuning.h"

#include <stdio.h>

typedef struct {
    const Domain *domain;
    SolveLookup lookup;
    double tolerance;
    AtlasMode *mode;
    Frequency (*found)[2]; /* at each place, and at its mirror image */
    Chart errors;          /* of the nodes */
} Fit;

/* The mirror image of a hole has the mode that the hole itself has at the opposite m. */
Status mode_look_up(SolveLookup lookup, const Domain *domain, Place place, Label label,
                    Frequency found[2]) {
    Status outcome = STATUS_OK;
    TRY(defer_pending(lookup.mode(lookup.context, place, label, &found[0]), &outcome));
    if (!domain->mirrored)
        return outcome;
    label.m = place.spin != 0 ? -label.m : label.m;
    const Status status = lookup.mode(lookup.context, place, label, &found[1]);
    if (status == STATUS_FAILED && outcome == STATUS_OK)
        return FAIL(status, "%.700s (with a range of spins, an atlas needs no opposite m)",
                    status_message());
    return outcome == STATUS_OK || status == STATUS_BAD_INPUT ? status : outcome;
}

static Status need_mode(void *context, Place place) {
    const Fit *fit = context;
    Frequency found[2];
    return mode_look_up(fit->lookup, fit->domain, place, fit->mode->label, found);
}

static void enter_node(Fit *fit, const Lattice *lattice, size_t node, bool mirrored) {
    const Frequency found = fit->found[node][mirrored];
    double *parts = lattice_slot(lattice, &fit->mode->chart, node, mirrored);
    parts[0] = creal(found.value);
    parts[1] = cimag(found.value);
    *lattice_slot(lattice, &fit->errors, node, mirrored) = found.error;
    fit->mode->error = fmax(fit->mode->error, found.error);
}

static void check(Fit *fit, Attempt *attempt, size_t index, bool mirrored) {
    AtlasMode *mode = fit->mode;
    const Frequency found = fit->found[index][mirrored];
    Square square = attempt->lattice.squares[index];
    square.u = mirrored ? -square.u : square.u;
    double parts[2], carried = 0;
    chart_at(&mode->chart, square, parts);
    lattice_carried_errors(&fit->errors, square, &carried);
    const double miss = cabs(parts[0] + I * parts[1] - found.value);
    mode->error = fmax(mode->error, MISS_SAFETY * miss + found.error);
    Label label = mode->label;
    label.m = mirrored ? -label.m : label.m;
    char what[2 * NAME_SIZE];
    (void)snprintf(what, sizeof what, "the mode %s", LABEL_TEXT(label, ','));
    attempt_judge(attempt, &mode->evidence, index, what, miss, found.error + carried);
}

static Status attempt_fit(void *context, Attempt *attempt) {
    Fit *fit = context;
    const Lattice *lattice = &attempt->lattice;
    fit->found = arena_alloc(attempt->arena, lattice->count, sizeof *fit->found);
    TRY(lattice_chart(lattice, 2, &fit->mode->chart, attempt->arena));
    TRY(lattice_chart(lattice, 1, &fit->errors, attempt->arena));
    TRY(attempt_evidence(attempt, fit->tolerance, &fit->mode->evidence));
    for (size_t k = 0; k < lattice->count; k++)
        TRY(mode_look_up(fit->lookup, fit->domain, lattice->places[k], fit->mode->label,
                         fit->found[k]));
    fit->mode->error = 0;
    for (size_t node = 0; node < lattice->n_nodes; node++)
        for (int mirrored = lattice->images - 1; mirrored >= 0; mirrored--)
            enter_node(fit, lattice, node, mirrored);
    lattice_transform(lattice, &fit->mode->chart);
    for (size_t index = lattice->n_nodes; index < lattice->count; index++)
        for (int mirrored = 0; mirrored < lattice->images; mirrored++)
            check(fit, attempt, index, mirrored);
    return STATUS_OK;
}

Status mode_fit(Atlas *atlas, const Request *request, SolveLookup lookup, AtlasMode *mode,
                Place *jump) {
    Fit fit = {.domain = &atlas->domain,
               .lookup = lookup,
               .tolerance = request->mode_tolerance,
               .mode = mode};
    return refine(atlas, request->most_order, (Fitter){need_mode, attempt_fit, NULL, &fit, jump});
}
