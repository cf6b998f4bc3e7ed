/* Why HDF5 refused a file or an entry, in words that a user can act on. */
#ifndef BONNET_H5_FAULT_H
#define BONNET_H5_FAULT_H

#include "core/io/h5.h"

/* Call each straight after the HDF5 call that failed, since the next one clears its reasons. */
void h5_explain_open(H5File *file);
void h5_explain_entry(H5File *file, const char *name);
void h5_explain_values(H5File *file, const char *name, int64_t dataset);

#endif
