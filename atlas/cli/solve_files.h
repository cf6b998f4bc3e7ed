/* The files of the direct solves. */
#ifndef BONNET_ATLAS_SOLVE_FILES_H
#define BONNET_ATLAS_SOLVE_FILES_H

#include "atlas/solves/solves.h"

/* STATUS_BAD_INPUT unless the solve's file is of the atlas's theory, and of that solve's place. */
Status solve_file_read(const Request *request, Solve *solve);

#endif
