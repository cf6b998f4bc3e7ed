#ifndef BONNET_QUADRATURE_H
#define BONNET_QUADRATURE_H

#include "core/status.h"

/* The n Gauss–Legendre nodes and weights on [low, high]. */
Status quadrature_gauss(int n, double low, double high, double *nodes, double *weights);

#endif
