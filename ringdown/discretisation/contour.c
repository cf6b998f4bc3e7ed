#include "ringdown/discretisation/contour.h"

#include <math.h>

double gauss_node(int i, int n) {
    return pow(sin(M_PI * (i + 0.5) / (2 * n)), 2);
}

static double barycentric_weight(int i, int n) {
    return (i % 2 ? -1 : 1) * sin(M_PI * (i + 0.5) / n);
}

/* The first barycentric formula, which stays stable off the interval. */
void gauss_interpolation(int n, Complex at, Complex *weights) {
    Complex product = (n % 2 ? 1.0 : -1.0) / n;
    for (int i = 0; i < n; i++)
        product *= 4 * (at - gauss_node(i, n));
    for (int i = 0; i < n; i++) {
        const Complex distance = 4 * (at - gauss_node(i, n));
        weights[i] = distance == 0 ? 1 : product * barycentric_weight(i, n) / distance;
    }
}

/* Row i of the first and second derivatives by σ. */
static void differentiate(int i, int n, double *first, double *second) {
    const double sigma = gauss_node(i, n);
    first[i] = second[i] = 0;
    for (int j = 0; j < n; j++)
        if (j != i) {
            first[j] =
                barycentric_weight(j, n) / barycentric_weight(i, n) / (sigma - gauss_node(j, n));
            first[i] -= first[j];
        }
    for (int j = 0; j < n; j++)
        if (j != i) {
            second[j] = 2 * first[j] * (first[i] - 1 / (sigma - gauss_node(j, n)));
            second[i] -= second[j];
        }
}

/* Newton's method, along a turn that grows in as many steps. */
Complex contour_parameter(double turn, double s) {
    enum { STEPS = 40 };
    Complex sigma = s;
    for (int k = 1; k <= STEPS; k++) {
        const Complex rate = I * turn * fmin(1, 2.0 * k / STEPS), phase = cexp(rate * sigma);
        sigma -= ((1 - s) * sigma * phase - s * (1 - sigma)) /
                 ((1 - s) * (1 + rate * sigma) * phase + s);
    }
    return sigma;
}

/* s with its two derivatives by σ. */
static void path_at(double turn, double sigma, Complex s[3]) {
    const Complex turned = sigma * cexp(I * turn * sigma);
    const double rest = 1 - sigma;
    const Complex log_rate = 1 / (sigma * rest) + I * turn;
    s[0] = turned / (turned + rest);
    const Complex spread = s[0] * rest / (turned + rest);
    s[1] = spread * log_rate;
    s[2] = (1 - 2 * s[0]) * s[1] * log_rate + spread * (sigma - rest) / pow(sigma * rest, 2);
}

Status contour_init(Contour *contour, int nodes, double turn, Arena *arena) {
    contour->nodes = nodes;
    for (int order = 0; order < 3; order++)
        contour->derivative[order] =
            arena_alloc(arena, (size_t)nodes * (size_t)nodes, sizeof(Complex));
    TRY(arena_status(arena));
    for (int i = 0; i < nodes; i++) {
        Complex s[3];
        path_at(turn, gauss_node(i, nodes), s);
        const Complex rate = 1 / s[1];
        double first[CONTOUR_MOST_NODES], second[CONTOUR_MOST_NODES];
        differentiate(i, nodes, first, second);
        contour->s[i] = s[0];
        contour->derivative[0][i * nodes + i] = 1;
        for (int j = 0; j < nodes; j++) {
            contour->derivative[1][i * nodes + j] = rate * first[j];
            contour->derivative[2][i * nodes + j] =
                rate * rate * (second[j] - s[2] * rate * first[j]);
        }
    }
    return STATUS_OK;
}
