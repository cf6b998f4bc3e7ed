#include "fitting/io/input.h"

#include <string.h>

static Status open_either(Artifact *artifact, const char *path, Kind one, Kind other,
                          const char *advice) {
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(path, kind));
    if (strcmp(kind, KIND_NAMES[one]) != 0 && strcmp(kind, KIND_NAMES[other]) != 0)
        return FAIL(STATUS_BAD_INPUT, "%s is of kind '%s': %s", path, kind, advice);
    return artifact_open(artifact, path, NULL);
}

Status input_open_solution(Artifact *artifact, const char *path) {
    return open_either(artifact, path, KIND_NONLINEAR, KIND_GR,
                       "give a solution from bonnet-solve-nonlinear or bonnet-solve-gr");
}

Status input_open_fit(Artifact *artifact, const char *path) {
    return open_either(artifact, path, KIND_FIT, KIND_FIT,
                       "give a fit from bonnet-fit, or an atlas");
}
