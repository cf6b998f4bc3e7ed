#include "solver/io/family_file.h"

#include "core/io/physics_file.h"
#include "core/io/solution_file.h"

#include <math.h>
#include <string.h>

/* The charge that may stand for the strength, or else the first field's. */
static Quantity charge_of(const Theory *theory) {
    const int charge = theory->parameter_rule[STRENGTH].charge;
    return QUANTITY_CHARGE_M + (charge == NO_INDEX ? 0 : charge);
}

const char *family_quantity_name(const Theory *theory, Quantity quantity) {
    if (quantity == QUANTITY_STRENGTH_M)
        return strcmp(theory->physics.parameter[STRENGTH].scaled, "alpha_m2") == 0 ? "alpha_m2"
                                                                                   : "strength_m";
    if (quantity == charge_of(theory))
        return *theory->physics.matter[quantity - QUANTITY_CHARGE_M].charge ? "charge_m" : NULL;
    return quantity == QUANTITY_SPIN ? "spin" : NULL;
}

const char *family_end_name(const FamilyTable *table) {
    static const char *const names[] = {
        [SPECIAL_TARGET] = "reached",     [SPECIAL_SINGULAR] = "singular",
        [SPECIAL_FOLD] = "turning-point", [SPECIAL_EXTREMAL] = "extremal",
        [SPECIAL_BIFURCATION] = "onset",  [SPECIAL_STALLED] = "solver"};
    return names[table->end.point.kind];
}

static void write_end(H5File *file, const Theory *theory, const FamilyTable *table) {
    const BranchEnd *end = &table->end;
    for (Quantity quantity = 0; quantity < QUANTITIES; quantity++) {
        const char *name = family_quantity_name(theory, quantity);
        if (name)
            h5_put_real(file, H5_PATH("end", name), end->point.at.value[quantity]);
    }
    h5_put_text(file, "end/varied", family_quantity_name(theory, table->parameter));
    h5_put_text(file, "end/reason", family_end_name(table));
    h5_put_real(file, "end/error", end->point.error);
    if (!isnan(end->bound.value)) {
        h5_put_real(file, "end/elliptic_limit", end->bound.value);
        h5_put_real(file, "end/elliptic_limit_error", end->bound.error);
    }
}

void family_write(H5File *file, const Theory *theory, const FamilyTable *table) {
    const Shape shape = {1, {table->count}};
    const Physics *physics = &theory->physics;
    physics_write(file, physics);
    h5_put_text(file, "observables/units", UNITS_NAMES[UNITS_MASS]);
    h5_put_text(file, "errors/units", UNITS_NAMES[UNITS_MASS]);
    const ObservableTable observables = observables_covered(physics);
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
}
