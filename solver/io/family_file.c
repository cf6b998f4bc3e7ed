#include "solver/io/family_file.h"

#include "core/io/physics_file.h"
#include "core/io/solution_file.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

const char FAMILY_KIND[] = "family";

/* Relative. Release 1.0 gave the regularity bound with no error, and was up to 1.3e-5 off. */
static const double UNSTATED_ERROR = 1e-4;

static const char *const END_NAMES[] = {
    [SPECIAL_TARGET] = "reached",     [SPECIAL_SINGULAR] = "singular",
    [SPECIAL_FOLD] = "turning-point", [SPECIAL_EXTREMAL] = "extremal",
    [SPECIAL_BIFURCATION] = "onset",  [SPECIAL_MIXED] = "not-elliptic",
    [SPECIAL_STALLED] = "solver",     NULL};

/* The charge that may stand for the strength, or else the first field's. */
static Quantity charge_of(const Theory *theory) {
    const int charge = theory->parameter_rule[STRENGTH].charge;
    return QUANTITY_CHARGE_M + (charge == NO_INDEX ? 0 : charge);
}

static const char *quantity_name(const Theory *theory, Quantity quantity) {
    if (quantity == QUANTITY_STRENGTH_M)
        return strcmp(theory->physics.parameter[STRENGTH].scaled, "alpha_m2") == 0 ? "alpha_m2"
                                                                                   : "strength_m";
    if (quantity == charge_of(theory))
        return *theory->physics.matter[quantity - QUANTITY_CHARGE_M].charge ? "charge_m" : NULL;
    return quantity == QUANTITY_SPIN ? "spin" : NULL;
}

static void write_end(H5File *file, const Theory *theory, const FamilyTable *table) {
    const BranchEnd *end = &table->end;
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        const char *name = quantity_name(theory, quantity);
        if (name)
            h5_put_real(file, H5_PATH("end", name), end->point.at.value[quantity]);
    }
    h5_put_text(file, "end/varied", quantity_name(theory, table->parameter));
    h5_put_text(file, "end/reason", END_NAMES[end->point.kind]);
    h5_put_real(file, "end/error", end->point.error);
    if (!isnan(end->bound.value)) {
        h5_put_real(file, "end/elliptic_limit", end->bound.value);
        h5_put_real(file, "end/elliptic_limit_error", end->bound.error);
    }
}

static void write_limit(H5File *file, const char *group, const char *name, const Limit *limit) {
    if (limit->reason == LIMIT_NONE)
        return;
    h5_put_text(file, H5_PATH(group, "reason"), LIMIT_REASONS[limit->reason]);
    h5_put_real(file, H5_PATH(group, name), limit->strength_m);
    h5_put_real(file, H5_PATH(group, "error"), limit->error);
    h5_put_real(file, H5_PATH(group, "spin"), limit->spin);
    h5_put_real(file, H5_PATH(group, "spin_error"), limit->spin_error);
}

void family_write(H5File *file, const Theory *theory, const FamilyTable *table) {
    const Shape shape = {1, {table->count}};
    const Physics *physics = &theory->physics;
    physics_write(file, physics);
    h5_put_text(file, "observables/units", UNITS_NAMES[UNITS_MASS]);
    h5_put_text(file, "errors/units", UNITS_NAMES[UNITS_MASS]);
    const ObservableTable observables = family_observables(physics);
    for (int i = 0; i < observables.count; i++) {
        const char *name = observables.row[i].name;
        if (!observable_absent(&observables.row[i], physics)) {
            h5_put_array(file, H5_PATH("observables", name), shape, table->values[i]);
            h5_put_array(file, H5_PATH("errors", name), shape, table->errors[i]);
        }
    }
    h5_put_array(file, "accuracy/regularity", shape, table->regularity);
    h5_put_int(file, "accuracy/left_out", table->left_out);
    notes_write(file, &table->notes);
    write_end(file, theory, table);
    h5_put_text(file, "limits/strength", table->limits.strength);
    write_limit(file, "limits/onset", table->limits.strength, &table->limits.onset);
    write_limit(file, "limits/end", table->limits.strength, &table->limits.end);
}

/* The word's place among `words`, which end with NULL. */
static int read_word(H5File *file, const char *name, const char *const *words) {
    char word[NAME_SIZE] = "";
    h5_get_text(file, name, word, sizeof word);
    for (int i = 0; words[i]; i++)
        if (strcmp(word, words[i]) == 0)
            return i;
    h5_reject(file, name, "is not one of its words");
    return 0;
}

