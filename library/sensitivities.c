/* A hole's sensitivities. */
#include "sensitivities/response/sensitivities.h"
#include "library/handle.h"

typedef struct {
    const bonnet_hole *hole;
    double psi_infinity;
    Canceller canceller;
    bonnet_result **result;
} Query;

static Status find(void *context) {
    Query *query = context;
    TRY(handle_require_solution(query->hole, "sensitivities"));
    Measured found[CARRIED_COLUMNS];
    Notes notes = {0};
    TRY(sensitivities_measure(&query->hole->artifact, query->psi_infinity,
                              host_observer(&query->canceller), found, &notes));
    TRY(result_create(CARRIED_COLUMNS, query->result));
    for (int k = 0; k < CARRIED_COLUMNS; k++)
        result_add(*query->result, CARRIED_NAMES[k], found[k]);
    (*query->result)->notes = notes;
    return STATUS_OK;
}

int bonnet_sensitivities(const bonnet_hole *hole, double psi_infinity, int (*cancel)(void *context),
                         void *context, bonnet_result **result) {
    if (!result)
        return FAIL(STATUS_BAD_INPUT, "no place given for the result");
    *result = NULL;
    return host_call(find, &(Query){hole, psi_infinity, {cancel, context, "the search"}, result});
}
