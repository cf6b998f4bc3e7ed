/* Bonnet's black holes for other programs: solve one, open its file or look it up in an atlas, then
 * read its numbers, evaluate its metric, and find its orbits and modes.
 *
 * The coordinates are (t, rho, theta, phi), numbered 0 to 3, and the metric is
 *
 *   ds^2 = -f dt^2 + (m/f)(drho^2 + rho^2 dtheta^2)
 *          + (l/f) rho^2 sin^2(theta) (dphi - (omega/rho) dt)^2.
 *
 * G = c = 1, and the unit of length puts the horizon at rho = 1. rho is the quasi-isotropic radius.
 * For Kerr, Boyer and Lindquist's is r = rho + M + 1/rho. Angles are in radians. Where a function
 * takes `units`, they are "horizon", as here, or "mass", for M = 1.
 *
 * Numbers go by their names, and theories and releases add to those. A function whose own name ends
 * in _name or _note takes an index from 0, and gives NULL past the end. Text lasts as long as what
 * it came from.
 *
 * Any thread may call any function. None prints, exits or aborts, or changes the host's error
 * handlers or its number of BLAS threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef BONNET_H
#define BONNET_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bonnet_hole bonnet_hole;
typedef struct bonnet_result bonnet_result; /* named numbers with errors, and notes on them */
typedef struct bonnet_family bonnet_family;
typedef struct bonnet_atlas bonnet_atlas;
typedef struct bonnet_slice bonnet_slice;

/* What a function that returns an int returns, unless it says otherwise. After a failure, what it
 * was to make is NULL and what it was to set is NaN. Later releases may add to these. */
enum {
    BONNET_OK = 0,
    BONNET_SYSTEM = 1, /* memory ran out, or a file could not be written */
    BONNET_BAD_INPUT = 2,
    BONNET_NO_SOLUTION = 3, /* there is no such black hole */
    BONNET_FAILED = 4,      /* the solver failed, and the hole may well exist */
    BONNET_CANCELLED = 5,
    BONNET_OUTSIDE = 6 /* the atlas does not cover that hole */
};

/* One line on the calling thread's latest failure. It lasts until that thread's next call. */
const char *bonnet_error(void);

/* The release, such as "1.2.0". */
const char *bonnet_version(void);

/* ---- Getting and keeping a hole ---- */

/* Solves the full field equations. `settings` holds each keyword followed by its value, and ends
 * with NULL: {"coupling", "exponential", "alpha_m2", "0.1", "spin", "0.7", NULL}. They are the
 * flags of bonnet-solve-nonlinear. Print a double with "%.17g" to give it exactly.
 *
 * `start`, if not NULL, is a first guess. `cancel`, if not NULL, is called with `context` after
 * each iteration, and ends the solve by returning other than 0. */
int bonnet_solve(const char *const *settings, const bonnet_hole *start,
                 int (*cancel)(void *context), void *context, bonnet_hole **hole);

/* A `cancel` whose context points to an int, which another thread or a signal handler may set. */
int bonnet_cancel_if_set(void *flag);

/* Reads a solution, a perturbative file or a fit into memory. `alpha` points to the coupling
 * strength for a perturbative file, and is NULL for any other. A failure returns NULL and leaves
 * one line in `error`, unless that is NULL. */
bonnet_hole *bonnet_open(const char *path, const double *alpha, char *error, size_t error_size);

/* The same, with a status: from a file, or from a file's bytes, which it copies. */
int bonnet_load(const char *path, const double *alpha, bonnet_hole **hole);
int bonnet_from_bytes(const void *bytes, size_t size, const double *alpha, bonnet_hole **hole);

/* Writes a file that all of Bonnet's programs read, whole or not at all. A hole that was opened
 * gives a copy of its file. */
int bonnet_save(const bonnet_hole *hole, const char *path);

/* The bytes of that file, to send to another process. They last as long as the hole. */
int bonnet_to_bytes(const bonnet_hole *hole, const void **bytes, size_t *size);

