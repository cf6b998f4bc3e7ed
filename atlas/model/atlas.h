/* Every hole of a theory, as functions of α/M² and the spin. All numbers are at M = 1. An atlas
 * never changes once it is made, and every function here is re-entrant. */
#ifndef BONNET_ATLAS_H
#define BONNET_ATLAS_H

#include "atlas/model/chart.h"
#include "atlas/model/field_table.h"
#include "core/base/notes.h"
#include "core/measure/observable.h"
#include "ringdown/kerr/label.h"

#include <complex.h>

enum { ATLAS_MOST_OBSERVABLES = MOST_OBSERVABLES, ATLAS_MOST_MODES = 32 };

/* Where an observable comes from: it is one of the inputs, or the mass, or has a series. */
typedef enum { SOURCE_ALPHA, SOURCE_SPIN, SOURCE_ONE, SOURCE_SERIES } Source;

typedef struct {
    char name[NAME_SIZE];
    Source source;
    int dimension; /* as a power of length */
    int odd;       /* 1 if it changes sign with the spin, and otherwise it is even */
    double error;  /* absolute, anywhere in the domain */
    /* Its series in the chart, and the one that has it at a negative spin of a range: see
     * fit/observables_fit.h. */
    int column, backward_column;
    double bald_slope; /* by α/M², below an onset: Kerr's entropy depends on α if F(0) ≠ 0 */
} AtlasObservable;

/* The direct solves that a fit was compared with, and was not made from. */
typedef struct {
    size_t count;
    double *alpha_m2, *spin;
    double *miss; /* the largest at each, of the numbers whose solves meet the tolerance */
    double tolerance;
} Evidence;

/* The chart has the real and imaginary parts of Mω. */
typedef struct {
    Label label;
    Chart chart;
    double error; /* in |Mω| */
    Evidence evidence;
} AtlasMode;

/* A parameter that every hole shares, such as the scalar's mass, by the keyword that gave it. */
typedef struct {
    char keyword[NAME_SIZE];
    double value;
} SharedParameter;

typedef struct {
    Physics physics;
    SharedParameter shared[MAX_PARAMETERS]; /* as the theory orders them, after the strength */
    Domain domain;
    Notes notes;

    int n_observables;
    AtlasObservable observables[ATLAS_MOST_OBSERVABLES];
    /* ρ_H, then each observable that has a series.  */
    Chart chart;
    double horizon_error; /* of ρ_H, relative */
    Evidence evidence;

    FieldTable fields;
    /* Of the fields and components, and of the latter's derivatives: see fit/metric_miss.h. */
    double metric_error, derivative_error;
    Evidence metric_evidence;

    int n_modes;
    AtlasMode modes[ATLAS_MOST_MODES];
    Arena arena;
} Atlas;

Source atlas_source(const char *observable);

/* Sets the observables and ρ_H, or NaN in all of them outside the domain. */
void atlas_observables(const Atlas *atlas, Place place, double *values, double *horizon_radius);

/* The same without the test of the domain, since the series reach a little further. */
void atlas_sum_observables(const Atlas *atlas, Place place, double *values, double *horizon_radius);

/* NULL if the atlas lacks it. One with both senses of spin has the opposite m as a mirror image. */
const AtlasMode *atlas_find_mode(const Atlas *atlas, Label label);

/* Mω of `mode`, or of its mirror image if that has this m. NaN outside the domain. */
double complex atlas_frequency(const Atlas *atlas, const AtlasMode *mode, int m, Place place);

/* STATUS_BAD_INPUT outside the domain, with a message that gives its extent. */
Status atlas_require(const Atlas *atlas, Place place);

#endif
