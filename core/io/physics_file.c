#include "core/io/physics_file.h"

#include <stdio.h>
#include <string.h>

enum { MOST_DIMENSION = 8 };

/* Files that hold the whole description have this entry. */
static const char ENTROPY[] = "theory/entropy";
static const char TYPED[] = "formula", NO_COUPLING[] = "none";

/* As theory/matter_0_charge. Valid to the end of the enclosing block. */
#define ENTRY(list, index, part) entry((char[H5_PATH_SIZE]){0}, list, index, part)
static const char *entry(char path[H5_PATH_SIZE], const char *list, int index, const char *part) {
    (void)snprintf(path, H5_PATH_SIZE, "theory/%s_%d%s", list, index, part);
    return path;
}

static const char *formula_path(char path[H5_PATH_SIZE], const Function *function) {
    (void)snprintf(path, H5_PATH_SIZE, "theory/%s_formula", function->keyword);
    return path;
}

/* The two entropies of releases 1.0 and 1.1. */
static void early_entropy(const Physics *physics, bool gauss_bonnet, char text[FORMULA_SIZE]) {
    (void)snprintf(text, FORMULA_SIZE, gauss_bonnet ? "%s*coupling*curvature + 1/4" : "%.0s1/4",
                   physics->parameter[STRENGTH].name);
}

/* Those releases know one parameter, and one charge, which is that of the first field. */
static bool suits_early_readers(const Physics *physics) {
    const Function *coupling = physics_coupling_function(physics);
    bool suits = physics->n_parameters == 1 && physics->entropy_is_known &&
                 physics->n_functions == (coupling && coupling->matter == 0);
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++)
        suits &= !*physics->matter[k].charge == (k > 0) && physics->matter[k].mass == NO_INDEX;
    return suits && (strcmp(physics->matter->charge, "scalar_charge") == 0 ||
                     strstr(physics->vanishing, "scalar_charge"));
}

/* They refuse a file without these entries, and so cannot misread a richer theory. */
static void write_for_early_readers(H5File *file, const Physics *physics) {
    for (int gauss_bonnet = 0; gauss_bonnet < 2 && suits_early_readers(physics); gauss_bonnet++) {
        char entropy[FORMULA_SIZE];
        early_entropy(physics, gauss_bonnet, entropy);
        if (strcmp(entropy, physics->entropy) != 0)
            continue;
        const char *charge = physics->matter->charge;
        h5_put_text(file, "theory/charge", *charge ? charge : "scalar_charge");
        h5_put_int(file, "theory/gauss_bonnet", gauss_bonnet);
    }
}

static void write_parameters(H5File *file, const Physics *physics) {
    h5_put_text(file, "theory/strength", physics->parameter[STRENGTH].name);
    h5_put_int(file, "theory/strength_dimension", physics->parameter[STRENGTH].dimension);
    h5_put_int(file, "theory/parameters", physics->n_parameters);
    for (int k = 0; k < physics->n_parameters; k++) {
        const Parameter *parameter = &physics->parameter[k];
        h5_put_text(file, ENTRY("parameter", k, ""), parameter->name);
        h5_put_int(file, ENTRY("parameter", k, "_dimension"), parameter->dimension);
        if (parameter->dimension)
            h5_put_text(file, ENTRY("parameter", k, "_scaled"), parameter->scaled);
        if (*parameter->by_strength)
            h5_put_text(file, ENTRY("parameter", k, "_by_strength"), parameter->by_strength);
    }
}

static void write_matter(H5File *file, const Physics *physics) {
    h5_put_int(file, "theory/fields", physics->n_fields);
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++) {
        const Matter *matter = &physics->matter[k];
        h5_put_text(file, ENTRY("matter", k, ""), matter->name);
        if (*matter->charge)
            h5_put_text(file, ENTRY("matter", k, "_charge"), matter->charge);
        if (matter->mass != NO_INDEX)
            h5_put_text(file, ENTRY("matter", k, "_mass"), physics->parameter[matter->mass].name);
        if (k == physics->hair)
            h5_put_text(file, "theory/hair",
                        physics->hair_on_horizon ? matter->name : matter->charge);
    }
}

