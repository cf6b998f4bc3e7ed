/* The files that the library writes. */
#ifndef BONNET_LIBRARY_FILES_H
#define BONNET_LIBRARY_FILES_H

#include "core/io/h5.h"
#include "solver/newton/history.h"
#include "solver/problems/problem.h"

/* Within host_with_hdf5, starts a file in memory with what every file of the solver holds. */
void files_create(H5File *file, const char *kind, const Problem *problem, const History *history);

#endif
