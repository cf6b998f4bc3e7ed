#include "core/spacetime/perturbation.h"

#include "core/spacetime/kerr.h"

/* One order: `metric_factor` times its metric terms, and `matter_factor` times its ψ. */
static void add_order(const Series *series, double metric_factor, double matter_factor, double x,
                      double theta, Jet sum[MAX_FIELDS]) {
    Jet terms[MAX_FIELDS];
    series_at(series, x, theta, terms);
    for (int k = 0; k < series->n_fields; k++)
        sum[k] =
            jet_add(sum[k], jet_scale(k < FIELD_MATTER ? metric_factor : matter_factor, terms[k]));
}

void perturbation_unknowns(const Perturbation *perturbation, double x, double theta,
                           Jet unknowns[MAX_FIELDS]) {
    const double alpha = perturbation->alpha;
    for (int k = FIELD_MATTER; k < MAX_FIELDS; k++)
        unknowns[k] = (Jet){0};
    kerr_unknowns(perturbation->kerr_spin, x, theta, unknowns);
    add_order(perturbation->leading, alpha * alpha, alpha, x, theta, unknowns);
    if (perturbation->next)
        add_order(perturbation->next, pow(alpha, 4), pow(alpha, 3), x, theta, unknowns);
}

static void evaluate(const void *self, double x, double theta, Jet barred[MAX_FIELDS]) {
    const Perturbation *perturbation = self;
    if (perturbation->next) {
        perturbation_unknowns(perturbation, x, theta, barred);
        metric_barred_from_unknowns(x, barred);
        return;
    }
    /* Exactly quadratic in α, as the published closed forms are. */
    const double alpha = perturbation->alpha;
    Jet change[MAX_FIELDS] = {0};
    add_order(perturbation->leading, alpha * alpha, alpha, x, theta, change);
    kerr_unknowns(perturbation->kerr_spin, x, theta, barred);
    for (int k = FIELD_OMEGA; k < MAX_FIELDS; k++)
        barred[k] = jet_add(barred[k], change[k]);
    metric_barred_from_unknowns(x, barred);
    for (int k = FIELD_F; k <= FIELD_L; k++)
        barred[k] = jet_mul(barred[k], jet_affine(1, change[k], 1));
}

Metric perturbation_metric(const Perturbation *perturbation, const Physics *physics) {
    const int modes = perturbation->leading->ntheta;
    return (Metric){evaluate, perturbation, physics, {perturbation->alpha}, modes};
}
