/* An atlas's HDF5 file, which docs/atlas.md describes. */
#ifndef BONNET_ATLAS_FILE_H
#define BONNET_ATLAS_FILE_H

#include "atlas/model/atlas.h"
#include "core/io/h5.h"

#define ATLAS_KIND "atlas"

void atlas_write(H5File *file, const Atlas *atlas);

/* It leaves out the evidence, apart from its tolerances. After a failure there is nothing to free,
 * and otherwise the atlas's arena. */
Status atlas_open(Atlas *atlas, const char *path);
Status atlas_read(H5File *file, Atlas *atlas);

#endif
