#include "ringdown/modes/eigenfunction.h"

#include "core/measure/error_bars.h"

#include <cblas.h>

/* The error is the change from dropping this many radial polynomials, and this many l. */
enum { DROPPED_NODES = 2, DROPPED_DEGREES = 2 };

/* The polynomial along the contour is continued to the real line. */
static void sum_harmonics(const Harmonics *harmonics, const Eigenpair *pair, int count, Mesh mesh,
                          Complex *values) {
    for (int i = 0; i < mesh.nodes; i++) {
        Complex weights[CONTOUR_MOST_NODES];
        gauss_interpolation(pair->nodes, contour_parameter(mesh.turn, gauss_node(i, mesh.nodes)),
                            weights);
        for (int a = 0; a < count; a++) {
            const Harmonic *function = &harmonics->function[a];
            Complex radial;
            cblas_zdotu_sub(pair->nodes, weights, 1, pair->v + a * pair->nodes, 1, &radial);
            for (int p = 0; p < function->parts; p++) {
                const int k = function->component + p;
                for (int j = 0; j < harmonics->angles; j++)
                    values[(k * mesh.nodes + i) * harmonics->angles + j] +=
                        (COMPONENT[k].imaginary ? I : 1) * radial * function->at[j][p][0];
            }
        }
    }
}

static Complex largest(const Complex *values, int size) {
    Complex most = 0;
    for (int i = 0; i < size; i++)
        if (cabs(values[i]) > cabs(most))
            most = values[i];
    return most;
}

static Status tabulate(Eigenfunction *function, const Harmonics *harmonics,
                       const Estimate *estimate, Arena *arena) {
    const Sector *sector = &harmonics->sector;
    const int size = COMPONENTS * function->nx * function->ntheta;
    const int kept = sector->least_l == sector->most_l
                         ? harmonics->count
                         : harmonics_below(harmonics, sector->most_l + 1 - DROPPED_DEGREES);
    Eigenpair coarser;
    TRY(eigenpair_move(&estimate->pair, kept, function->nx - DROPPED_NODES, &coarser, arena));
    Complex *change = arena_alloc(arena, (size_t)size, sizeof *change);
    function->values = arena_alloc(arena, (size_t)size, sizeof *change);
    TRY(arena_status(arena));
    sum_harmonics(harmonics, &estimate->pair, harmonics->count, estimate->mesh, function->values);
    sum_harmonics(harmonics, &coarser, kept, estimate->mesh, change);
    const Complex scale = 1 / largest(function->values, size);
    for (int i = 0; i < size; i++) {
        function->values[i] *= scale;
        change[i] = scale * change[i] - function->values[i];
    }
    function->error = ERROR_SAFETY * cabs(largest(change, size));
    return STATUS_OK;
}

Status eigenfunction_init(Eigenfunction *function, const Background *background,
                          const Estimate *estimate, Arena *arena) {
    const Mesh *mesh = &estimate->mesh;
    Harmonics harmonics;
    TRY(harmonics_init(&harmonics, mesh->sector, arena));
    *function = (Eigenfunction){.nx = mesh->nodes, .ntheta = harmonics.angles};
    for (int i = 0; i < mesh->nodes; i++) {
        const double s = gauss_node(i, mesh->nodes);
        const double distance = mesh_length(mesh, background) * s / (1 - s);
        function->x[i] = creal(radius_at(distance).x);
    }
    for (int j = 0; j < harmonics.angles; j++)
        function->theta[j] = harmonics.theta[j];
    return tabulate(function, &harmonics, estimate, arena);
}
