#include "core/numerics/dense.h"

#include "core/base/simd.h"

#include <math.h>

/* The sums of a tile stay in registers, and are enough to hide the latency of an addition. */
enum { TILE_SUMS = 4 };

/* Some rows of c += a·b, of which only the terms from `first` to before `end` count. */
typedef struct {
    size_t inner, columns, first, end;
    const double *a, *b;
    double *c;
} Product;

/* A tile has `height` rows of `width` registers from `column` on. Its first `done` columns overlap
 * the tile before, and are left alone. */
ALWAYS_INLINE void add_tile(size_t height, size_t width, Product p, size_t column, size_t done) {
    Lanes sum[TILE_SUMS] = {0};
    for (size_t k = p.first; k < p.end; k++)
        for (size_t i = 0; i < height; i++)
            for (size_t j = 0; j < width; j++)
                sum[i * width + j] +=
                    p.a[i * p.inner + k] * ((const Lanes *)(p.b + k * p.columns + column))[j];
    for (size_t i = 0; i < height; i++)
        for (size_t j = 0; j < width; j++) {
            double *c = p.c + i * p.columns + column + j * LANES;
            if (done == 0)
                *(Lanes *)c += sum[i * width + j];
            else
                for (size_t lane = 1; lane < LANES; lane++)
                    if (lane >= done)
                        c[lane] += sum[i * width + j][lane];
        }
}

static void add_narrow(size_t height, Product p) {
    for (size_t i = 0; i < height; i++)
        for (size_t j = 0; j < p.columns; j++) {
            double sum = 0;
            for (size_t k = p.first; k < p.end; k++)
                sum += p.a[i * p.inner + k] * p.b[k * p.columns + j];
            p.c[i * p.columns + j] += sum;
        }
}

ALWAYS_INLINE bool all_zero(size_t height, Product p, size_t k) {
    for (size_t i = 0; i < height; i++)
        if (p.a[i * p.inner + k] != 0)
            return false;
    return true;
}

ALWAYS_INLINE void add_rows(size_t height, Product p) {
    /* A row of local stencils is mostly zeros. */
    while (p.first < p.end && all_zero(height, p, p.first))
        p.first++;
    while (p.first < p.end && all_zero(height, p, p.end - 1))
        p.end--;
    if (p.columns < LANES) {
        add_narrow(height, p);
        return;
    }
    const size_t width = TILE_SUMS / height;
    size_t column = 0;
    for (; column + width * LANES <= p.columns; column += width * LANES)
        add_tile(height, width, p, column, 0);
    for (; column + LANES <= p.columns; column += LANES)
        add_tile(height, 1, p, column, 0);
    if (column < p.columns)
        add_tile(height, 1, p, p.columns - LANES, column + LANES - p.columns);
}

WIDE_IF_POSSIBLE static void add_product(size_t rows, Product p) {
    for (; rows >= TILE_SUMS;
         rows -= TILE_SUMS, p.a += TILE_SUMS * p.inner, p.c += TILE_SUMS * p.columns)
        add_rows(TILE_SUMS, p);
    for (; rows > 0; rows--, p.a += p.inner, p.c += p.columns)
        add_rows(1, p);
}

void dense_add_product(size_t rows, size_t inner, size_t columns, const double *restrict a,
                       const double *restrict b, double *restrict c) {
    add_product(rows, (Product){inner, columns, 0, inner, a, b, c});
}

bool dense_all_finite(size_t count, const double *values) {
    for (size_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return false;
    return true;
}

double dense_determinant(size_t n, double *a) {
    double product = 1;
    for (size_t k = 0; k < n && product != 0; k++) {
        double *top = a + k * n, *pivot = top;
        for (double *row = top + n; row < a + n * n; row += n)
            pivot = fabs(row[k]) > fabs(pivot[k]) ? row : pivot;
        product *= pivot == top ? pivot[k] : -pivot[k];
        dense_swap(n, top, 1, pivot, 1);
        for (double *row = top + n; row < a + n * n && product != 0; row += n)
            for (size_t j = k + 1; j < n; j++)
                row[j] -= row[k] / top[k] * top[j];
    }
    return product;
}
