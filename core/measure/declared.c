#include "core/measure/declared.h"

#include <string.h>

/* A charge can be small by cancellation, so its error counts against at least this many masses. */
static const double LEAST_CHARGE = 0.1;

static Reading parameter(const Geometry *hole) {
    Reading reading = reading_plain(hole->metric->parameters.value[hole->index]);
    reading.may_be_given[UNITS_HORIZON] = true;
    return reading;
}

static Reading scaled_parameter(const Geometry *hole) {
    const Metric *metric = hole->metric;
    return reading_plain(
        physics_scaled(metric->physics, &metric->parameters, hole->index, hole->surfaces->mass));
}

static Reading parameter_by_strength(const Geometry *hole) {
    const Parameters *own = &hole->metric->parameters;
    return reading_plain(own->value[hole->index] /
                         physics_strength_unit(hole->metric->physics, own->strength, hole->index));
}

static Reading charge(const Geometry *hole) {
    const Surfaces *far = hole->surfaces;
    return reading_at_least(far->charge[hole->index], LEAST_CHARGE * far->mass);
}

static Reading zero(const Geometry *hole) {
    (void)hole;
    return reading_plain(0);
}

static const char *undeclared(const Physics *physics) {
    (void)physics;
    return "the theory's file declares nothing of that name";
}

static void add(ObservableTable *table, Observable row) {
    if (!*row.name)
        return;
    int place = 0;
    while (place < table->count &&
           (table->row[place].read || strcmp(table->row[place].name, row.name) != 0))
        place++;
    table->row[place] = row;
    table->count += place == table->count;
}

static void add_parameter(ObservableTable *table, const Physics *physics, int index) {
    const Parameter *own = &physics->parameter[index];
    add(table, (Observable){own->name, own->dimension, EVEN_IN_SPIN, parameter, .index = index});
}

static bool is_among(const char *name, const char *words) {
    const size_t size = strlen(name);
    for (const char *at = strstr(words, name); at; at = strstr(at + 1, name))
        if ((at == words || at[-1] == ' ') && (at[size] == ' ' || !at[size]))
            return true;
    return false;
}

/* A charge is taken for even in the spin, as those of the built-in theories are. Only an atlas
 * relies on a parity, and it checks itself against holes of both senses. */
void declared_add(ObservableTable *table, const Physics *physics) {
    add_parameter(table, physics, STRENGTH);
    for (int k = 0; k < MAX_MATTER; k++)
        add(table, (Observable){physics->matter[k].charge, 1, EVEN_IN_SPIN, charge, .index = k});
    for (int k = STRENGTH + 1; k < physics->n_parameters; k++)
        add_parameter(table, physics, k);
    for (int k = 0; k < physics->n_parameters; k++)
        add(table, (Observable){physics->parameter[k].scaled, 0, EVEN_IN_SPIN, scaled_parameter,
                                .index = k});
    for (int k = 0; k < physics->n_parameters; k++)
        add(table, (Observable){physics->parameter[k].by_strength, 0, EVEN_IN_SPIN,
                                parameter_by_strength, .index = k});
    for (Observable *row = table->row; row < table->row + table->count; row++)
        if (!row->read) {
            row->read = zero;
            row->why_absent = is_among(row->name, physics->vanishing) ? NULL : undeclared;
        }
}

/* A field's error is absolute below 1. */
static Reading psi_pole(const Geometry *hole) {
    Jet barred[MAX_FIELDS];
    metric_barred(hole->metric, 0, 0, barred);
    return reading_at_least(barred[FIELD_MATTER + hole->index].u, 1);
}

void declared_add_pole(ObservableTable *table, const Physics *physics) {
    const int psi = physics_find_matter(physics, "psi");
    if (psi != NO_INDEX)
        table->row[table->count++] =
            (Observable){"psi_pole", 0, EVEN_IN_SPIN, psi_pole, .index = psi};
}
