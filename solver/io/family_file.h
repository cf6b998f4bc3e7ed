/* A family in a file. */
#ifndef BONNET_FAMILY_FILE_H
#define BONNET_FAMILY_FILE_H

#include "core/io/h5.h"
#include "solver/families/family_table.h"

void family_write(H5File *file, const Theory *theory, const FamilyTable *table);

/* As the file names the continuation parameter, and the end. */
const char *family_quantity_name(const Theory *theory, Quantity quantity);
const char *family_end_name(const FamilyTable *table);

#endif
