#include "atlas/fit/refine.h"

#include "atlas/fit/tuning.h"

#include <stdio.h>

Status attempt_evidence(const Attempt *attempt, double tolerance, Evidence *evidence) {
    const Lattice *lattice = &attempt->lattice;
    const size_t count = lattice->count - lattice->n_nodes;
    double *columns = arena_reals(attempt->arena, 3 * count);
    TRY(arena_status(attempt->arena));
    *evidence = (Evidence){count, columns, columns + count, columns + 2 * count, tolerance};
    for (size_t k = 0; k < count; k++) {
        evidence->alpha_m2[k] = lattice->places[lattice->n_nodes + k].alpha_m2;
        evidence->spin[k] = lattice->places[lattice->n_nodes + k].spin;
    }
    return STATUS_OK;
}

void attempt_judge(Attempt *attempt, Evidence *evidence, size_t index, const char *what,
                   double miss, double own) {
    const Lattice *lattice = &attempt->lattice;
    miss = isnan(miss) ? INFINITY : miss;
    double *largest = &evidence->miss[index - lattice->n_nodes];
    if (own <= evidence->tolerance)
        *largest = fmax(*largest, miss);
    const double excess = miss / fmax(evidence->tolerance / MISS_SAFETY, own);
    Miss *worst = &attempt->worst[lattice->between[index]];
    if (excess > worst->excess) {
        *worst = (Miss){"", lattice->places[index], miss, evidence->tolerance, excess};
        (void)snprintf(worst->what, sizeof worst->what, "%s", what);
    }
}

static Status give_up(const Miss *miss, const int order[2]) {
    return FAIL(
        STATUS_FAILED,
        "the atlas misses its tolerance: %s is off by %.1e at alpha_m2 = %.6g, spin = %.6g, "
        "and must be within %.1e to promise %g. The orders are %d in alpha_m2 and %d in "
        "spin: raise the tolerance or the largest order, or shrink the domain",
        miss->what, miss->miss, miss->place.alpha_m2, miss->place.spin, miss->miss / miss->excess,
        miss->tolerance, order[BETWEEN_S], order[BETWEEN_U]);
}

static bool can_double(int order, int most_order) {
    return order > 0 && 2 * order <= most_order;
}

/* Doubles each order whose own checks fail. If only the others do, it doubles the worse one. */
static Status raise_orders(const Miss worst[BETWEEN_KINDS], int most_order, int order[2]) {
    bool raise[2];
    for (Between d = BETWEEN_S; d <= BETWEEN_U; d++) {
        raise[d] = worst[d].excess > 1;
        if (raise[d] && !can_double(order[d], most_order))
            return give_up(&worst[d], order);
    }
    if (!raise[BETWEEN_S] && !raise[BETWEEN_U]) {
        const int worse = worst[BETWEEN_U].excess > worst[BETWEEN_S].excess;
        const int chosen = can_double(order[worse], most_order) ? worse : !worse;
        if (!can_double(order[chosen], most_order))
            return give_up(&worst[BETWEEN_BOTH], order);
        raise[chosen] = true;
    }
    for (Between d = BETWEEN_S; d <= BETWEEN_U; d++)
        order[d] *= raise[d] ? 2 : 1;
    return STATUS_OK;
}

Status refine(const Domain *domain, int most_order, Fitter *fit, void *context, Arena *arena) {
    int order[2] = {FIRST_ORDER, domain->most.spin > domain->least_spin ? FIRST_ORDER : 0};
    for (;;) {
        Attempt attempt = {.arena = arena};
        TRY(lattice_init(&attempt.lattice, domain, order, arena));
        TRY(fit(context, &attempt));
        const Miss *worst = attempt.worst;
        if (fmax(fmax(worst[0].excess, worst[1].excess), worst[2].excess) <= 1)
            return STATUS_OK;
        TRY(raise_orders(worst, most_order, order));
    }
}
