#include "observables/cli/report.h"

#include "core/cli/cli.h"
#include "core/io/physics_file.h"
#include "core/io/provenance.h"
#include "core/io/solution_file.h"
#include "observables/io/digits.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

static void print_entry(const Entry *entry) {
    char value[DIGITS_SIZE] = "none", error[DIGITS_SIZE] = "none";
    if (!entry->number.absent) {
        digits_that_hold(entry->number.value, entry->number.error, value);
        digits_of_error(entry->number.error, error);
    }
    printf("%-39s %-20s %s\n", entry->name, value, error);
}

static void print_regularity_and_notes(const Report *report) {
    const double regularity = report->artifact->solution.regularity;
    if (isnan(regularity))
        printf("\n%-39s %s\n", "regularity", "not known");
    else
        printf("\n%-39s %.6g\n", "regularity", regularity);
    for (int i = 0; i < report->notes.count; i++)
        printf("note: %s\n", report->notes.sentence[i]);
}

static void print_text(const Report *report) {
    printf("%-39s %-20s %s\n",
           report->units == UNITS_MASS ? "observable (M = 1)" : "observable (rho_H = 1)", "value",
           "error");
    for (int i = 0; i < report->count; i++)
        print_entry(&report->entries[i]);
    printf("\n%-39s %s\n", "check", "violation");
    for (int i = 0; i < CHECK_COUNT; i++)
        printf("%-39s %.1e\n", CHECK_NAMES[i], report->checks.value[i]);
    print_regularity_and_notes(report);
}

static json_t *json_number(double value) {
    return isnan(value) ? json_null() : json_real(value);
}

/* JSON must be UTF-8, which a note in an edited file need not be. */
static json_t *json_sentence(const char sentence[NOTE_SIZE]) {
    json_t *text = json_string(sentence);
    char plain[NOTE_SIZE];
    memcpy(plain, sentence, sizeof plain);
    for (char *c = plain; *c; c++)
        if ((unsigned char)*c > '~')
            *c = '?';
    return text ? text : json_string(plain);
}

static int add_regularity_and_notes(json_t *root, const Report *report) {
    json_t *notes = json_array();
    int faults =
        json_object_set_new(root, "regularity", json_number(report->artifact->solution.regularity));
    for (int i = 0; i < report->notes.count; i++)
        faults |= json_array_append_new(notes, json_sentence(report->notes.sentence[i]));
    return faults | json_object_set_new(root, "notes", notes);
}

static Status print_json(const Report *report) {
    int faults = 0;
    json_t *root = json_object(), *errors = json_object(), *checks = json_object();
    for (const Entry *entry = report->entries; entry < report->entries + report->count; entry++) {
        faults |= json_object_set_new(root, entry->name, json_number(entry->number.value));
        faults |= json_object_set_new(errors, entry->name, json_number(entry->number.error));
    }
    for (int i = 0; i < CHECK_COUNT; i++)
        faults |= json_object_set_new(checks, CHECK_NAMES[i], json_real(report->checks.value[i]));
    faults |= json_object_set_new(root, "errors", errors);
    faults |= json_object_set_new(root, "checks", checks);
    faults |= add_regularity_and_notes(root, report);
    if (!faults)
        faults = json_dumpf(root, stdout, JSON_INDENT(2)) || putchar('\n') == EOF;
    json_decref(root);
    return faults ? FAIL(STATUS_SYSTEM, "cannot write the JSON") : STATUS_OK;
}

static void put_entries(H5File *file, const Report *report) {
    h5_put_text(file, "observables/units", UNITS_NAMES[report->units]);
    h5_put_text(file, "errors/units", UNITS_NAMES[report->units]);
    for (const Entry *entry = report->entries; entry < report->entries + report->count; entry++)
        if (!entry->number.absent) {
            h5_put_real(file, H5_PATH("observables", entry->name), entry->number.value);
            h5_put_real(file, H5_PATH("errors", entry->name), entry->number.error);
        }
}

static Status save(const Report *report, const Arguments *arguments, const char *path) {
    const Metric *metric = &report->artifact->metric;
    H5File file;
    h5_create(&file, path, "observables");
    provenance_write(&file, arguments->program->name, arguments->program->source_digest,
                     arguments->input);
    h5_put_text(&file, "provenance/input_kind", KIND_NAMES[report->artifact->kind]);
    physics_write(&file, metric->physics);
    parameters_write(&file, "parameters", metric->physics, &metric->parameters);
    h5_put_real(&file, "parameters/omega_h", report->artifact->solution.best.omega_h);
    put_entries(&file, report);
    for (int i = 0; i < CHECK_COUNT; i++)
        h5_put_real(&file, H5_PATH("checks", CHECK_NAMES[i]), report->checks.value[i]);
    const double regularity = report->artifact->solution.regularity;
    if (!isnan(regularity))
        h5_put_real(&file, "regularity", regularity);
    notes_write(&file, &report->notes);
    return h5_save(&file);
}

Status report_publish(const Report *report, const Arguments *arguments, const char *output) {
    if (output)
        TRY(save(report, arguments, output));
    if (cli_text(arguments, "json"))
        return print_json(report);
    print_text(report);
    return STATUS_OK;
}
