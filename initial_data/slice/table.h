/* A hole as Chebyshev series that hold on both sides of its horizon, at M = 1. slice_formulas.h
 * says what they stand for. */
#ifndef BONNET_SLICE_TABLE_H
#define BONNET_SLICE_TABLE_H

#include "core/spacetime/solution.h"

/* In the order of Corrections in slice_formulas.h. */
enum {
    SERIES_HEIGHT,
    SERIES_TORTOISE,
    SERIES_AREA,
    SERIES_GIRTH,
    SERIES_AXIS_DRAG,
    SERIES_DRAG,
    SERIES_PSI,
    SERIES_COUNT
};

enum { TABLE_MOST_ROWS = 128, TABLE_MOST_COLUMNS = 96 };

/* Σ c[i][j] T_i(z) T_j(ζ). With d = r − r_H and the two stretches L and κ, z = (d − L)/(d + L) and
 * ζ = (cos²θ − κ² sin²θ)/(cos²θ + κ² sin²θ). Kerr's have no terms. */
typedef struct {
    int rows, columns; /* the columns are padded with zeros to a multiple of LANES */
    double *coefficients;
} DoubleSeries;

typedef struct {
    double a, rho_h, radial_stretch, angular_stretch;
    int most_rows, most_columns;
    DoubleSeries series[SERIES_COUNT];
} SliceTable;

/* `coarse` stops short of the last terms that the solution holds, and so measures their error. */
typedef struct {
    SliceTable fine, coarse;
} SliceTables;

Status table_fit(const Solution *solution, SliceTables *tables, Arena *arena);

#endif
