#include "atlas/model/chebyshev.h"

#include <math.h>
#include <string.h>

double chebyshev_node(int order, double index) {
    /* The fraction comes first, so that a node is the same double at every order that has it. */
    return order ? sin(M_PI_2 * ((2 * index - order) / order)) : 0;
}

void chebyshev_basis(int order, double at, double *basis) {
    basis[0] = 1;
    for (int k = 1; k <= order; k++)
        basis[k] = k == 1 ? at : 2 * at * basis[k - 1] - basis[k - 2];
}

double chebyshev_sum(int order, const double *coefficients, double at) {
    double basis[CHEBYSHEV_MOST_TERMS], sum = 0;
    chebyshev_basis(order, at, basis);
    for (int k = order; k >= 0; k--)
        sum += coefficients[k] * basis[k];
    return sum;
}

/* weight[node][degree] is what the node's value adds to that coefficient. */
static void fill_weights(int order, double weight[][CHEBYSHEV_MOST_TERMS]) {
    for (int node = 0; node <= order; node++) {
        chebyshev_basis(order, chebyshev_node(order, node), weight[node]);
        for (int degree = 0; order && degree <= order; degree++)
            weight[node][degree] *= (node % order ? 2.0 : 1.0) * (degree % order ? 1 : 0.5) / order;
    }
}

void chebyshev_transform(int order, size_t count, double *data) {
    double weight[CHEBYSHEV_MOST_TERMS][CHEBYSHEV_MOST_TERMS];
    fill_weights(order, weight);
    for (double *column = data; column < data + count; column++) {
        double sum[CHEBYSHEV_MOST_TERMS] = {0};
        for (int node = 0; node <= order; node++)
            for (int degree = 0; degree <= order; degree++)
                sum[degree] += weight[node][degree] * column[(size_t)node * count];
        for (int degree = 0; degree <= order; degree++)
            column[(size_t)degree * count] = sum[degree];
    }
}

static double lagrange(int order, const double *at, int own, double x) {
    double share = 1;
    for (int other = 0; other <= order; other++)
        share *= other == own ? 1 : (x - at[other]) / (at[own] - at[other]);
    return share;
}

/* The nodes take their places one by one, which leaves the polynomial as it is. */
void chebyshev_regrid(int order, const double *at, size_t count, size_t stride, double *data) {
    double points[CHEBYSHEV_MOST_TERMS];
    memcpy(points, at, (size_t)(order + 1) * sizeof *at);
    for (int node = 0; node <= order; node++) {
        const double x = chebyshev_node(order, node);
        for (size_t k = 0; points[node] != x && k < count; k++) {
            double sum = 0;
            for (int i = 0; i <= order; i++)
                sum += lagrange(order, points, i, x) * data[(size_t)i * stride + k];
            data[(size_t)node * stride + k] = sum;
        }
        points[node] = x;
    }
}

void chebyshev_cardinals(int order, double at, double *shares) {
    double weight[CHEBYSHEV_MOST_TERMS][CHEBYSHEV_MOST_TERMS];
    fill_weights(order, weight);
    for (int node = 0; node <= order; node++)
        shares[node] = chebyshev_sum(order, weight[node], at);
}
