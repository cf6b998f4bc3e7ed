/* A fit as source code, from the templates in fitting/templates. */
#ifndef BONNET_EXPORT_H
#define BONNET_EXPORT_H

#include "core/io/artifact.h"
#include "core/io/provenance.h"
#include "core/measure/observables.h"
#include "fitting/languages/syntax.h"

typedef struct {
    const Artifact *fit;
    Language language;
    Units units;
    Measured observables[MOST_READINGS]; /* in those units */
    double rho_h;
    char fit_sha256[SHA256_TEXT_SIZE];
    char solution_sha256[FORMULA_SIZE], fit_source[FORMULA_SIZE]; /* as the file has them */
    const char *export_source;
    char *initial_data; /* for C, the text of that part */
} Export;

Status export_write(const Export *export, const char *path);

#endif
