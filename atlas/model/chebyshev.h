/* Chebyshev series on [−1, 1], through the nodes that include both ends. Doubling an order keeps
 * every node. */
#ifndef BONNET_ATLAS_CHEBYSHEV_H
#define BONNET_ATLAS_CHEBYSHEV_H

#include <stddef.h>

enum { CHEBYSHEV_MOST_ORDER = 96, CHEBYSHEV_MOST_TERMS };

/* In ascending order, for an index from 0 to the order. Order 0 has the one node 0. */
double chebyshev_node(int order, double index);

/* T_0 … T_order */
void chebyshev_basis(int order, double at, double *basis);

double chebyshev_sum(int order, const double *coefficients, double at);

/* From the values at the nodes to the coefficients, in place, for data[order + 1][count]. */
void chebyshev_transform(int order, size_t count, double *data);

/* From the values at the points `at` to those at the nodes, in place. Each point has `count`
 * values, and the next point's begin `stride` further on. */
void chebyshev_regrid(int order, const double *at, size_t count, size_t stride, double *data);

/* The share of each node's value in the series at a point. */
void chebyshev_cardinals(int order, double at, double *shares);

#endif
