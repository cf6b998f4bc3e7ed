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

/* Gives an artifact the metric of its own solution. */
void artifact_use_solution(Artifact *artifact);

/* Those of components_fields, with a massive scalar that keeps falling far from the hole. */
void artifact_fields(const Artifact *artifact, double x, double theta, double fields[MAX_FIELDS]);

#endif