static Limit read_limit(H5File *file, const char *group, const char *name) {
    if (!h5_has_object(file, group))
        return (Limit){0};
    return (Limit){
        (LimitReason)read_word(file, H5_PATH(group, "reason"), LIMIT_REASONS),
        h5_get_real(file, H5_PATH(group, name)), h5_get_real(file, H5_PATH(group, "error")),
        h5_get_real(file, H5_PATH(group, "spin")), h5_get_real(file, H5_PATH(group, "spin_error"))};
}

/* Releases 1.0 and 1.1 wrote only /end. */
static Limit read_released_end(H5File *file, const char *held) {
    char varied[NAME_SIZE] = "";
    h5_get_text(file, "end/varied", varied, sizeof varied);
    const bool in_spin = strcmp(varied, "spin") == 0, passed = h5_has(file, "end/elliptic_limit");
    const SpecialKind kind = (SpecialKind)read_word(file, "end/reason", END_NAMES);
    /* They left a branch that sets out backwards at its onset, short of any end. */
    const LimitReason found = kind == SPECIAL_BIFURCATION ? LIMIT_UNKNOWN : limit_reason(kind);
    const LimitReason reason = passed ? LIMIT_REGULARITY : found;
    const double value = h5_get_real(file, passed ? "end/elliptic_limit" : H5_PATH("end", varied));
    const char *bar = passed ? "end/elliptic_limit_error" : "end/error";
    const double error = h5_has(file, bar) ? h5_get_real(file, bar) : UNSTATED_ERROR * fabs(value);
    return in_spin ? (Limit){reason, h5_get_real(file, H5_PATH("end", held)), 0, value, error}
                   : (Limit){reason, value, error, h5_get_real(file, "end/spin"), 0};
}

/* Their first hole lies just past the onset, by less than twice what the first two suggest. */
static Limit released_onset(H5File *file, const FamilyTable *table) {
    const double *strength = table->values[OBS_ALPHA_M2], *hair = table->values[OBS_SCALAR_CHARGE];
    char varied[NAME_SIZE] = "";
    h5_get_text(file, "end/varied", varied, sizeof varied);
    if (strcmp(varied, "alpha_m2") != 0 || strength[0] == 0 || table->count < 2)
        return (Limit){0};
    const double behind = hair[0] * (strength[1] - strength[0]) / (hair[1] - hair[0]);
    return (Limit){LIMIT_ONSET, strength[0], 2 * fabs(behind) + table->errors[OBS_ALPHA_M2][0],
                   table->values[OBS_SPIN][0], 0};
}

static void read_limits(H5File *file, const Physics *physics, FamilyTable *table) {
    Limits *limits = &table->limits;
    if (h5_has_object(file, "limits")) {
        h5_get_text(file, "limits/strength", limits->strength, NAME_SIZE);
        limits->onset = read_limit(file, "limits/onset", limits->strength);
        limits->end = read_limit(file, "limits/end", limits->strength);
        return;
    }
    const char *scaled = physics->parameter[STRENGTH].scaled;
    (void)snprintf(limits->strength, NAME_SIZE, "%s", *scaled ? scaled : "charge_m");
    limits->onset = released_onset(file, table);
    limits->end = read_released_end(
        file, h5_has(file, H5_PATH("end", limits->strength)) ? limits->strength : "strength_m");
}

static void read_column(H5File *file, const char *name, size_t count, double *column) {
    if (h5_has_object(file, name))
        h5_get_array(file, name, (Shape){1, {count}}, column);
    else
        for (size_t i = 0; i < count; i++)
            column[i] = NAN;
}

void family_read(H5File *file, Physics *physics, FamilyTable *table) {
    memset(table, 0, sizeof *table);
    physics_read(file, physics);
    const size_t count = shape_count(h5_get_shape(file, "observables/mass"));
    if (count == 0 || count > FAMILY_MOST_HOLES)
        h5_reject(file, "observables/mass", "has no holes, or too many");
    if (file->status != STATUS_OK)
        return;
    table->count = count;
    const ObservableTable observables = family_observables(physics);
    for (int i = 0; i < observables.count; i++) {
        const char *name = observables.row[i].name;
        read_column(file, H5_PATH("observables", name), count, table->values[i]);
        read_column(file, H5_PATH("errors", name), count, table->errors[i]);
    }
    read_column(file, "accuracy/regularity", count, table->regularity);
    if (h5_has_object(file, "accuracy") && h5_has(file, "accuracy/left_out"))
        table->left_out = h5_get_int(file, "accuracy/left_out", 0, INT_MAX);
    notes_read(file, &table->notes);
    read_limits(file, physics, table);
}
