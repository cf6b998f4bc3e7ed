/* Linear least squares by Ceres. Its own C interface takes no options, returns no status and
 * prints, so this one stands in for it. */
#ifndef BONNET_LEAST_SQUARES_H
#define BONNET_LEAST_SQUARES_H

#ifdef __cplusplus
extern "C" {
#endif

#include "core/base/status.h"

/* Minimises |design·c − data|² + |damping·D c|², where D holds the lengths of the columns. `design`
 * is row-major, with rows `stride` apart. Silent, and on one thread. */
Status least_squares(const double *design, int stride, int rows, int columns, const double *data,
                     double damping, double *c);

const char *least_squares_ceres_version(void);

#ifdef __cplusplus
}
#endif

#endif
