/* Initial data for numerical relativity: a stationary hole on one slice, at M = 1. */
#ifndef BONNET_SLICE_H
#define BONNET_SLICE_H

#include "core/spacetime/hole.h"
#include "initial_data/slice/table.h"

typedef enum { SLICING_PUNCTURE, SLICING_PUNCTURE_LES, SLICING_INGOING, SLICINGS } Slicing;

/* By Slicing; ends with NULL. */
extern const char *const SLICING_NAMES[];

/* Cartesian, with the shift's index up. bonnet.h and the C export have the same members. */
typedef struct {
    double gamma[3][3], K[3][3], lapse, shift[3], psi, pi;
    double chi, conformal_gamma[3][3], trace_K, conformal_A[3][3];
} InitialData;

enum { INITIAL_DATA_NUMBERS = sizeof(InitialData) / sizeof(double) };

typedef struct {
    SliceTable table;
    Slicing slicing;
    double horizon;     /* the throat's distance from the origin, or the ingoing slice's r_H */
    double depth;       /* in r, below which the ingoing slice is NaN; infinite for the others */
    double error;       /* of any number outside the horizon, over its size if that is above 1 */
    double depth_error; /* the same, down to that depth */
} Slice;

typedef struct {
    const char *name;
    double value;
} SliceNumber;

/* What a slice states of itself. Only the ingoing one has a use for those from the depth on. */
enum { SLICE_NUMBER_DEPTH = 3, SLICE_NUMBERS = 5 };
SliceNumber slice_number(const Slice *slice, int index);

/* STATUS_BAD_INPUT, with the reason, for a hole that has no initial data. */
Status slice_check_kind(Kind kind);
Status slice_create(const Artifact *hole, Slicing slicing, Slice *slice, Arena *arena);

/* The same in two steps, of which the first takes the time and serves every slicing. */
Status slice_tables(const Artifact *hole, SliceTables *tables, Arena *arena);
Status slice_from_tables(const SliceTables *tables, Slicing slicing, Slice *slice);

/* False, with NaN in every number, below the depth or at a point that is not finite. It is
 * thread-safe, and allocates nothing. */
bool slice_at(const Slice *slice, const double point[3], InitialData *data);

/* The radius that `horizon` is a value of: the distance from the origin, or the ingoing r. */
double slice_radius(const Slice *slice, const double point[3]);

/* The point in the plane y = 0 with this radius and polar angle. */
void slice_point(const Slice *slice, double radius, double theta, double point[3]);

#endif
