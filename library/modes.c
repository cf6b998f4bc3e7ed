#include "library/modes.h"

#include "core/base/text.h"
#include "library/handle.h"
#include "ringdown/modes/growing.h"
#include "ringdown/modes/mode.h"

/* Room for the entries of a mode, or of a search for growth. */
enum { MOST_ENTRIES = 12 };

typedef struct {
    const bonnet_hole *hole;
    Label label;
    double tolerance;
    Canceller canceller;
    bonnet_result **result;
    Arena arena;
} Search;

Status modes_read_label(const char *family, int l, int m, int n, Label *label) {
    if (!family)
        return FAIL(STATUS_BAD_INPUT, "no family given");
    int type = 0;
    TRY(text_choose("family", family, MODE_TYPE_NAMES, &type));
    *label = (Label){(ModeType)type, l, m, n};
    return STATUS_OK;
}

static void add_plain(bonnet_result *result, const char *name, double value) {
    result_add(result, name, (Measured){value, NAN, NULL});
}

static void add_frequency(bonnet_result *result, const Estimate *estimate) {
    const Complex omega = estimate->pair.omega;
    result_add(result, "real", (Measured){creal(omega), total_error(estimate), NULL});
    result_add(result, "imaginary", (Measured){cimag(omega), total_error(estimate), NULL});
}

static void add_radiation(bonnet_result *result, const Radiation *radiation) {
    for (int type = 0; type < MODE_TYPES; type++)
        add_plain(result, SHARE_NAMES[type], radiation->share[type]);
    add_plain(result, "main_l", radiation->main_l);
    result_add_text(result, "main_family", MODE_TYPE_NAMES[radiation->main_type]);
}

static Status check_request(const Search *search, const char *purpose) {
    TRY(handle_require_solution(search->hole, purpose));
    if (search->hole->artifact.kind == KIND_PERTURBATIVE)
        return FAIL(STATUS_BAD_INPUT,
                    "this hole is perturbative, and modes need an exact one, from solve");
    if (ringdown_check_tolerance(search->tolerance) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "tol: %s", status_message());
    return STATUS_OK;
}

static Status find_labelled(void *context) {
    Search *search = context;
    TRY(check_request(search, "a mode that the atlas lacks"));
    Mode mode;
    TRY(ringdown_mode(&search->hole->artifact.solution, search->label, search->tolerance,
                      host_observer(&search->canceller), &mode, &search->arena));
    TRY(result_create(MOST_ENTRIES, search->result));
    bonnet_result *result = *search->result;
    add_frequency(result, &mode.estimate);
    add_plain(result, "kerr_real", creal(mode.kerr));
    add_plain(result, "kerr_imaginary", cimag(mode.kerr));
    add_radiation(result, &mode.radiation);
    if (mode.note[0])
        notes_add(&result->notes, "%s", mode.note);
    return STATUS_OK;
}

static Status add_growing_mode(bonnet_result *result, const GrowingMode *mode) {
    bonnet_result *item = NULL;
    TRY(result_add_item(result, MOST_ENTRIES, &item));
    add_frequency(item, &mode->estimate);
    if (mode->l >= 0)
        add_plain(item, "l", mode->l);
    add_plain(item, "m", mode->m);
    add_radiation(item, &mode->radiation);
    return STATUS_OK;
}

static void add_range(bonnet_result *result, const SearchRange *range) {
    add_plain(result, "most_m", range->most_m);
    add_plain(result, "most_l", range->most_l);
    add_plain(result, "least_frequency", range->least_frequency);
    add_plain(result, "most_frequency", range->most_frequency);
    add_plain(result, "least_rate", range->least_rate);
}

static Status find_growing(void *context) {
    Search *search = context;
    TRY(check_request(search, "a search for growing modes"));
    Growth *growth = arena_alloc(&search->arena, 1, sizeof *growth);
    TRY(arena_status(&search->arena));
    TRY(ringdown_growing(&search->hole->artifact.solution, search->tolerance,
                         host_observer(&search->canceller), growth, &search->arena));
    TRY(result_create(MOST_ENTRIES, search->result));
    add_plain(*search->result, "count", growth->count);
    add_range(*search->result, &growth->range);
    add_plain(*search->result, "spurious", growth->spurious);
    for (int k = 0; k < growth->count; k++)
        TRY(add_growing_mode(*search->result, &growth->mode[k]));
    return STATUS_OK;
}

static Status begin(const bonnet_hole *hole, const double *tol, int (*cancel)(void *context),
                    void *context, bonnet_result **result, Search *search) {
    if (!result)
        return FAIL(STATUS_BAD_INPUT, "no place given for the result");
    *result = NULL;
    *search = (Search){.hole = hole,
                       .tolerance = tol ? *tol : RINGDOWN_DEFAULT_TOLERANCE,
                       .canceller = {cancel, context, "the search"},
                       .result = result};
    return STATUS_OK;
}

static Status run(Work *find, Search *search) {
    const Status status = host_call(find, search);
    arena_free(&search->arena);
    if (status != STATUS_OK) {
        bonnet_result_close(*search->result);
        *search->result = NULL;
    }
    return status;
}

int bonnet_ringdown(const bonnet_hole *hole, const char *family, int l, int m, int n,
                    const double *tol, int (*cancel)(void *context), void *context,
                    bonnet_result **mode) {
    Search search;
    TRY(begin(hole, tol, cancel, context, mode, &search));
    TRY(modes_read_label(family, l, m, n, &search.label));
    TRY(label_check(search.label));
    return run(find_labelled, &search);
}

int bonnet_growing(const bonnet_hole *hole, const double *tol, int (*cancel)(void *context),
                   void *context, bonnet_result **modes) {
    Search search;
    TRY(begin(hole, tol, cancel, context, modes, &search));
    return run(find_growing, &search);
}
