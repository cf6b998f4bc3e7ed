/* The places at which holes are solved: the nodes of a fit, and the checks between them. */
#ifndef BONNET_ATLAS_LATTICE_H
#define BONNET_ATLAS_LATTICE_H

#include "atlas/model/chart.h"

/* The direction in which a check lies between nodes, and so whose order it tests. */
typedef enum { BETWEEN_S, BETWEEN_U, BETWEEN_BOTH, BETWEEN_KINDS } Between;

/* In a domain with both senses, nodes have spins from 0 up, and their mirror images complete a
 * chart of twice the order in u. Most checks are nodes at twice the orders, so raising those wastes
 * few solves. */
typedef struct {
    int order[2]; /* by Between */
    int images;   /* 2 with mirror images, and else 1 */
    size_t n_nodes, count;
    Place *places;   /* the nodes, as [s][u], and then the checks */
    Square *squares; /* by the same index */
    Between *between;
    size_t n_failed; /* the nodes that were moved, and the checks that were left out */
} Lattice;

Status lattice_init(Lattice *lattice, const Domain *domain, const int order[2], Arena *arena);

/* Along s and towards the middle, by this share of the way to the next node. */
void lattice_move(Lattice *lattice, const Domain *domain, size_t node, double share);
void lattice_drop_checks(Lattice *lattice, const bool *dropped);

Status lattice_chart(const Lattice *lattice, size_t count, Chart *chart, Arena *arena);

/* The place in a chart of a node's values, or of its mirror image's. */
double *lattice_slot(const Lattice *lattice, const Chart *chart, size_t node, bool mirrored);

/* chart_transform, for values at nodes that may have been moved. */
void lattice_transform(const Lattice *lattice, Chart *chart);

/* What independent errors at the nodes, which `errors` holds in its slots, make of each series. */
void lattice_carried_errors(const Chart *errors, Square square, double *carried);

#endif
