/* A family in a file. */
#ifndef BONNET_FAMILY_FILE_H
#define BONNET_FAMILY_FILE_H

#include "core/io/h5.h"
#include "solver/families/family_table.h"

extern const char FAMILY_KIND[];

void family_write(H5File *file, const Theory *theory, const FamilyTable *table);

/* Sets all of the table but `parameter` and `end`. An observable that the file lacks is NaN. */
void family_read(H5File *file, Physics *physics, FamilyTable *table);

#endif
