/* A solution in a file. */
#ifndef BONNET_SOLUTION_FILE_H
#define BONNET_SOLUTION_FILE_H

#include "core/io/h5.h"
#include "core/spacetime/solution.h"

/* Everything but /fields, which solution_write_fields adds. */
void solution_write(H5File *file, const Solution *solution);
void solution_read(H5File *file, Solution *solution, Arena *arena);

/* <group>/{f,m,l,omega,psi} at the nodes of `grid`, for readers that do not interpolate. */
void solution_write_fields(H5File *file, const char *group, const Metric *metric,
                           const Series *grid);

/* One attribute of the group for each of the theory's parameters. */
void parameters_write(H5File *file, const char *group, const Physics *physics,
                      const Parameters *parameters);

/* The root attribute `notes`, with a sentence on each line. */
void notes_write(H5File *file, const Notes *notes);
void notes_read(H5File *file, Notes *notes);

#endif
