/* The group /theory. */
#ifndef BONNET_PHYSICS_FILE_H
#define BONNET_PHYSICS_FILE_H

#include "core/base/notes.h"
#include "core/io/h5.h"
#include "core/spacetime/physics.h"

void physics_write(H5File *file, const Physics *physics);

/* Supplies the description that files of releases 1.0 and 1.1 lack. */
void physics_read(H5File *file, Physics *physics);

/* For such a file of a user's own theory, whose entropy was only assumed. */
void physics_note_if_undescribed(H5File *file, const Physics *physics, Notes *notes);

#endif
