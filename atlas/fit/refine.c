#include "atlas/fit/refine.h"

#include "atlas/fit/advice.h"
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
    const double excess = miss / fmax((evidence->tolerance - own) / MISS_SAFETY, own);
    Miss *worst = &attempt->worst[lattice->between[index]];
    if (excess > worst->excess) {
        *worst = (Miss){"", index, miss, evidence->tolerance, excess};
        (void)snprintf(worst->what, sizeof worst->what, "%s", what);
    }
}

static Status give_up(const Domain *domain, const Attempt *attempt, const Miss *miss) {
    const Lattice *lattice = &attempt->lattice;
    const Place place = lattice->places[miss->index];
    bool *failed = arena_alloc(attempt->arena, lattice->count, sizeof *failed);
    TRY(arena_status(attempt->arena));
    failed[miss->index] = true;
    char cause[STATUS_MESSAGE_SIZE];
    (void)snprintf(cause, sizeof cause,
                   "the atlas misses its tolerance: %s is off by %.1e at alpha_m2 = %.6g, spin = "
                   "%.6g, and must be within %.1e to promise %g. The orders are %d in alpha_m2 and "
                   "%d in spin: raise the tolerance or the largest order, or shrink the domain",
                   miss->what, miss->miss, place.alpha_m2, place.spin, miss->miss / miss->excess,
                   miss->tolerance, lattice->order[BETWEEN_S], lattice->order[BETWEEN_U]);
    const Between between = lattice->between[miss->index];
    const Trials trials = {lattice->count,
                           lattice->squares,
                           failed,
                           ADVISED_SHARE_TO_MISS,
                           .keep_cap = between == BETWEEN_U,
                           .keep_spins = between == BETWEEN_S};
    return advice_give(domain, trials, cause);
}

typedef struct {
    int order[2], most_order;
    double excess[2]; /* of each direction's own checks, at half its order; 0 if unknown */
} Orders;

static bool can_double(const Orders *orders, Between d) {
    return orders->order[d] > 0 && 2 * orders->order[d] <= orders->most_order;
}

/* The share of its miss that was left when the order last doubled, or NaN if that tells nothing. */
static double last_gain(const Orders *orders, Between d, double excess) {
    const bool tells = orders->order[d] >= LEAST_FORETELLING_ORDER && orders->excess[d] > 0;
    return tells ? fmin(1, excess / orders->excess[d]) : NAN;
}

static bool leaves_out_stalled(const Miss worst[BETWEEN_KINDS], const Orders *orders,
                               Fitter fitter) {
    for (Between d = BETWEEN_S; fitter.leave_out && d <= BETWEEN_U; d++)
        if (worst[d].excess > 1 && last_gain(orders, d, worst[d].excess) > STALLED_GAIN &&
            fitter.leave_out(fitter.context, worst[d].what))
            return true;
    return false;
}

/* A series converges geometrically at best, so each doubling at most squares the last one's gain.
 */
static bool is_hopeless(const Orders *orders, Between d, double excess) {
    double gain = last_gain(orders, d, excess);
    for (int order = 2 * orders->order[d]; order <= orders->most_order; order *= 2) {
        gain *= gain;
        excess *= gain;
    }
    return excess > HOPELESS_EXCESS;
}

/* Doubles each order whose own checks fail. If only the others do, it doubles the worse one. Gives
 * the miss that no order can mend, or NULL. */
static const Miss *raise_orders(const Miss worst[BETWEEN_KINDS], Orders *orders) {
    bool raise[2];
    for (Between d = BETWEEN_S; d <= BETWEEN_U; d++) {
        raise[d] = worst[d].excess > 1;
        if (raise[d] && (!can_double(orders, d) || is_hopeless(orders, d, worst[d].excess)))
            return &worst[d];
    }
    if (!raise[BETWEEN_S] && !raise[BETWEEN_U]) {
        const bool worse = worst[BETWEEN_U].excess > worst[BETWEEN_S].excess;
        const Between chosen = can_double(orders, worse) ? worse : !worse;
        if (!can_double(orders, chosen))
            return &worst[BETWEEN_BOTH];
        raise[chosen] = true;
    }
    for (Between d = BETWEEN_S; d <= BETWEEN_U; d++) {
        orders->order[d] *= raise[d] ? 2 : 1;
        orders->excess[d] = raise[d] ? worst[d].excess : orders->excess[d];
    }
    return NULL;
}

static Orders first_orders(const Domain *domain, int most_order) {
    const bool spans_spins = domain->most.spin > domain->least_spin;
    return (Orders){.order = {FIRST_ORDER, spans_spins ? FIRST_ORDER : 0}, most_order};
}

Status refine_first_lattice(const Domain *domain, Lattice *lattice, Arena *arena) {
    const Orders orders = first_orders(domain, FIRST_ORDER);
    return lattice_init(lattice, domain, orders.order, arena);
}

static void note_failures(const Lattice *lattice, Notes *notes) {
    if (lattice->n_failed > 0)
        notes_add(notes, "A few direct solves failed. Each was replaced by a neighbour, or left "
                         "out if it was only a check. The other checks hold.");
}

static void locate_jump(const Attempt *attempt, const Orders *orders, const Miss *miss,
                        Place *jump) {
    const Between d = attempt->lattice.between[miss->index];
    if (jump && d != BETWEEN_BOTH && last_gain(orders, d, miss->excess) > STALLED_GAIN)
        *jump = attempt->lattice.places[miss->index];
}

Status refine(Atlas *atlas, int most_order, Fitter fitter) {
    const Domain *domain = &atlas->domain;
    for (Orders orders = first_orders(domain, most_order);;) {
        Attempt attempt = {.arena = &atlas->arena};
        TRY(lattice_init(&attempt.lattice, domain, orders.order, attempt.arena));
        TRY(gather(&attempt.lattice, domain, fitter.need, fitter.context, attempt.arena));
        TRY(fitter.fit(fitter.context, &attempt));
        const Miss *worst = attempt.worst;
        if (fmax(fmax(worst[0].excess, worst[1].excess), worst[2].excess) <= 1) {
            note_failures(&attempt.lattice, &atlas->notes);
            return STATUS_OK;
        }
        const Miss *lasting = NULL;
        if (leaves_out_stalled(worst, &orders, fitter))
            orders = first_orders(domain, most_order);
        else
            lasting = raise_orders(worst, &orders);
        if (lasting) {
            locate_jump(&attempt, &orders, lasting, fitter.jump);
            return give_up(domain, &attempt, lasting);
        }
    }
}
