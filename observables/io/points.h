/* A list of points (x, θ) as people type and export them, read in constant memory. */
#ifndef BONNET_POINTS_H
#define BONNET_POINTS_H

#include "observables/io/points_header.h"

typedef struct {
    double x, theta;
} Point;

/* Starts as {.lines.stream = ...}. It is large: keep it off the stack. */
typedef struct {
    Lines lines;
    Cells cells;
    Header header;
    /* A comment or words between blanks can name x and theta and still be prose. The first row
     * decides. */
    Header possible_header;
    bool possible_in_comment;
    bool started;          /* a row has been read */
    bool ambiguous_commas; /* some line had another separator, so "0,3" may be one number */
    long long title_line;  /* the first, or 0 */
    long long faulty_line; /* above the first row: an error, unless a header follows it */
    char fault[512];
} Points;

/* Every point is on or outside the horizon. An error names the line and the cause. */
Status points_next(Points *points, Point *point, bool *found);

#endif
