#include "atlas/fit/lattice.h"

#include <math.h>
#include <stdlib.h>

enum { LINES = 3, CORNERS = 3 };

/* Every hole up to an onset is Kerr, so the one with no coupling stands for them. */
static Place place_of(const Domain *domain, Square square) {
    const Place place = domain_from_square(domain, square);
    return (Place){square.s > -1 ? place.alpha_m2 : 0, place.spin};
}

static void add_place(Lattice *lattice, Place place, Square square, Between between) {
    lattice->places[lattice->count] = place;
    lattice->squares[lattice->count] = square;
    lattice->between[lattice->count++] = between;
}

/* By indices, which are half way between whole ones for a check. */
static void add(Lattice *lattice, const Domain *domain, double i, double j, Between between) {
    const int n = lattice->order[BETWEEN_S], m = lattice->order[BETWEEN_U];
    const Square square = {chebyshev_node(n, i),
                           chebyshev_node(lattice->images * m, (lattice->images - 1) * m + j)};
    add_place(lattice, place_of(domain, square), square, between);
}

/* Along all four sides, the two middle lines, and a diagonal. */
static void add_midpoints(Lattice *lattice, const Domain *domain) {
    const int n = lattice->order[BETWEEN_S], m = lattice->order[BETWEEN_U];
    for (int line = 0; line < LINES; line++) {
        const int row = line * n / (LINES - 1), column = line * m / (LINES - 1);
        for (int i = 0; i < n && (m > 0 || line == 0); i++)
            add(lattice, domain, i + 0.5, column, BETWEEN_S);
        for (int j = 0; j < m; j++)
            add(lattice, domain, row, j + 0.5, BETWEEN_U);
    }
    const int steps = n > m ? n : m;
    for (int k = 0; m > 0 && k < steps; k++) {
        const int i = k * n / steps, j = k * m / steps;
        add(lattice, domain, i + 0.5, j + 0.5, BETWEEN_BOTH);
    }
}

/* The domain's own. Those of negative spin also test the mirror images against real holes. */
static void add_corners(Lattice *lattice, const Domain *domain) {
    const double sides[] = {domain->mirrored ? 0 : domain->most.spin, domain->least_spin};
    for (int k = 0; k < (sides[0] == sides[1] ? 1 : 2); k++) {
        const Place corner = {domain_edge(domain, sides[k]), sides[k]};
        const Square square = domain_to_square(domain, corner);
        const bool is_image = domain->mirrored && corner.spin < 0;
        const double top = domain_from_square(domain, (Square){1, square.u}).alpha_m2;
        if (is_image)
            add_place(lattice, (Place){0, corner.spin}, (Square){-1, -1}, BETWEEN_BOTH);
        if (square.s > -1 && (is_image || corner.alpha_m2 < top * (1 - DOMAIN_MARGIN)))
            add_place(lattice, corner, square, BETWEEN_BOTH);
    }
}

Status lattice_init(Lattice *lattice, const Domain *domain, const int order[2], Arena *arena) {
    const int n = order[BETWEEN_S], m = order[BETWEEN_U];
    *lattice = (Lattice){.order = {n, m},
                         .images = domain->mirrored ? 2 : 1,
                         .n_nodes = (size_t)(n + 1) * (size_t)(m + 1)};
    const size_t room = lattice->n_nodes + (size_t)(LINES + 1) * (size_t)(n + m) + CORNERS;
    lattice->places = arena_alloc(arena, room, sizeof *lattice->places);
    lattice->squares = arena_alloc(arena, room, sizeof *lattice->squares);
    lattice->between = arena_alloc(arena, room, sizeof *lattice->between);
    TRY(arena_status(arena));
    for (int i = 0; i <= n; i++)
        for (int j = 0; j <= m; j++)
            add(lattice, domain, i, j, BETWEEN_KINDS);
    add_midpoints(lattice, domain);
    add_corners(lattice, domain);
    return STATUS_OK;
}

void lattice_move(Lattice *lattice, const Domain *domain, size_t node, double share) {
    const int n = lattice->order[BETWEEN_S], i = (int)node / (lattice->order[BETWEEN_U] + 1);
    lattice->squares[node].s = chebyshev_node(n, 2 * i < n ? i + share : i - share);
    lattice->places[node] = place_of(domain, lattice->squares[node]);
}

void lattice_drop_checks(Lattice *lattice, const bool *dropped) {
    const size_t count = lattice->count;
    lattice->count = lattice->n_nodes;
    for (size_t k = lattice->n_nodes; k < count; k++)
        if (!dropped[k])
            add_place(lattice, lattice->places[k], lattice->squares[k], lattice->between[k]);
}

Status lattice_chart(const Lattice *lattice, size_t count, Chart *chart, Arena *arena) {
    return chart_init(chart, lattice->order[BETWEEN_S], lattice->images * lattice->order[BETWEEN_U],
                      count, arena);
}

double *lattice_slot(const Lattice *lattice, const Chart *chart, size_t node, bool mirrored) {
    const int m = lattice->order[BETWEEN_U], i = (int)node / (m + 1), j = (int)node % (m + 1);
    return chart_term(chart, i, mirrored ? m - j : (lattice->images - 1) * m + j);
}

void lattice_transform(const Lattice *lattice, Chart *chart) {
    const int n = lattice->order[BETWEEN_S], m = lattice->order[BETWEEN_U];
    for (int q = 0; lattice->n_failed > 0 && q <= chart->order_u; q++) {
        const int j = abs(q - (lattice->images - 1) * m);
        double at[CHEBYSHEV_MOST_TERMS];
        for (int i = 0; i <= n; i++)
            at[i] = lattice->squares[i * (m + 1) + j].s;
        chebyshev_regrid(n, at, chart->count, (size_t)(chart->order_u + 1) * chart->count,
                         chart_term(chart, 0, q));
    }
    chart_transform(chart);
}

void lattice_carried_errors(const Chart *errors, Square square, double *carried) {
    double in_s[CHEBYSHEV_MOST_TERMS], in_u[CHEBYSHEV_MOST_TERMS];
    chebyshev_cardinals(errors->order_s, square.s, in_s);
    chebyshev_cardinals(errors->order_u, square.u, in_u);
    for (size_t k = 0; k < errors->count; k++) {
        double squares = 0;
        for (int p = 0; p <= errors->order_s; p++)
            for (int q = 0; q <= errors->order_u; q++) {
                const double share = in_s[p] * in_u[q] * chart_term(errors, p, q)[k];
                squares += share * share;
            }
        carried[k] = sqrt(squares);
    }
}
