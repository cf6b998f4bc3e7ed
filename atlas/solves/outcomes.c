#include "atlas/solves/outcomes.h"

#include "core/measure/surfaces.h"
#include "observables/derived/measurements.h"
#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/modes/backgrounds.h"
#include "solver/regularity/ellipticity.h"

Status outcome_of_family(const FamilyTable *table, Bound *bound) {
    const Limit *onset = &table->limits.onset, *end = &table->limits.end;
    const double *strength = table->values[OBS_ALPHA_M2];
    if (onset->reason == LIMIT_ONSET && strength[0] < onset->strength_m)
        return FAIL(
            STATUS_BAD_INPUT,
            "at spin %.6g the hairy branch leaves Kerr backwards, from its onset at alpha_m2 "
            "= %.6g towards weaker coupling. Below the onset one alpha_m2 then has both Kerr "
            "and a hairy hole, so no atlas can hold them: use a study or a family",
            table->values[OBS_SPIN][0], onset->strength_m);
    const bool stalled = end->reason == LIMIT_NONE || end->reason == LIMIT_UNKNOWN;
    *bound =
        (Bound){.value = end->reason == LIMIT_NONE ? strength[table->count - 1] : end->strength_m,
                .error = stalled ? 0 : end->error,
                .stalled = stalled,
                .onset = onset->strength_m,
                .onset_error = onset->error};
    return STATUS_OK;
}

static Status measure(const Artifact *artifact, Sample *sample) {
    Report report;
    TRY(report_measure(artifact, UNITS_MASS, &report));
    sample->table = observables_all(artifact->metric.physics);
    for (int k = 0; k < report.count; k++) {
        sample->values[k] = report.entries[k].number.value;
        sample->errors[k] = report.entries[k].number.error;
    }
    Surfaces far;
    surfaces_at_infinity(&artifact->metric, &far);
    sample->mass = far.mass;
    sample->error = artifact->solution.error;
    return STATUS_OK;
}

/* A sample, with all that it points to. */
typedef struct {
    Sample sample;
    Physics physics;
    Series series;
} Kept;

/* The artifact is many times larger, and an atlas has thousands. */
static Status keep(Artifact *artifact, Kept *kept, Arena *arena) {
    kept->physics = artifact->solution.physics;
    artifact->metric.physics = &kept->physics; /* some of the names lie in it */
    TRY(measure(artifact, &kept->sample));
    TRY(series_copy(&artifact->solution.best.series, &kept->series, arena));
    kept->sample.series = &kept->series;
    kept->sample.metric = series_metric(&kept->series, &kept->physics, artifact->metric.parameters);
    return STATUS_OK;
}

Status outcome_of_hole(Artifact *artifact, const Sample **sample, Arena *arena) {
    if (artifact->solution.regularity < 0)
        return FAIL(STATUS_NO_SOLUTION, "it is past the end of its family, which must dip between "
                                        "the spins at which that was found");
    Kept *kept = arena_alloc(arena, 1, sizeof *kept);
    TRY(arena_status(arena));
    *sample = &kept->sample;
    return keep(artifact, kept, arena);
}

static Status is_elliptic(const Background *background, bool *elliptic) {
    const Theory theory = hole_theory(background);
    double least = 1;
    if (background->state && ellipticity_matters(&theory, background->state))
        TRY(ellipticity(&theory, background->state, &least));
    *elliptic = least > 0;
    return STATUS_OK;
}

Status outcome_is_sound(const Sample *sample, bool for_modes, bool *sound) {
    const State state = {.series = *sample->series, .parameters = sample->metric.parameters};
    Background background;
    TRY(background_init(&background, sample->metric.physics, &state));
    if (!for_modes)
        return is_elliptic(&background, sound);
    const Status status = hyperbolicity_check(&background);
    *sound = status == STATUS_OK;
    return status_unless_failed(status);
}
