/* What the solver reads, and what every file of it holds. Nothing here prints, so the library
 * shares it. */
#ifndef BONNET_SOLVER_FILE_H
#define BONNET_SOLVER_FILE_H

#include "core/io/artifact.h"
#include "core/io/h5.h"
#include "solver/newton/history.h"
#include "solver/problems/problem.h"

/* The solver's libraries in /provenance, the group /request and the group /history. */
void solver_file_write(H5File *file, const Problem *problem, const History *history);

/* A solution of the full equations, with its /fields. */
void solver_file_write_hole(H5File *file, const Solution *solution);

/* Opens any solution or fit, and makes it the problem's guess. */
Status solver_file_open_start(const char *path, Artifact *start, Problem *problem);

#endif
