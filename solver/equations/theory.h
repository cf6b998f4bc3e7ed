/* The field equations at one point. The kernels know no grid. The solver takes the equations only
 * from them, but it knows the metric's ansatz, Kerr, and how a coupling acts near Kerr. */
#ifndef BONNET_THEORY_H
#define BONNET_THEORY_H

#include "core/base/jet.h"
#include "core/spacetime/physics.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double x, y;     /* y = 1 − x, apart, since the subtraction loses digits near infinity */
    double sin, cos; /* of θ */
    Parameters parameters;
    double F[MAX_FORMULAS][COUPLING_DERIVATIVES];
    Jet field[MAX_FIELDS]; /* the unknowns of core/spacetime/metric.h, then the matter */
} KernelPoint;

/* A field that equals the k-th parameter there has HORIZON_PARAMETER + k. */
typedef enum { HORIZON_REGULAR, HORIZON_ZERO, HORIZON_OMEGA_H, HORIZON_PARAMETER } HorizonCondition;

enum { DIAGNOSTIC_DIAGONAL, DIAGNOSTIC_MIXED, DIAGNOSTIC_SMARR, DIAGNOSTICS };
enum { MAX_JACOBIAN = MAX_FIELDS * (MAX_FIELDS * JET_SIZE + MAX_PARAMETERS) };
/* The second counts the keywords of all theories' parameters and formulas. */
enum { MAX_THEORIES = 16, MAX_THEORY_KEYWORDS = 32 };

/* The second way to give a parameter: in units of the mass, or through a charge. */
typedef struct {
    const char *scaled; /* its keyword, or NULL if there is no such way */
    int charge;         /* the matter field whose charge over the mass that is, or NO_INDEX */
} ParameterRule;

typedef struct {
    double value; /* NaN until it is given, if it has no default */
    bool scaled;
    bool by_strength; /* the value is in units of the strength, as μ√|α| */
} FixedParameter;

typedef struct {
    const char *fallback;
    double at_zero[COUPLING_DERIVATIVES];     /* what it must have at 0, and NaN where it is free */
    const char *remedy[COUPLING_DERIVATIVES]; /* for missing each of those, or NULL */
    int factor; /* the parameter without which it may not be given, or NO_INDEX */
} FunctionRule;

typedef struct {
    const char *variant; /* a name for this theory with just these optional terms */
    Physics physics;     /* the table leaves the functions' formulas unset */
    HorizonCondition horizon[MAX_FIELDS];
    ParameterRule parameter_rule[MAX_PARAMETERS];
    FunctionRule function_rule[MAX_FORMULAS];
    /* The parameters after the strength. They keep these values along every branch. */
    FixedParameter fixed[MAX_PARAMETERS];
    bool strength_in_equations; /* and not only on the horizon */
    bool turns_once;            /* see theory_turns_once */
    bool covariant;             /* its equations can be linearised for ringdown */
    /* One equation for each field. */
    void (*residual)(const KernelPoint *point, double *out);
    /* For each equation: its derivatives by every entry of every jet, then by each parameter. */
    void (*jacobian)(const KernelPoint *point, double *out);
    /* The constraints ρρ − θθ and ρθ, and the integrand of Smarr's bulk term. */
    void (*diagnostics)(const KernelPoint *point, double *out);
} Theory;

/* Generated from solver/equations/theories. A theory with optional terms has a variant for each
 * choice of them. They share its name and follow it, each after all that have only part of its
 * terms. */
extern const Theory THEORIES[];
extern const int N_THEORIES;

/* The variant with no optional term. NULL if there is none of that name. */
const Theory *theory_find(const char *name);

/* The next variant of a theory in THEORIES, or NULL after the one with every term. */
const Theory *theory_next_variant(const Theory *theory);

/* The variant that a stored hole belongs to, or NULL. */
const Theory *theory_of_physics(const Physics *physics);

/* The parameter that is fixed in units of the strength, or NO_INDEX. Only the last can be. It is no
 * unknown of its own, but follows the strength. */
int theory_tied_parameter(const Theory *theory);

/* Sets that parameter, if there is one. At zero strength it has no finite value, and is set to 0.
 */
void theory_tie(const Theory *theory, Parameters *parameters);

/* Its first-order change for this change in the strength. */
double theory_tied_change(const Theory *theory, const Parameters *parameters, double change);

/* The theory of a stored hole, whose parameters are then fixed in units of its mass. */
Theory theory_of_hole(const Theory *found, const Physics *physics, const Parameters *parameters,
                      double mass);

/* Whether a field equals this parameter on the horizon. Kerr needs such a one to be 0. */
bool theory_has_on_horizon(const Theory *theory, int parameter);

/* The parameters of the Kerr hole with this mass from which the theory's branches set out. */
Parameters theory_at_kerr(const Theory *theory, double mass);

/* μM of the lightest massive field on that hole, or 0. One that is tied to the strength has the
 * value that goes with a unit strength. */
double theory_mu_m(const Theory *theory, double mass);

KernelPoint theory_point(const Theory *theory, Parameters parameters, double x, double theta,
                         const Jet *fields);

/* Sets point->F from the point's fields. */
void theory_couple(const Theory *theory, KernelPoint *point);

/* F or one of its derivatives, at ψ = 0. */
double theory_at_zero(const Theory *theory, int derivative);

/* The change in ψ over which the coupling changes its nature: 1, or less for a sharp one. */
double theory_field_unit(const Theory *theory);

/* Whether the equations have both the strength and a coupling, which they are taken to multiply. */
bool theory_has_scaled_coupling(const Theory *theory);

/* What α is multiplied by to act near Kerr: |F′(0)| over the field's unit, or else |F″(0)|, or
 * else |F′/ψ| at the formula's reach. */
double theory_coupling_unit(const Theory *theory);

/* Whether F′/ψ falls in size all the way from 0 to `psi`. More hair then needs more α. */
bool theory_weakens_up_to(const Theory *theory, double psi);

/* Whether its formulas besides the coupling can turn a branch, whatever F does. Only a plain mass
 * beside F′(0) ≠ 0 is taken not to. */
bool theory_has_turning_terms(const Theory *theory);

/* Whether a branch that has turned back is known never to turn again. Other branches must be
 * followed much further before a hole is denied. */
bool theory_turns_once(const Theory *theory);

static inline int jacobian_row_size(const Theory *theory) {
    return theory->physics.n_fields * JET_SIZE + theory->physics.n_parameters;
}

#endif
