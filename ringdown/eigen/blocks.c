#include "ringdown/eigen/blocks.h"

#include <cblas.h>
#include <lapacke.h>

static Status factorise(Block *block, const Pencil *pencil, Complex omega, int first, int count,
                        Arena *arena) {
    const int size = block->size = count * pencil->contour.nodes;
    block->offset = first * pencil->contour.nodes;
    block->factors = arena_alloc(arena, (size_t)size * (size_t)size, sizeof(Complex));
    block->pivots = arena_alloc(arena, (size_t)size, sizeof(int));
    TRY(arena_status(arena));
    TRY(pencil_block(pencil, powers_at(omega), first, count, block->factors));
    if (LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, size, size, block->factors, size, block->pivots) != 0)
        return FAIL(STATUS_FAILED, "the linearised equations are singular");
    return STATUS_OK;
}

Status blocks_factorise(Blocks *blocks, const Pencil *pencil, Complex omega, int joint_l,
                        Arena *arena) {
    blocks->count = 0;
    for (int first = 0, l = joint_l; first < pencil->harmonics.count; l++) {
        const int end = harmonics_below(&pencil->harmonics, l + 1);
        if (end > first)
            TRY(factorise(&blocks->block[blocks->count++], pencil, omega, first, end - first,
                          arena));
        first = end;
    }
    return STATUS_OK;
}

/* For one vector, LAPACK's own routine spends most of its time in copying the factors. */
static void solve(const Block *block, Complex *vector) {
    const int size = block->size;
    (void)LAPACKE_zlaswp_work(LAPACK_COL_MAJOR, 1, vector, size, 1, size, block->pivots, 1);
    cblas_ztrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasUnit, size, block->factors, size,
                vector, 1);
    cblas_ztrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, size, block->factors, size,
                vector, 1);
}

void blocks_solve(const Blocks *blocks, Complex *vector) {
    for (const Block *block = blocks->block; block < blocks->block + blocks->count; block++)
        solve(block, vector + block->offset);
}