static void write_functions(H5File *file, const Physics *physics) {
    const Function *coupling = physics_coupling_function(physics);
    const Coupling *named = coupling ? coupling->named : NULL;
    h5_put_text(file, "theory/coupling", named ? named->name : (coupling ? TYPED : NO_COUPLING));
    if (named && named->constant)
        h5_put_real(file, H5_PATH("theory", named->constant), coupling->constant);
    h5_put_int(file, "theory/formulas", physics->n_functions);
    for (int k = 0; k < physics->n_functions; k++) {
        const Function *function = &physics->function[k];
        char path[H5_PATH_SIZE];
        h5_put_text(file, ENTRY("formula", k, ""), function->keyword);
        h5_put_text(file, ENTRY("formula", k, "_of"), physics->matter[function->matter].name);
        h5_put_text(file, formula_path(path, function), function->formula.text);
    }
}

void physics_write(H5File *file, const Physics *physics) {
    h5_put_text(file, "theory/name", physics->theory);
    h5_put_text(file, "theory/action", physics->action);
    write_parameters(file, physics);
    write_matter(file, physics);
    write_functions(file, physics);
    h5_put_text(file, ENTROPY, physics->entropy);
    h5_put_int(file, "theory/entropy_is_known", physics->entropy_is_known);
    h5_put_text(file, "theory/vanishing", physics->vanishing);
    write_for_early_readers(file, physics);
}

