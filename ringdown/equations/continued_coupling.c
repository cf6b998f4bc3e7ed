#include "ringdown/equations/continued_coupling.h"

/* Terms below this share of the largest are rounding, which would grow off the real line. */
static const double ROUNDING = 1e-14;

static void set_range(ContinuedCoupling *coupling, const Series *unknowns) {
    double least = 0, most = 0;
    const size_t points =
        unknowns && unknowns->n_fields > FIELD_MATTER ? series_points(unknowns) : 0;
    for (size_t p = 0; p < points; p++) {
        least = fmin(least, unknowns->values[FIELD_MATTER * points + p]);
        most = fmax(most, unknowns->values[FIELD_MATTER * points + p]);
    }
    coupling->middle = (least + most) / 2;
    coupling->half_width = (most - least) / 2;
}

static int terms_above_rounding(const double coefficient[COUPLING_TERMS]) {
    double largest = 0;
    for (int i = 0; i < COUPLING_TERMS; i++)
        largest = fmax(largest, fabs(coefficient[i]));
    int terms = COUPLING_TERMS;
    while (terms > 1 && fabs(coefficient[terms - 1]) <= ROUNDING * largest)
        terms--;
    return terms;
}

void continued_coupling_init(ContinuedCoupling *coupling, const Formula *formula,
                             const Series *unknowns) {
    *coupling = (ContinuedCoupling){0};
    set_range(coupling, unknowns);
    for (int j = 0; j < COUPLING_TERMS; j++) {
        const double angle = M_PI * (j + 0.5) / COUPLING_TERMS;
        double F[COUPLING_DERIVATIVES];
        formula_evaluate(formula, coupling->middle + coupling->half_width * cos(angle), F);
        for (int i = 0; i < COUPLING_TERMS; i++)
            for (int k = 0; k < COUPLING_DERIVATIVES; k++)
                coupling->coefficient[k][i] += (i ? 2 : 1) * F[k] * cos(i * angle) / COUPLING_TERMS;
    }
    for (int k = 0; k < COUPLING_DERIVATIVES; k++)
        coupling->terms[k] = terms_above_rounding(coupling->coefficient[k]);
}

/* Clenshaw's recurrence. */
void continued_coupling_at(const ContinuedCoupling *coupling, Complex psi,
                           Complex F[COUPLING_DERIVATIVES]) {
    const Complex z =
        coupling->half_width > 0 ? (psi - coupling->middle) / coupling->half_width : 0;
    for (int k = 0; k < COUPLING_DERIVATIVES; k++) {
        Complex now = 0, before = 0;
        for (int i = coupling->terms[k] - 1; i > 0; i--) {
            const Complex next = coupling->coefficient[k][i] + 2 * z * now - before;
            before = now;
            now = next;
        }
        F[k] = coupling->coefficient[k][0] + z * now - before;
    }
}
