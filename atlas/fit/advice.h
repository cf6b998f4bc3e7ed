/* A smaller domain to try, after a failure. */
#ifndef BONNET_ATLAS_ADVICE_H
#define BONNET_ATLAS_ADVICE_H

#include "atlas/model/domain.h"
#include "core/base/status.h"

typedef struct {
    size_t count;
    const Square *squares;
    const bool *failed;
    double share;              /* of the part that did not fail, which is advised */
    bool keep_cap, keep_spins; /* where it is known that less of those would not help */
} Trials;

/* To the few digits that a person would type. `towards` is floor or ceil. */
double advice_rounded(double value, double (*towards)(double));

/* Gives STATUS_FAILED, with the cause and the largest part of the domain in which no trial failed.
 */
Status advice_give(const Domain *domain, Trials trials, const char *cause);

#endif
