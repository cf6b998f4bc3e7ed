/* A number as one metric gives it, before comparison with better metrics gives it an error bar. */
#ifndef BONNET_READING_H
#define BONNET_READING_H

#include <math.h>
#include <stdbool.h>

typedef enum { UNITS_HORIZON, UNITS_MASS, UNITS_COUNT } Units;

/* All at ρ_H = 1. */
typedef struct {
    double value;
    double size; /* that which its rounding, and its share of the others' error, are part of */
    double method_error; /* of the method that measured it, which better metrics do not show */
    int dimension;       /* as a power of length */
    /* In these units it is exact if it was an input, which shows in every metric's agreeing. */
    bool may_be_given[UNITS_COUNT];
    /* A rate is read as its square, which goes smoothly through zero. This is then the reason why
     * a negative one gives no number, and is otherwise NULL. */
    const char *if_negative;
} Reading;

enum { MOST_READINGS = 48 };

/* Numbers that are measured together, and share their errors. */
typedef struct {
    int count;
    double mass;
    Reading of[MOST_READINGS];
} Readings;

static inline Reading reading_plain(double value) {
    return (Reading){.value = value, .size = fabs(value)};
}

/* For what can be small by cancellation. An exact zero is one by symmetry. */
static inline Reading reading_at_least(double value, double least_size) {
    return (Reading){.value = value, .size = value == 0 ? 0 : fmax(fabs(value), least_size)};
}

/* The square of a rate, whose terms are of the size of the orbit's squared frequency. */
static inline Reading reading_rate(double square, double frequency, const char *if_negative) {
    return (Reading){
        .value = square, .size = 2 * frequency * frequency, .if_negative = if_negative};
}

#endif
