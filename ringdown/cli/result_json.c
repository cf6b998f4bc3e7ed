#include "ringdown/cli/result.h"

#include <jansson.h>
#include <stdio.h>

/* Takes over both, and gives NULL if either is. */
static json_t *merged(json_t *object, json_t *more) {
    if (json_object_update_new(object, more) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static json_t *with_frequency(json_t *names, const Result *result, const Estimate *estimate) {
    const Complex omega = estimate->pair.omega;
    json_t *object = merged(names, json_pack("{sf sf sf}", "real", creal(omega), "imaginary",
                                             cimag(omega), "error", total_error(estimate)));
    if (result->solar_masses == 0)
        return object;
    return merged(object, json_pack("{sf sf}", "hertz", hertz(result, omega), "milliseconds",
                                    milliseconds(result, omega)));
}

static json_t *with_radiation(json_t *object, const Radiation *radiation) {
    for (int type = 0; type < MODE_TYPES; type++)
        object = merged(object, json_pack("{sf}", SHARE_NAMES[type], radiation->share[type]));
    return merged(object, json_pack("{ss si}", "main_family", MODE_TYPE_NAMES[radiation->main_type],
                                    "main_l", radiation->main_l));
}

static json_t *labelled(const Result *result, const Mode *mode) {
    const Label *label = &mode->label;
    json_t *names = json_pack("{ss si si si}", "family", MODE_TYPE_NAMES[label->type], "l",
                              label->l, "m", label->m, "n", label->n);
    json_t *object =
        merged(with_frequency(names, result, &mode->estimate),
               json_pack("{sf sf sf sf}", "kerr_real", creal(mode->kerr), "kerr_imaginary",
                         cimag(mode->kerr), "frequency_change", frequency_change(mode),
                         "damping_time_change", damping_time_change(mode)));
    return merged(with_radiation(object, &mode->radiation),
                  json_pack("{ss?}", "note", mode->note[0] ? mode->note : NULL));
}

static json_t *growing(const Result *result, const GrowingMode *mode) {
    json_t *names =
        json_pack("{ss so si sn}", "family", MODE_TYPE_NAMES[mode->radiation.main_type], "l",
                  mode->l < 0 ? json_null() : json_integer(mode->l), "m", mode->m, "n");
    return with_radiation(with_frequency(names, result, &mode->estimate), &mode->radiation);
}

static json_t *searched(const Result *result) {
    const SearchRange *range = &result->growth->range;
    return json_pack("{s{si si sf sf sf si}}", "searched", "most_m", range->most_m, "most_l",
                     range->most_l, "least_frequency", range->least_frequency, "most_frequency",
                     range->most_frequency, "least_rate", range->least_rate, "spurious",
                     result->growth->spurious);
}

Status result_print_json(const Result *result) {
    json_t *modes = json_array();
    int faults = 0;
    for (int k = 0; k < result->n_modes; k++)
        faults |= json_array_append_new(modes, labelled(result, &result->modes[k]));
    for (int k = 0; result->growth && k < result->growth->count; k++)
        faults |= json_array_append_new(modes, growing(result, &result->growth->mode[k]));
    json_t *root = json_pack("{so}", "modes", modes);
    if (result->growth)
        root = merged(root, searched(result));
    if (!faults)
        faults = !root || json_dumpf(root, stdout, JSON_INDENT(2)) || putchar('\n') == EOF;
    json_decref(root);
    return faults ? FAIL(STATUS_SYSTEM, "cannot write the JSON") : STATUS_OK;
}
