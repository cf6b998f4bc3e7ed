/* Quasinormal modes for the Python package. */
#include "library/handle.h"
#include "library/host/host.h"
#include "ringdown/modes/mode.h"

typedef struct {
    const bonnet_hole *hole;
    Label label;
    double tolerance;
    Canceller canceller;
    Mode mode;
    Arena arena;
} Search;

static Status find(void *context) {
    Search *search = context;
    const Artifact *artifact = &search->hole->artifact;
    if (artifact->kind == KIND_PERTURBATIVE)
        return FAIL(STATUS_BAD_INPUT,
                    "this hole is perturbative, and modes need an exact one, from solve");
    if (ringdown_check_tolerance(search->tolerance) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "tol: %s", status_message());
    return ringdown_mode(&artifact->solution, search->label, search->tolerance,
                         observer_cancelling(&search->canceller), &search->mode, &search->arena);
}

/* `label` is "family,l,m,n". `found` gets Mω and Kerr's, each as two parts, and then the error. */
int bonnet_py_ringdown(const bonnet_hole *hole, const char *label, const double *tolerance,
                       int (*cancel)(void *context), void *context, double found[5]) {
    Search search = {.hole = hole,
                     .tolerance = tolerance ? *tolerance : RINGDOWN_DEFAULT_TOLERANCE,
                     .canceller = {cancel, context, "the search"}};
    TRY(label_parse(label, &search.label));
    const Status status = host_shelter(find, &search);
    arena_free(&search.arena);
    found[0] = creal(search.mode.frequency);
    found[1] = cimag(search.mode.frequency);
    found[2] = creal(search.mode.kerr);
    found[3] = cimag(search.mode.kerr);
    found[4] = search.mode.error;
    return status;
}