/* Call it once no thread uses the hole. NULL is allowed, here and in each function that closes. */
void bonnet_close(bonnet_hole *hole);

/* ---- Its metric and its numbers ---- */

/* Sets g[mu][nu] and, unless dg is NULL, dg[a][mu][nu], its derivative by coordinate a. It takes
 * any rho >= 1 and any theta, and allocates nothing. It returns 0, or else -1 with NaN in every
 * entry: inside the horizon, or where the metric is not finite or has lost its signature. */
int bonnet_metric(const bonnet_hole *hole, double rho, double theta, double g[4][4],
                  double dg[4][4][4]);

/* The same in other units and coordinates, with a status. `coordinates` is "quasi-isotropic", or
 * "boyer-lindquist" for the radius r and the components in (t, r, theta, phi). */
int bonnet_metric_in(const bonnet_hole *hole, const char *units, const char *coordinates,
                     double radius, double theta, double g[4][4], double dg[4][4][4]);

/* Sets `count` values: f, m, l, omega and the theory's matter, in the order of their names, and NaN
 * past those. x = 1 - 1/rho runs from 0 to 1. */
int bonnet_fields(const bonnet_hole *hole, double x, double theta, double *values, int count);
const char *bonnet_field_name(const bonnet_hole *hole, int index);

/* M, and J/M^2 with its sign. */
double bonnet_mass(const bonnet_hole *hole);
double bonnet_spin(const bonnet_hole *hole);

/* Sets an observable and, unless `error` is NULL, its error. It also gives "regularity" and the
 * checks, whose error is NaN. It is BONNET_BAD_INPUT if the hole has no such number. */
int bonnet_observable(const bonnet_hole *hole, const char *name, const char *units, double *value,
                      double *error);
const char *bonnet_observable_name(const bonnet_hole *hole, int index);
const char *bonnet_check_name(const bonnet_hole *hole, int index);

/* What a user should know about this hole. */
const char *bonnet_note(const bonnet_hole *hole, int index);

/* One line for a person, such as "coupling='linear', alpha_m2=0.1, spin=0.7". */
const char *bonnet_description(const bonnet_hole *hole);

/* ---- Its orbits, modes and sensitivities ---- */

/* The circular equatorial geodesic with sqrt(g_phiphi) = radius, under the names of the columns of
 * bonnet-orbits. `sense` is "prograde" or "retrograde". A note says why any number is absent. */
int bonnet_orbit(const bonnet_hole *hole, const char *units, const char *sense, double radius,
                 bonnet_result **orbit);

/* The quasinormal mode that is continuous with this one of Kerr's. `family` is "polar", "axial" or
 * "scalar". The result has M omega as "real" and "imaginary", whose errors both bound the size of
 * the complex error, and Kerr's as "kerr_real" and "kerr_imaginary". "polar_share", "axial_share",
 * "scalar_share", "main_l" and the text "main_family" say what the mode looks like, with a note if
 * that is not its label. `tol` points to the error allowed, or is NULL for the default. `cancel` is
 * as in bonnet_solve. */
int bonnet_ringdown(const bonnet_hole *hole, const char *family, int l, int m, int n,
                    const double *tol, int (*cancel)(void *context), void *context,
                    bonnet_result **mode);

/* Searches for modes that grow, as bonnet-ringdown --growing does. The result's items are those
 * found, the fastest first. Each has "m", and for a static hole "l", beside the numbers of
 * bonnet_ringdown that are not Kerr's. The result itself has their "count" and the range searched.
 */
int bonnet_growing(const bonnet_hole *hole, const double *tol, int (*cancel)(void *context),
                   void *context, bonnet_result **modes);

/* "sensitivity" and "sensitivity_slope" of the hole carried to this "psi_infinity" at fixed entropy
 * and J, and its "mass" there, which is 1 at 0. BONNET_NO_SOLUTION says where it stops existing on
 * the way. A note says why the slope is absent, if it is. `cancel` is as in bonnet_solve. */
