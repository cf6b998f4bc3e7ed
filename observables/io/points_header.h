/* What a line above the points is: a header, a title, or a row that has gone wrong. */
#ifndef BONNET_POINTS_HEADER_H
#define BONNET_POINTS_HEADER_H

#include "observables/io/points_cells.h"

enum { COLUMN_X, COLUMN_THETA, COORDINATES };

typedef struct {
    int count; /* 0 if there is no header */
    int column[COORDINATES];
    char separator;
    bool repeats; /* it names a coordinate twice */
} Header;

/* A count of 0 unless the cells name both x and theta. */
Header header_from(const Cells *cells);

/* For a line that is no header: words that cannot be meant as a point or as columns' names. */
bool header_is_title(const Cells *cells);

/* No cell holds anything like a number. */
bool header_is_words(const Cells *cells);

#endif
