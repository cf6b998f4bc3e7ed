/* Safe use of OpenBLAS's matrix routines, and so of LAPACK and SuperLU. They share a large buffer,
 * for which OpenBLAS waits for ever if memory is capped, and which its serial build does not lock.
 * The vector routines need none of this. */
#ifndef BONNET_BLAS_H
#define BONNET_BLAS_H

#include "core/base/status.h"

/* Calls to those routines go between these two, which may nest. After a failure there is nothing to
 * leave. Report to no observer between them: the library lets its host fork there. */
Status blas_enter(void);
void blas_leave(void);

#endif