int bonnet_sensitivities(const bonnet_hole *hole, double psi_infinity, int (*cancel)(void *context),
                         void *context, bonnet_result **result);

/* A result needs nothing of its hole. Its numbers are read as bonnet_observable's are. A name may
 * stand for text instead, and for any other the text is NULL. */
int bonnet_result_number(const bonnet_result *result, const char *name, double *value,
                         double *error);
const char *bonnet_result_text(const bonnet_result *result, const char *name);
const char *bonnet_result_name(const bonnet_result *result, int index);
const char *bonnet_result_note(const bonnet_result *result, int index);
/* A result within this one, or NULL past the last. It is closed with the one that holds it. */
const bonnet_result *bonnet_result_item(const bonnet_result *result, int index);
void bonnet_result_close(bonnet_result *result);

/* ---- Initial data for numerical relativity, in Cartesian coordinates at M = 1 ---- */

/* K_ij = (D_i shift_j + D_j shift_i)/(2 lapse), and pi = -n^a d_a psi. The shift's index is up. */
typedef struct {
    double gamma[3][3], K[3][3], lapse, shift[3], psi, pi;
    /* det(gamma)^(-1/3), chi gamma_ij, the trace of K, and chi (K_ij - gamma_ij trace_K/3). */
    double chi, conformal_gamma[3][3], trace_K, conformal_A[3][3];
} bonnet_initial_data;

/* `slicing` is "puncture", "puncture-les" for Liu, Etienne and Shapiro's radius, or "ingoing". The
 * hole's theory must have no matter but one scalar. The slice needs nothing more of its hole. */
int bonnet_slice_create(const bonnet_hole *hole, const char *slicing, bonnet_slice **slice);
void bonnet_slice_close(bonnet_slice *slice);

/* It takes no lock and allocates nothing. It returns 0, or else -1 with NaN in every member: below
 * the depth, or for a coordinate that is not finite. At a puncture's origin it returns 0, with
 * chi = 0 and the limit of every other member but gamma and K, which are not finite. */
int bonnet_slice_at(const bonnet_slice *slice, double x, double y, double z,
                    bonnet_initial_data *data);

/* "horizon" is the throat's distance from the origin, or the ingoing slice's spheroidal r, whose
 * foci are at "spin". The data reach "depth" below that. "error" holds outside the horizon, and
 * "depth_error" down to the depth. Any other name gives NaN. */
double bonnet_slice_number(const bonnet_slice *slice, const char *name);

/* ---- Families: the holes along one branch, at M = 1, with its onset and its end ---- */

/* Follows a branch to its end. `settings` are the flags of bonnet-solve-nonlinear --family, such as
 * {"coupling", "gaussian", "spin", "0.9", "sign", "-1", "points", "30", NULL}, and the rest is as
 * in bonnet_solve. It is BONNET_NO_SOLUTION if there is no such branch. */
int bonnet_family_solve(const char *const *settings, int (*cancel)(void *context), void *context,
                        bonnet_family **family);

/* As for a hole. bonnet_is_family is 1 if the file is a family's, and 0 for any other or none. */
int bonnet_is_family(const char *path);
int bonnet_family_load(const char *path, bonnet_family **family);
int bonnet_family_from_bytes(const void *bytes, size_t size, bonnet_family **family);
int bonnet_family_save(const bonnet_family *family, const char *path);
int bonnet_family_to_bytes(const bonnet_family *family, const void **bytes, size_t *size);
const char *bonnet_family_note(const bonnet_family *family, int index);
const char *bonnet_family_description(const bonnet_family *family);
void bonnet_family_close(bonnet_family *family);

/* Sets bonnet_family_size values of an observable, in their order along the branch, and as many
 * errors unless that is NULL. It also gives "regularity", whose errors are NaN. */
size_t bonnet_family_size(const bonnet_family *family);
int bonnet_family_observable(const bonnet_family *family, const char *name, double *values,
                             double *errors);
