/* artifact_open, for programs that take only some kinds of file. */
#ifndef BONNET_INPUT_H
#define BONNET_INPUT_H

#include "core/io/artifact.h"

/* A gr or nonlinear file. */
Status input_open_solution(Artifact *artifact, const char *path);

Status input_open_fit(Artifact *artifact, const char *path);

#endif
