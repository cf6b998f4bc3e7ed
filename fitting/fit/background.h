/* The Kerr hole that a fit corrects. */
#ifndef BONNET_BACKGROUND_H
#define BONNET_BACKGROUND_H

/* The spin of Kerr with this Ω_H at ρ_H = 1, on the branch nearer to `spin`, which is J/M² and may
 * pass 1. Where no Kerr hole turns so fast, it is the fastest. */
double background_spin(double omega_h, double spin);

#endif
