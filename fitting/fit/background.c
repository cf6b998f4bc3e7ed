#include "fitting/fit/background.h"

#include "core/spacetime/kerr.h"

static const double HIGHEST_SPIN = 1 - 1e-9;

static double fast_branch(double omega_h) {
    double low = kerr_peak_spin(), high = HIGHEST_SPIN;
    for (int i = 0; i < 60; i++) {
        const double middle = (low + high) / 2;
        *(kerr_omega_h(middle) > omega_h ? &low : &high) = middle;
    }
    return low;
}

double background_spin(double omega_h, double spin) {
    if (omega_h == 0)
        return 0;
    const double slow = kerr_spin_from_omega_h(fabs(omega_h)), fast = fast_branch(fabs(omega_h));
    /* Past the peak, `slow` is NaN and `fast` is the peak's spin. */
    return copysign(fabs(spin) < (slow + fast) / 2 ? slow : fast, omega_h);
}
