#include "library/modes.h"

#include "core/base/text.h"
#include "library/handle.h"
#include "ringdown/modes/mode.h"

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

static Status give(const Mode *mode, bonnet_result **result) {
    const Radiation *radiation = &mode->radiation;
    const struct {
        const char *name;
        double value, error;
    } numbers[] = {{"real", creal(mode->frequency), mode->error},
                   {"imaginary", cimag(mode->frequency), mode->error},
                   {"kerr_real", creal(mode->kerr), NAN},
                   {"kerr_imaginary", cimag(mode->kerr), NAN},
                   {"polar_share", radiation->share[MODE_POLAR], NAN},
                   {"axial_share", radiation->share[MODE_AXIAL], NAN},
                   {"scalar_share", radiation->share[MODE_SCALAR], NAN},
                   {"main_l", radiation->main_l, NAN}};
    const int count = sizeof numbers / sizeof *numbers;
    TRY(result_create(count + 1, result));
    for (int k = 0; k < count; k++)
        result_add(*result, numbers[k].name, (Measured){numbers[k].value, numbers[k].error, NULL});
    result_add_text(*result, "main_family", MODE_TYPE_NAMES[radiation->main_type]);
    if (mode->note[0])
        notes_add(&(*result)->notes, "%s", mode->note);
    return STATUS_OK;
}

static Status find(void *context) {
    Search *search = context;
    TRY(handle_require_solution(search->hole, "a mode that the atlas lacks"));
    const Artifact *artifact = &search->hole->artifact;
    if (artifact->kind == KIND_PERTURBATIVE)
        return FAIL(STATUS_BAD_INPUT,
                    "this hole is perturbative, and modes need an exact one, from solve");
    if (ringdown_check_tolerance(search->tolerance) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "tol: %s", status_message());
    Mode mode;
    TRY(ringdown_mode(&artifact->solution, search->label, search->tolerance,
                      host_observer(&search->canceller), &mode, &search->arena));
    return give(&mode, search->result);
}

int bonnet_ringdown(const bonnet_hole *hole, const char *family, int l, int m, int n,
                    const double *tol, int (*cancel)(void *context), void *context,
                    bonnet_result **mode) {
    if (!mode)
        return FAIL(STATUS_BAD_INPUT, "no place given for the mode");
    *mode = NULL;
    Search search = {.hole = hole,
                     .tolerance = tol ? *tol : RINGDOWN_DEFAULT_TOLERANCE,
                     .canceller = {cancel, context, "the search"},
                     .result = mode};
    TRY(modes_read_label(family, l, m, n, &search.label));
    TRY(label_check(search.label));
    const Status status = host_call(find, &search);
    arena_free(&search.arena);
    return status;
}
