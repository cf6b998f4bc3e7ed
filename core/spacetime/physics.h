/* A theory as it describes itself: all that a stage needs to know without the equations. It is
 * generated from the theory's file, and every artifact stores it. */
#ifndef BONNET_PHYSICS_H
#define BONNET_PHYSICS_H

#include "core/spacetime/coupling.h"

enum { FIELD_F, FIELD_M, FIELD_L, FIELD_OMEGA, FIELD_MATTER, MAX_FIELDS = 8 };
enum { MAX_MATTER = MAX_FIELDS - FIELD_MATTER, MAX_PARAMETERS = 6, MAX_FORMULAS = 3 };
enum { NAME_SIZE = 48, FORMULA_SIZE = 256, COUPLING_DERIVATIVES = TAYLOR_TERMS };

/* The first parameter is the strength, which leads away from Kerr. */
enum { STRENGTH = 0, NO_INDEX = -1 };

/* The values of a theory's parameters for one hole, at ρ_H = 1. */
typedef union {
    double strength;
    double value[MAX_PARAMETERS];
} Parameters;

typedef struct {
    char name[NAME_SIZE];
    int dimension; /* as a power of length */
    /* Its names in units of the mass and of the strength, as mu_m and mu_alpha, or else "". */
    char scaled[NAME_SIZE], by_strength[NAME_SIZE];
} Parameter;

typedef struct {
    char name[NAME_SIZE];
    char charge[NAME_SIZE]; /* the name of its 1/ρ coefficient, or "" */
    int mass; /* the parameter that makes it fall exponentially unless it is 0, or NO_INDEX */
} Matter;

/* A function of one matter field that the user chooses. */
typedef struct {
    char keyword[NAME_SIZE]; /* "coupling" comes first, and only it can be named */
    int matter;
    const Coupling *named; /* NULL if it was typed */
    double constant;
    Formula formula;
} Function;

typedef struct {
    char theory[NAME_SIZE];
    char action[FORMULA_SIZE];
    int n_fields; /* the metric's four, then the matter's */
    Matter matter[MAX_MATTER];
    int n_parameters, n_functions;
    Parameter parameter[MAX_PARAMETERS];
    /* What is integrated over the horizon for Smarr's relation: see physics_entropy_density. */
    char entropy[FORMULA_SIZE];
    bool entropy_is_known; /* whether that integral is the theory's entropy */
    /* The hair is measured by this field's charge over the mass, or by its mean on the horizon. */
    int hair;
    bool hair_on_horizon;
    /* The observables that are zero though the theory has no such thing, with spaces between. */
    char vanishing[FORMULA_SIZE];
    Function function[MAX_FORMULAS];
} Physics;

extern const char COUPLING_KEYWORD[];

/* Vacuum is shown with ψ = 0, so at least five fields are. */
int physics_shown_fields(const Physics *physics);
const char *physics_field_name(const Physics *physics, int field);

/* Whether it is scalar-Gauss–Bonnet gravity, with any of its optional terms. */
bool physics_is_gauss_bonnet(const Physics *physics);

/* Whether this matter field has a mass for this hole, and so no charge. */
bool physics_is_massive(const Physics *physics, const Parameters *parameters, int matter);

/* The least mass of any such field, or 0 if there is none. */
double physics_lightest_mass(const Physics *physics, const Parameters *parameters);

/* The parameter in units of this mass. */
double physics_scaled(const Physics *physics, const Parameters *parameters, int index, double mass);

/* The length that the strength sets, as √|α|, to the power of this parameter's dimension. */
double physics_strength_unit(const Physics *physics, double strength, int index);

/* The places of the parameter, function, matter field or charge of that name, or NO_INDEX. */
int physics_find_parameter(const Physics *physics, const char *name);
int physics_find_function(const Physics *physics, const char *keyword);
int physics_find_matter(const Physics *physics, const char *name);
int physics_find_charge(const Physics *physics, const char *name);

/* Whether they are one theory with the same optional terms. Their functions may differ. */
bool physics_same_terms(const Physics *a, const Physics *b);

/* NULL if the theory has no coupling. */
const Function *physics_coupling_function(const Physics *physics);

/* Zeros if the theory has no coupling, and NaN outside its domain. */
void physics_coupling(const Physics *physics, double psi, double F[COUPLING_DERIVATIVES]);

/* Whether they have the same functions. */
bool physics_same_functions(const Physics *a, const Physics *b);

/* Makes the formula the function. An error opens with `what`. */
Status function_set_formula(Function *function, const char *what, const char *text);
Status function_set_named(Function *function, const Coupling *named, double constant);

/* Its name, or else its formula: the text that chooses it. */
const char *function_text(const Function *function);

/* The entropy's density on the horizon is a formula in the names of the parameters, the matter and
 * the functions, and in `curvature`, which is the horizon's own Ricci scalar. */
Status physics_read_entropy(const Physics *physics, Formula *density);
double physics_entropy_density(const Physics *physics, const Formula *density,
                               const Parameters *parameters, const double matter[MAX_MATTER],
                               double curvature);

#endif
