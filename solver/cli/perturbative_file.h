/* The group /coefficients, and what else only a perturbative file has. */
#ifndef BONNET_PERTURBATIVE_FILE_H
#define BONNET_PERTURBATIVE_FILE_H

#include "core/io/h5.h"
#include "solver/kerr/perturbative.h"

void perturbative_write(H5File *file, const Perturbative *result);

#endif
