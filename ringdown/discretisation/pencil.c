#include "ringdown/discretisation/pencil.h"

#include "core/numerics/blas.h"

#include <cblas.h>
#include <string.h>

enum { JET_ENTRIES = TERMS * COMPONENTS };

static const Complex ONE = 1, ZERO = 0;

/* The near zone's series lengthens as the mesh is refined, which exposes its own error. */
enum { NEAR_ZONE_TERMS = 12, NODES_PER_FURTHER_TERM = 2 };

static Status tabulate(Pencil *pencil, Background hole, Arena *arena) {
    const Mesh *mesh = &pencil->mesh;
    if (mesh->reach > 0 && hole.state) {
        hole.near_zone = (NearZone){NEAR_ZONE_TERMS + mesh->nodes / NODES_PER_FURTHER_TERM,
                                    .depth = mesh->depth};
        TRY(near_zone_fit(&hole.state->series, mesh->reach * hole.mass, &hole.near_zone, arena));
    }
    const Equations equations = {&hole,          mesh->gauge,
                                 mesh->sector.m, mesh_length(mesh, &hole),
                                 mesh->fade,     mesh->sector.only_scalar};
    return coefficients_tabulate(&equations, &pencil->contour, &pencil->harmonics,
                                 pencil->coefficients);
}

Status pencil_init(Pencil *pencil, const Background *background, Mesh mesh, Arena *arena) {
    pencil->mesh = mesh;
    TRY(harmonics_init(&pencil->harmonics, mesh.sector, arena));
    TRY(contour_init(&pencil->contour, mesh.nodes, mesh.turn, arena));
    pencil->size = pencil->harmonics.count * mesh.nodes;
    const size_t points = (size_t)mesh.nodes * (size_t)pencil->harmonics.angles;
    pencil->coefficients = arena_alloc(arena, points, sizeof(Coefficients));
    pencil->slopes = arena_alloc(arena, 3 * (size_t)pencil->size, sizeof(Complex));
    pencil->jets = arena_alloc(arena, (size_t)mesh.nodes * (JET_ENTRIES + ROWS), sizeof(Complex));
    TRY(arena_status(arena));
    return tabulate(pencil, *background, arena);
}

static void add_line(int nodes, double factor, const Complex *restrict line,
                     Complex *restrict sum) {
    for (int i = 0; i < nodes; i++)
        sum[i] += factor * line[i];
}

static void differentiate(Pencil *pencil, const Complex *v) {
    const int nodes = pencil->contour.nodes;
    memcpy(pencil->slopes, v, (size_t)pencil->size * sizeof *v);
    for (int order = 1; order < 3; order++)
        cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasTrans, pencil->harmonics.count, nodes, nodes,
                    &ONE, v, nodes, pencil->contour.derivative[order], nodes, &ZERO,
                    pencil->slopes + order * pencil->size, nodes);
}

/* Sets jets[term][component][node] at one angle, from the slopes. */
static void synthesise(Pencil *pencil, Powers powers, int angle) {
    const int nodes = pencil->contour.nodes;
    memset(pencil->jets, 0, (size_t)nodes * JET_ENTRIES * sizeof(Complex));
    for (int t = 0; t < TERMS; t++) {
        const Term term = TERM[t];
        if (powers.of[term.power] == 0)
            continue;
        Complex *jets = pencil->jets + t * COMPONENTS * nodes;
        for (int a = 0; a < pencil->harmonics.count; a++) {
            const Harmonic *function = &pencil->harmonics.function[a];
            for (int p = 0; p < function->parts; p++)
                add_line(nodes, function->at[angle][p][term.by_theta],
                         pencil->slopes + term.by_s * pencil->size + a * nodes,
                         jets + (function->component + p) * nodes);
        }
        cblas_zscal(COMPONENTS * nodes, &powers.of[term.power], jets, 1);
    }
}

/* Some of the rows at one angle, as [row][node]. */
static const Complex *evaluate(Pencil *pencil, Powers powers, int angle, int first, int rows) {
    const int nodes = pencil->contour.nodes;
    synthesise(pencil, powers, angle);
    Complex *values = pencil->jets + JET_ENTRIES * nodes;
    for (int i = 0; i < nodes; i++)
        cblas_zgemv(CblasRowMajor, CblasNoTrans, rows, JET_ENTRIES, &ONE,
                    pencil->coefficients[i * pencil->harmonics.angles + angle].of[first],
                    JET_ENTRIES, pencil->jets + i, nodes, &ZERO, values + i, nodes);
    return values;
}