const char *bonnet_family_observable_name(const bonnet_family *family, int index);

/* Where its hair sets in, and its physical end. Each is NULL if there is none or it was not found,
 * and is otherwise yours to close. It has the numbers "alpha_m2" and "spin" with their errors, and
 * the text "reason". The text "strength" names the first number, which is "charge_m" in a charged
 * theory. */
int bonnet_family_limits(const bonnet_family *family, bonnet_result **onset, bonnet_result **end);

/* The same, as far as the calling thread's latest solve found them before it failed. */
int bonnet_error_limits(bonnet_result **onset, bonnet_result **end);

/* ---- Atlases: every hole of a coupling, across alpha/M^2 and the spin, at M = 1 ---- */

/* Makes an atlas, which takes hundreds of solves. `settings` are the flags of bonnet-atlas, with
 * "mode" once for each, and "workers" for the number of threads. `progress`, if not NULL, is told
 * how many solves are done and how many are wanted so far, by one thread at a time, and cancels by
 * returning other than 0. `cancel` is as in bonnet_solve, and every thread calls it. */
int bonnet_atlas_build(const char *const *settings,
                       int (*progress)(void *context, int done, int wanted),
                       int (*cancel)(void *context), void *context, bonnet_atlas **atlas);

int bonnet_atlas_load(const char *path, bonnet_atlas **atlas);
int bonnet_atlas_from_bytes(const void *bytes, size_t size, bonnet_atlas **atlas);
int bonnet_atlas_to_bytes(const bonnet_atlas *atlas, const void **bytes, size_t *size);
int bonnet_atlas_save(const bonnet_atlas *atlas, const char *path);
void bonnet_atlas_close(bonnet_atlas *atlas);

/* Writes what bonnet-export does. `language` is "python", "jax" or "c". */
int bonnet_atlas_export(const bonnet_atlas *atlas, const char *language, const char *path);

/* Sets the largest alpha/M^2 that was asked for, and the least and the most spin. */
int bonnet_atlas_extent(const bonnet_atlas *atlas, double *cap, double spins[2]);

/* A mode's name is such as "polar,2,2,0". */
const char *bonnet_atlas_observable_name(const bonnet_atlas *atlas, int index);
const char *bonnet_atlas_mode_name(const bonnet_atlas *atlas, int index);
const char *bonnet_atlas_note(const bonnet_atlas *atlas, int index);
const char *bonnet_atlas_description(const bonnet_atlas *atlas);

/* The error, anywhere in the atlas, of an observable, a mode, "metric" or "metric_derivatives". */
int bonnet_atlas_error(const bonnet_atlas *atlas, const char *name, double *error);

/* The alpha/M^2 at which it ends, or NaN if it lacks the spin; and 1 if it has the hole, else 0. */
double bonnet_lookup_edge(const bonnet_atlas *atlas, double spin);
int bonnet_lookup_covers(const bonnet_atlas *atlas, double alpha_m2, double spin);

/* The alpha/M^2 up to which its holes are Kerr's: 0 unless the coupling scalarizes. */
double bonnet_lookup_onset(const bonnet_atlas *atlas, double spin);

/* Sets `count` observables in the order of their names, and NaN past those. */
int bonnet_lookup_observables(const bonnet_atlas *atlas, double alpha_m2, double spin,
                              double *values, int count);

/* Sets the two parts of M omega, for one of its modes. An atlas with both senses of spin also has
 * each with the opposite m. */
int bonnet_lookup_ringdown(const bonnet_atlas *atlas, double alpha_m2, double spin,
                           const char *family, int l, int m, int n, double omega[2]);

/* A hole with its metric, fields, observables and orbits, which may outlive the atlas. For checks,
 * modes, a file or a start, solve the hole instead. */
int bonnet_lookup_hole(const bonnet_atlas *atlas, double alpha_m2, double spin, bonnet_hole **hole);

#ifdef __cplusplus
}
#endif

#endif
