/* The Jacobian with three-point stencils in place of the scheme's own: close, and sparse. */
#ifndef BONNET_LOW_ORDER_H
#define BONNET_LOW_ORDER_H

#include "solver/sparse_lu.h"
#include "solver/system.h"

/* The fields' block, with row i multiplied by row_scale[i]. Unless `coupled`, each equation keeps
 * only its own field, and no mixed derivative. */
Status low_order_jacobian(const System *system, bool coupled, SparseMatrix *matrix,
                          double *row_scale, Arena *arena);

/* An order of elimination with little fill, by nested dissection of the grid. */
void low_order_elimination(const System *system, bool coupled, int *order);

#endif
