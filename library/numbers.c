/* A hole's numbers, by name. */
#include "core/base/text.h"
#include "library/handle.h"
#include "library/host/host.h"

#include <string.h>

typedef struct {
    const bonnet_hole *hole;
    const char *name, *units;
    Measured number;
} Query;

const char *bonnet_observable_name(const bonnet_hole *hole, int index) {
    if (!hole || index < 0)
        return NULL;
    for (int i = 0; i < OBS_COUNT; i++) {
        const char *name = observable_name(hole->artifact.metric.physics, i);
        if (name && index-- == 0)
            return name;
    }
    return index < DERIVED_COUNT ? DERIVED_NAMES[index].name : NULL;
}

static Status measure_once(const bonnet_hole *hole, Units units) {
    Measurements *measurements = hole->measurements;
    pthread_mutex_lock(&measurements->mutex);
    const Status status =
        measurements->measured[units]
            ? STATUS_OK
            : report_measure(&hole->artifact, units, &measurements->report[units]);
    measurements->measured[units] = status == STATUS_OK;
    pthread_mutex_unlock(&measurements->mutex);
    return status;
}

static Status refuse_name(const Report *report, const char *name) {
    const char *names[OBS_COUNT + DERIVED_COUNT + 1] = {0};
    for (int i = 0; i < report->count; i++)
        names[i] = report->entries[i].name;
    return FAIL(STATUS_BAD_INPUT, "unknown observable '%.60s'; did you mean '%s'?", name,
                text_nearest(name, names));
}

static Status find(const Report *report, const char *name, Measured *number) {
    for (int i = 0; i < CHECK_COUNT; i++)
        if (strcmp(name, CHECK_NAMES[i]) == 0) {
            number->value = report->checks.value[i];
            return STATUS_OK;
        }
    for (int i = 0; i < report->count; i++)
        if (strcmp(name, report->entries[i].name) == 0) {
            *number = report->entries[i].number;
            return STATUS_OK;
        }
    return refuse_name(report, name);
}

static Status answer(void *context) {
    Query *query = context;
    int units = 0;
    TRY(text_choose("units", query->units, UNITS_NAMES, &units));
    if (strcmp(query->name, "regularity") == 0) {
        const double regularity = query->hole->artifact.solution.regularity;
        query->number =
            (Measured){regularity, NAN, isnan(regularity) ? "the file does not tell it" : NULL};
    } else {
        TRY(measure_once(query->hole, (Units)units));
        TRY(find(&query->hole->measurements->report[units], query->name, &query->number));
    }
    if (query->number.absent)
        return FAIL(STATUS_BAD_INPUT, "there is no %s: %s", query->name, query->number.absent);
    return STATUS_OK;
}

int bonnet_observable(const bonnet_hole *hole, const char *name, const char *units, double *value,
                      double *error) {
    Query query = {hole, name, units, {NAN, NAN, NULL}};
    const Status status =
        hole && name && units && value
            ? host_shelter(answer, &query)
            : FAIL(STATUS_BAD_INPUT, "it needs a hole, a name, units and a place for the value");
    if (value)
        *value = query.number.value;
    if (error)
        *error = query.number.error;
    return status;
}
