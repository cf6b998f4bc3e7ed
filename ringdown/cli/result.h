/* What a run found, as the text, the JSON and the file all take it. */
#ifndef BONNET_RINGDOWN_RESULT_H
#define BONNET_RINGDOWN_RESULT_H

#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "ringdown/modes/growing.h"
#include "ringdown/modes/mode.h"

typedef struct {
    const Artifact *artifact;
    Backgrounds hole;
    double tolerance;
    double solar_masses; /* 0 if no mass was given */
    int n_modes;
    Mode *modes;
    Growth *growth; /* NULL unless there was a search */
} Result;

/* As ringdown analyses define them: f = f_Kerr (1 + δf), and the same for the damping time. */
static inline double frequency_change(const Mode *mode) {
    return creal(mode->frequency) / creal(mode->kerr) - 1;
}

static inline double damping_time_change(const Mode *mode) {
    return cimag(mode->kerr) / cimag(mode->frequency) - 1;
}

/* GM/c³ in seconds, from the IAU's nominal GM of the Sun. */
static inline double mass_in_seconds(const Result *result) {
    return result->solar_masses * 1.3271244e20 / pow(299792458, 3);
}

static inline double hertz(const Result *result, Complex omega) {
    return creal(omega) / (2 * M_PI * mass_in_seconds(result));
}

/* The time over which the amplitude falls, or grows, by e. */
static inline double milliseconds(const Result *result, Complex omega) {
    return 1e3 * mass_in_seconds(result) / fabs(cimag(omega));
}

void result_print_text(const Result *result);
Status result_print_json(const Result *result);
Status result_save(const Result *result, const Arguments *arguments, const char *path,
                   Arena *arena);

#endif
