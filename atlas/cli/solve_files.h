/* The files of the direct solves. Each is refused unless it is of this coupling and this place. */
#ifndef BONNET_ATLAS_SOLVE_FILES_H
#define BONNET_ATLAS_SOLVE_FILES_H

#include "atlas/fit/request.h"

/* The regularity bound, or the family's end if that comes first. */
Status solve_file_bound(const char *path, const Physics *physics, double spin, Bound *bound);

Status solve_file_hole(const char *path, const Physics *physics, Place place, const Sample **sample,
                       Arena *arena);

Status solve_file_mode(const char *path, const Physics *physics, Place place, Label label,
                       Frequency *frequency);

/* STATUS_BAD_INPUT unless the hole or family was solved with the atlas's shared parameters. */
Status solve_file_check_parameters(const char *path, const Request *request);

#endif
