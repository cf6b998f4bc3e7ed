/* Bonnet's black holes for other programs: open a file, evaluate the metric, close it.
 *
 * The coordinates are (t, rho, theta, phi), numbered 0 to 3, and the metric is
 *
 *   ds^2 = -f dt^2 + (m/f)(drho^2 + rho^2 dtheta^2)
 *          + (l/f) rho^2 sin^2(theta) (dphi - (omega/rho) dt)^2.
 *
 * G = c = 1, and the unit of length puts the horizon at rho = 1.
 *
 * Any thread may call any function. None prints, exits or aborts.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef BONNET_H
#define BONNET_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bonnet_hole bonnet_hole;

/* Reads a solution, a perturbative file or a fit into memory. `alpha` points to the coupling
 * strength for a perturbative file, and is NULL for any other. A failure returns NULL and leaves
 * one line in `error`, unless that is NULL. */
bonnet_hole *bonnet_open(const char *path, const double *alpha, char *error, size_t error_size);

/* Sets g[mu][nu] and, unless dg is NULL, dg[a][mu][nu], its derivative by coordinate a. It takes
 * any rho >= 1 and any theta, and allocates nothing. It returns 0, or else -1 with NaN in every
 * entry: inside the horizon, or where the metric is not finite or has lost its signature. */
int bonnet_metric(const bonnet_hole *hole, double rho, double theta, double g[4][4],
                  double dg[4][4][4]);

/* M, and J/M^2 with its sign. */
double bonnet_mass(const bonnet_hole *hole);
double bonnet_spin(const bonnet_hole *hole);

/* Call it once no thread uses the hole. NULL is allowed. */
void bonnet_close(bonnet_hole *hole);

#ifdef __cplusplus
}
#endif

#endif