void pencil_apply(Pencil *pencil, Powers powers, const Complex *v, Complex *result) {
    const Harmonics *harmonics = &pencil->harmonics;
    const int nodes = pencil->contour.nodes;
    differentiate(pencil, v);
    memset(result, 0, (size_t)pencil->size * sizeof *result);
    for (int j = 0; j < harmonics->angles; j++) {
        const Complex *values = evaluate(pencil, powers, j, 0, COMPONENTS);
        for (int a = 0; a < harmonics->count; a++) {
            const Harmonic *function = &harmonics->function[a];
            for (int p = 0; p < function->parts; p++)
                add_line(nodes, harmonics->weight[j] * function->at[j][p][0],
                         values + (function->component + p) * nodes, result + a * nodes);
        }
    }
}

Status pencil_gauge_violation(Pencil *pencil, Complex omega, const Complex *v, double *violation) {
    TRY(blas_enter());
    differentiate(pencil, v);
    double sum = 0;
    for (int j = 0; j < pencil->harmonics.angles; j++) {
        const Complex *values = evaluate(pencil, powers_at(omega), j, COMPONENTS, GAUGE_ROWS);
        sum += pencil->harmonics.weight[j] *
               pow(cblas_dznrm2(GAUGE_ROWS * pencil->contour.nodes, values, 1), 2);
    }
    blas_leave();
    *violation = sqrt(sum) / cblas_dznrm2(pencil->size, v, 1);
    return STATUS_OK;
}

/* What the equations at a point make of one harmonic: the factor of each order of ∂_s. */
static void act_on(const Coefficients *coefficients, Powers powers, const Harmonic *function,
                   int angle, Complex image[COMPONENTS][3]) {
    memset(image, 0, COMPONENTS * sizeof *image);
    for (int t = 0; t < TERMS; t++)
        for (int p = 0; p < function->parts; p++) {
            const Complex factor =
                powers.of[TERM[t].power] * function->at[angle][p][TERM[t].by_theta];
            for (int row = 0; row < COMPONENTS; row++)
                image[row][TERM[t].by_s] +=
                    factor * coefficients->of[row][t][function->component + p];
        }
}

/* The same at a node, projected on each of `count` harmonics: coupling[harmonic][order]. */
static void project(const Pencil *pencil, Powers powers, int node, const Harmonic *column,
                    const Harmonic *rows, int count, Complex (*coupling)[3]) {
    const Harmonics *harmonics = &pencil->harmonics;
    memset(coupling, 0, (size_t)count * sizeof *coupling);
    for (int j = 0; j < harmonics->angles; j++) {
        Complex image[COMPONENTS][3];
        act_on(&pencil->coefficients[node * harmonics->angles + j], powers, column, j, image);
        for (int a = 0; a < count; a++)
            for (int p = 0; p < rows[a].parts; p++)
                add_line(3, harmonics->weight[j] * rows[a].at[j][p][0],
                         image[rows[a].component + p], coupling[a]);
    }
}

Status pencil_block(const Pencil *pencil, Powers powers, int first, int count, Complex *matrix) {
    const Harmonic *functions = pencil->harmonics.function + first;
    Complex *const *derivative = pencil->contour.derivative;
    const int nodes = pencil->contour.nodes;
    const size_t size = (size_t)count * (size_t)nodes;
    Arena arena = {0};
    Complex(*coupling)[3] = arena_alloc(&arena, size, sizeof *coupling);
    TRY(arena_status(&arena));
    for (int b = 0; b < count; b++) {
        for (int i = 0; i < nodes; i++)
            project(pencil, powers, i, &functions[b], functions, count, coupling + i * count);
        for (int k = 0; k < nodes; k++, matrix += size)
            for (int a = 0; a < count; a++)
                for (int i = 0; i < nodes; i++) {
                    const Complex *c = coupling[i * count + a];
                    matrix[a * nodes + i] = c[1] * derivative[1][i * nodes + k] +
                                            c[2] * derivative[2][i * nodes + k] +
                                            (i == k ? c[0] : 0);
                }
    }
    arena_free(&arena);
    return STATUS_OK;
}
