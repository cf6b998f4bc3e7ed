/* One line of a table, split into cells. */
#ifndef BONNET_POINTS_CELLS_H
#define BONNET_POINTS_CELLS_H

#include "observables/io/points_lines.h"

enum { MAX_CELLS = 1024 };

typedef struct {
    char separator; /* ',', ';', '|', a tab, or ' ' for any run of blanks */
    int count;
    int filled; /* without the empty cells at the end */
    const char *cell[MAX_CELLS];
    char storage[LINE_SIZE];
} Cells;

/* A '#' starts a comment, unless it is a spreadsheet's mark for a failed cell, such as #N/A. */
bool starts_comment(const char *text);

/* Trims and unquotes the cells, and stops at a comment. A `separator` of 0 is found from the line.
 * False if there are more than MAX_CELLS. */
bool cells_split(Cells *cells, const char *line, char separator);

/* Tabs that only align columns leave empty cells. This drops them. */
void cells_close_gaps(Cells *cells);

/* A finite decimal number. Inside a cell a comma can only be the decimal mark. */
bool cell_to_real(const char *cell, double *value);

#endif
