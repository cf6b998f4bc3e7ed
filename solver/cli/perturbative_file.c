#include "solver/cli/perturbative_file.h"

#include "core/io/series_file.h"
#include "core/io/solution_file.h"
#include "core/measure/surfaces.h"
#include "core/spacetime/kerr.h"
#include "core/spacetime/perturbation.h"

/* The coefficients themselves, laid out as a metric. */
static void coefficients_at(const void *self, double x, double theta, Jet barred[MAX_FIELDS]) {
    const Perturbation *perturbation = self;
    Jet kerr[MAX_FIELDS];
    const Metric background = kerr_metric(&perturbation->kerr_spin);
    metric_barred(&background, x, theta, kerr);
    series_at(perturbation->leading, x, theta, barred);
    for (int k = FIELD_F; k <= FIELD_L; k++)
        barred[k] = jet_mul(barred[k], kerr[k]);
    barred[FIELD_OMEGA] = jet_mul(barred[FIELD_OMEGA], metric_omega_factor(x));
}

void perturbative_write(H5File *file, const Perturbative *result) {
    const Solution *solution = &result->solution;
    const Series *leading = &solution->best.series;
    const Perturbation perturbation = {result->kerr_spin, 1, leading, NULL};
    const Metric coefficients = {
        coefficients_at, &perturbation, &solution->physics, {1}, leading->ntheta};
    solution_write_fields(file, "coefficients", &coefficients, leading);
    Surfaces slopes;
    if (file->status != STATUS_OK)
        return;
    surfaces_at_infinity(&coefficients, &slopes);
    h5_put_real(file, "coefficients/scalar_charge_1", slopes.charge[0]);
    h5_put_real(file, "coefficients/mass_2", slopes.mass);
    h5_put_real(file, "coefficients/angular_momentum_2", slopes.angular_momentum);
    h5_put_real(file, "parameters/kerr_spin", result->kerr_spin);
    series_write(file, "accuracy/next_order", &result->next_order);
}