/* These names end up in CSV headers, JSON keys, HDF5 paths and exported source. */
static void read_name(H5File *file, const char *path, char name[NAME_SIZE]) {
    h5_get_text(file, path, name, NAME_SIZE);
    if (!*name || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-")])
        h5_reject(file, path, "is not a plain name");
}

/* The place of the one that the entry names. */
static int read_place(H5File *file, const char *path, const Physics *physics,
                      int (*find)(const Physics *, const char *)) {
    char name[NAME_SIZE];
    read_name(file, path, name);
    const int place = find(physics, name);
    if (place != NO_INDEX)
        return place;
    h5_reject(file, path, "names something that the theory does not have");
    return 0;
}

static void read_hair(H5File *file, Physics *physics) {
    char name[NAME_SIZE];
    read_name(file, "theory/hair", name);
    physics->hair_on_horizon = physics_find_matter(physics, name) != NO_INDEX;
    physics->hair =
        read_place(file, "theory/hair", physics,
                   physics->hair_on_horizon ? physics_find_matter : physics_find_charge);
}

static void read_description(H5File *file, Physics *physics) {
    const int n_matter = physics->n_fields - FIELD_MATTER;
    physics->n_parameters = h5_get_int(file, "theory/parameters", 1, MAX_PARAMETERS);
    for (int k = 0; k < physics->n_parameters; k++) {
        Parameter *parameter = &physics->parameter[k];
        read_name(file, ENTRY("parameter", k, ""), parameter->name);
        parameter->dimension =
            h5_get_int(file, ENTRY("parameter", k, "_dimension"), -MOST_DIMENSION, MOST_DIMENSION);
        if (parameter->dimension)
            read_name(file, ENTRY("parameter", k, "_scaled"), parameter->scaled);
        if (h5_has(file, ENTRY("parameter", k, "_by_strength")))
            read_name(file, ENTRY("parameter", k, "_by_strength"), parameter->by_strength);
    }
    for (int k = 0; k < n_matter; k++) {
        if (h5_has(file, ENTRY("matter", k, "_charge")))
            read_name(file, ENTRY("matter", k, "_charge"), physics->matter[k].charge);
        if (h5_has(file, ENTRY("matter", k, "_mass")))
            physics->matter[k].mass =
                read_place(file, ENTRY("matter", k, "_mass"), physics, physics_find_parameter);
    }
    physics->n_functions = h5_get_int(file, "theory/formulas", 0, MAX_FORMULAS);
    for (int k = 0; k < physics->n_functions; k++) {
        read_name(file, ENTRY("formula", k, ""), physics->function[k].keyword);
        physics->function[k].matter =
            read_place(file, ENTRY("formula", k, "_of"), physics, physics_find_matter);
    }
    if (n_matter > 0)
        read_hair(file, physics);
    h5_get_text(file, ENTROPY, physics->entropy, sizeof physics->entropy);
    physics->entropy_is_known = h5_get_int(file, "theory/entropy_is_known", 0, 1);
    h5_get_text(file, "theory/vanishing", physics->vanishing, sizeof physics->vanishing);
}

static bool was_released(const Physics *physics) {
    return strcmp(physics->theory, "general-relativity") == 0 || physics_is_gauss_bonnet(physics) ||
           strcmp(physics->theory, "einstein-maxwell") == 0;
}

static void supply_description(H5File *file, Physics *physics, bool has_coupling) {
    Parameter *strength = physics->parameter;
    physics->n_parameters = 1;
    read_name(file, "theory/strength", strength->name);
    strength->dimension =
        h5_get_int(file, "theory/strength_dimension", -MOST_DIMENSION, MOST_DIMENSION);
    if (strength->dimension)
        (void)snprintf(strength->scaled, NAME_SIZE, "%.*s_m%d", NAME_SIZE / 2, strength->name,
                       strength->dimension);
    char charge[NAME_SIZE];
    read_name(file, "theory/charge",
              physics->n_fields > FIELD_MATTER ? physics->matter->charge : charge);
    const bool gauss_bonnet = h5_get_int(file, "theory/gauss_bonnet", 0, 1);
    early_entropy(physics, gauss_bonnet, physics->entropy);
    physics->entropy_is_known = true;
    physics->n_functions = has_coupling || gauss_bonnet;
    (void)snprintf(physics->function->keyword, NAME_SIZE, "%s", COUPLING_KEYWORD);
    if (!gauss_bonnet)
        (void)snprintf(physics->vanishing, FORMULA_SIZE, "alpha alpha_m2%s",
                       was_released(physics) ? " scalar_charge" : "");
}

static void read_typed(H5File *file, Function *function) {
    char path[H5_PATH_SIZE], text[FORMULA_TEXT_SIZE];
    h5_get_text(file, formula_path(path, function), text, sizeof text);
    if (file->status == STATUS_OK && function_set_formula(function, "holds", text) != STATUS_OK)
        h5_reject(file, path, status_message());
}

static void read_named(H5File *file, const char *name, Function *function) {
    const Coupling *named = coupling_find(name);
    if (!named) {
        h5_reject(file, "theory/coupling", "names a coupling that this Bonnet does not have");
        return;
    }
    const char *path = H5_PATH("theory", named->constant ? named->constant : COUPLING_KEYWORD);
    const double constant = named->constant ? h5_get_real(file, path) : 0;
    if (file->status == STATUS_OK && function_set_named(function, named, constant) != STATUS_OK)
        h5_reject(file, path, "is out of range");
}

void physics_read(H5File *file, Physics *physics) {
    memset(physics, 0, sizeof *physics);
    read_name(file, "theory/name", physics->theory);
    h5_get_text(file, "theory/action", physics->action, sizeof physics->action);
    physics->n_fields = h5_get_int(file, "theory/fields", FIELD_MATTER, MAX_FIELDS);
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++) {
        read_name(file, ENTRY("matter", k, ""), physics->matter[k].name);
        physics->matter[k].mass = NO_INDEX;
    }
    char coupling[NAME_SIZE];
    read_name(file, "theory/coupling", coupling);
    if (h5_has(file, ENTROPY))
        read_description(file, physics);
    else
        supply_description(file, physics, strcmp(coupling, NO_COUPLING) != 0);
    if (!physics_coupling_function(physics) && strcmp(coupling, NO_COUPLING) != 0)
        h5_reject(file, "theory/coupling", "names a coupling, but the theory takes none");
    for (Function *f = physics->function; f < physics->function + physics->n_functions; f++)
        if (f == physics_coupling_function(physics) && strcmp(coupling, TYPED) != 0)
            read_named(file, coupling, f);
        else
            read_typed(file, f);
    Formula density;
    if (file->status == STATUS_OK && physics_read_entropy(physics, &density) != STATUS_OK)
        h5_reject(file, ENTROPY, status_message());
}

void physics_note_if_undescribed(H5File *file, const Physics *physics, Notes *notes) {
    if (!was_released(physics) && !h5_has(file, ENTROPY))
        notes_add(notes,
                  "This file does not describe its theory's entropy, so the density %s is assumed. "
                  "Solve the hole again to have that checked.",
                  physics->entropy);
}
