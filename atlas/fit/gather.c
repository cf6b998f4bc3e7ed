#include "atlas/fit/gather.h"

#include "atlas/fit/advice.h"
#include "atlas/fit/tuning.h"

#include <stdio.h>

typedef struct {
    Need *need;
    void *context;
    bool *failed;
    size_t n_failed;
    bool hopeless;
    Status outcome;
    char cause[STATUS_MESSAGE_SIZE];
} Gathering;

/* Only a failure that is not the solve's own is returned. */
static Status try_place(Gathering *gathering, Place place, bool *failed) {
    const Status status = gathering->need(gathering->context, place);
    *failed = status == STATUS_FAILED || status == STATUS_NO_SOLUTION;
    if (!*failed)
        return defer_pending(status, &gathering->outcome);
    if (gathering->n_failed++ == 0 || (status == STATUS_NO_SOLUTION && !gathering->hopeless))
        (void)snprintf(gathering->cause, sizeof gathering->cause, "%s", status_message());
    gathering->hopeless |= status == STATUS_NO_SOLUTION;
    return STATUS_OK;
}

static Status move_nodes(Gathering *gathering, Lattice *lattice, const Domain *domain) {
    for (size_t node = 0; node < lattice->n_nodes; node++)
        if (gathering->failed[node]) {
            bool again = false;
            lattice_move(lattice, domain, node, NODE_SHIFT);
            TRY(try_place(gathering, lattice->places[node], &again));
            gathering->hopeless |= again;
        }
    return STATUS_OK;
}

Status gather(Lattice *lattice, const Domain *domain, Need *need, void *context, Arena *arena) {
    Gathering gathering = {need, context, .failed = arena_alloc(arena, lattice->count, 1)};
    TRY(arena_status(arena));
    for (size_t index = 0; index < lattice->count; index++)
        TRY(try_place(&gathering, lattice->places[index], &gathering.failed[index]));
    TRY(gathering.outcome);
    const size_t count = lattice->n_failed = gathering.n_failed;
    gathering.hopeless |= count > FEW_FAILURES && count * SOLVES_PER_FAILURE > lattice->count;
    if (!gathering.hopeless)
        TRY(move_nodes(&gathering, lattice, domain));
    if (gathering.hopeless) {
        const Trials trials = {lattice->count, lattice->squares, gathering.failed,
                               .share = ADVISED_SHARE_OF_SOLVED};
        return advice_give(domain, trials, gathering.cause);
    }
    lattice_drop_checks(lattice, gathering.failed);
    return gathering.outcome;
}
