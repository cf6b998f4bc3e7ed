/* Reading any file that holds a metric. */
#ifndef BONNET_ARTIFACT_H
#define BONNET_ARTIFACT_H

#include "core/io/h5.h"
#include "core/measure/measurement.h"
#include "core/spacetime/hole.h"

/* By Kind; ends with NULL. */
extern const char *const KIND_NAMES[];

/* `alpha` is α/ρ_H² for a perturbative file, and must be NULL for any other. After a failure there
 * is nothing to close. */
Status artifact_open(Artifact *artifact, const char *path, const double *alpha);
Status artifact_read(H5File *file, Artifact *artifact, const double *alpha);
void artifact_close(Artifact *artifact);

/* Only the file's `kind`, which need not be one of KIND_NAMES. */
Status artifact_peek_kind(const char *path, char kind[NAME_SIZE]);

#endif
