/* A hole's numbers, by name. */
#include "core/base/text.h"
#include "library/handle.h"
#include "observables/derived/measurements.h"

#include <string.h>

typedef struct {
    const bonnet_hole *hole;
    const char *name, *units_name;
    int units;
    Measured number;
} Query;

const char *bonnet_observable_name(const bonnet_hole *hole, int index) {
    if (!hole || index < 0)
        return NULL;
    if (hole->from_atlas)
        return bonnet_result_name(hole->cache->numbers[UNITS_MASS], index);
    const ObservableTable table = observables_all(hole->artifact.metric.physics);
    return index < table.count ? table.row[index].name : NULL;
}

const char *bonnet_check_name(const bonnet_hole *hole, int index) {
    const bool exists = hole && !hole->from_atlas && index >= 0 && index < CHECK_COUNT;
    return exists ? CHECK_NAMES[index] : NULL;
}

static Status measure_once(void *context) {
    const Query *query = context;
    bonnet_result **numbers = &query->hole->cache->numbers[query->units];
    if (*numbers)
        return STATUS_OK;
    Report report;
    TRY(report_measure(&query->hole->artifact, (Units)query->units, &report));
    TRY(result_create(report.count + CHECK_COUNT, numbers));
    for (int i = 0; i < report.count; i++)
        result_add(*numbers, report.entries[i].name, report.entries[i].number);
    for (int i = 0; i < CHECK_COUNT; i++)
        result_add(*numbers, CHECK_NAMES[i], (Measured){report.checks.value[i], NAN, NULL});
    return STATUS_OK;
}

static Status answer(void *context) {
    Query *query = context;
    const bonnet_hole *hole = query->hole;
    TRY(text_choose("units", query->units_name, UNITS_NAMES, &query->units));
    if (strcmp(query->name, "regularity") == 0) {
        query->number.value = hole->artifact.solution.regularity;
        return isnan(query->number.value)
                   ? FAIL(STATUS_BAD_INPUT, "there is no regularity: the file does not tell it")
                   : STATUS_OK;
    }
    TRY(handle_with_cache(hole, measure_once, query));
    return result_find(hole->cache->numbers[query->units], "observable", query->name,
                       &query->number);
}

int bonnet_observable(const bonnet_hole *hole, const char *name, const char *units, double *value,
                      double *error) {
    Query query = {.hole = hole, .name = name, .units_name = units, .number = {NAN, NAN, NULL}};
    const Status status =
        hole && name && units && value
            ? host_call(answer, &query)
            : FAIL(STATUS_BAD_INPUT, "it needs a hole, a name, units and a place for the value");
    result_give(query.number, value, error);
    return status;
}
