/* Small matrices. OpenBLAS would make threads wait for one another (see blas.h), and GSL allocates,
 * and calls its error handler if it cannot. */
#ifndef BONNET_DENSE_H
#define BONNET_DENSE_H

#include <stdbool.h>
#include <stddef.h>

/* c += a·b, with a of size rows × inner and b of size inner × columns, all stored by rows. */
void dense_add_product(size_t rows, size_t inner, size_t columns, const double *restrict a,
                       const double *restrict b, double *restrict c);

/* Exchanges two rows or columns, whose entries lie the given steps apart. */
static inline void dense_swap(size_t count, double *a, size_t a_step, double *b, size_t b_step) {
    for (size_t j = 0; j < count; j++) {
        const double kept = a[j * a_step];
        a[j * a_step] = b[j * b_step];
        b[j * b_step] = kept;
    }
}

/* In place, for an n × n matrix whose rows start `width` apart. */
static inline void dense_transpose(size_t n, size_t width, double *a) {
    for (size_t i = 1; i < n; i++)
        dense_swap(i, a + i * width, 1, a + i, width);
}

/* Ask before calling LAPACK's eigensolvers, which print a complaint about any other matrix. */
bool dense_all_finite(size_t count, const double *values);

/* By elimination with row exchanges, which overwrites the n × n matrix. */
double dense_determinant(size_t n, double *a);

#endif
