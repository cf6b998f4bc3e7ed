#include "ringdown/equations/covariant.h"

#include <cblas.h>
#include <string.h>

/* One of a Form's slots for each direction of a derivative. */
typedef Complex Slots[4][COMPONENTS];

static void add_h(Complex slot[COMPONENTS], Complex factor, int a, int b) {
    if (factor == 0)
        return;
    for (int k = 0; k < COMPONENTS; k++)
        slot[k] += factor * COMPONENT[k].tensor[a][b];
}

/* δΓ_a,bd = ½ (∇_b h_ad + ∇_d h_ab − ∇_a h_bd) */
static void add_christoffel(Slots slots, Complex factor, int a, int b, int d) {
    add_h(slots[b], factor / 2, a, d);
    add_h(slots[d], factor / 2, a, b);
    add_h(slots[a], -factor / 2, b, d);
}

/* The frame stays orthonormal as e_a − ½ h_a^e e_e, which acts on each index of a tensor. */
static void vary_riemann(const Frame *frame, int a, int b, int c, int d, Form *change) {
    add_christoffel(change->second[c], 1, a, b, d);
    add_christoffel(change->second[d], -1, a, b, c);
    for (int e = 0; e < 4; e++) {
        add_h(change->value, eta(e) / 2 * frame->riemann[e][b][c][d], a, e);
        add_h(change->value, -eta(e) / 2 * frame->riemann[a][e][c][d], b, e);
        add_h(change->value, -eta(e) / 2 * frame->riemann[a][b][e][d], c, e);
        add_h(change->value, -eta(e) / 2 * frame->riemann[a][b][c][e], d, e);
    }
}

static void vary_gradient(const Frame *frame, int a, Form *change) {
    change->first[a][COMPONENT_PSI] = 1;
    for (int e = 0; e < 4; e++)
        add_h(change->value, -eta(e) / 2 * frame->d_psi[e], a, e);
}

static void vary_hessian(const Frame *frame, int a, int b, Form *change) {
    change->second[a][b][COMPONENT_PSI] = 1;
    for (int e = 0; e < 4; e++) {
        add_christoffel(change->first, -eta(e) * frame->d_psi[e], e, a, b);
        add_h(change->value, -eta(e) / 2 * frame->dd_psi[e][b], a, e);
        add_h(change->value, -eta(e) / 2 * frame->dd_psi[a][e], b, e);
    }
}

/* In the order of TENSOR_INPUTS. */
static void vary_inputs(const Frame *frame, Form *change) {
    static const int planes[6][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
    for (int p = 0; p < 6; p++)
        for (int q = p; q < 6; q++)
            vary_riemann(frame, planes[p][0], planes[p][1], planes[q][0], planes[q][1], change++);
    (change++)->value[COMPONENT_PSI] = 1;
    for (int a = 0; a < 4; a++)
        vary_gradient(frame, a, change++);
    for (int a = 0; a < 4; a++)
        for (int b = a; b < 4; b++)
            vary_hessian(frame, a, b, change++);
}

static Complex response_of_row(const Response *response, int row, int input) {
    Complex slope = row == COMPONENT_PSI ? response->scalar[input] : 0;
    for (int a = 0; a < 4; a++)
        for (int b = a; b < 4; b++)
            slope +=
                (a == b ? 1 : 2) * COMPONENT[row].tensor[a][b] * response->einstein[a][b][input];
    return slope;
}

/* To `count` rows, of which the first is that of this component. */
static void add_theory(const Background *background, const Frame *frame, int first, int count,
                       Form *rows) {
    Response response = {0};
    background->equations->respond(frame, &response);
    Form change[TENSOR_INPUTS] = {0};
    vary_inputs(frame, change);
    Complex slope[COMPONENTS][TENSOR_INPUTS];
    for (int row = 0; row < count; row++)
        for (int input = 0; input < TENSOR_INPUTS; input++)
            slope[row][input] = response_of_row(&response, first + row, input);
    const Complex one = 1;
    cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, count, FORM_SIZE, TENSOR_INPUTS, &one,
                slope, TENSOR_INPUTS, change, FORM_SIZE, &one, rows, FORM_SIZE);
}

/* What a slot makes of h_ab = g_ab. */
static Complex on_metric(const Complex slot[COMPONENTS]) {
    Complex sum = 0;
    for (int k = 0; k < COMPONENTS; k++)
        for (int a = 0; a < 4; a++)
            sum += slot[k] * eta(a) * COMPONENT[k].tensor[a][a];
    return sum;
}

/* Lets δψ carry h_ab = −g_ab c δψ, where c is the slope of the Planck factor's logarithm. */
static void hold_einstein_frame(const Frame *frame, const Complex c[3], Form *row) {
    Complex *value = &row->value[COMPONENT_PSI];
    *value -= c[0] * on_metric(row->value);
    for (int a = 0; a < 4; a++) {
        const Complex first = on_metric(row->first[a]);
        *value -= c[1] * frame->d_psi[a] * first;
        row->first[a][COMPONENT_PSI] -= c[0] * first;
        for (int b = 0; b < 4; b++) {
            const Complex second = on_metric(row->second[a][b]);
            *value -=
                (c[1] * frame->dd_psi[a][b] + c[2] * frame->d_psi[a] * frame->d_psi[b]) * second;
            row->first[a][COMPONENT_PSI] -= c[1] * frame->d_psi[b] * second;
            row->first[b][COMPONENT_PSI] -= c[1] * frame->d_psi[a] * second;
            row->second[a][b][COMPONENT_PSI] -= c[0] * second;
        }
    }
}

/* The covector n of the damping terms, and ∇_c n_b as slope[c][b]. */
typedef struct {
    Complex n[4], slope[4][4];
} Damping;

/* n = (1 − s)² [(e⁰ + e¹)/√s + √s (e⁰ − e¹)]/2M is regular on the future horizon, and falls off
 * fast enough to leave the waves at infinity alone. */
static Damping damping_at(const Background *background, const Frame *frame, Radius radius) {
    const Radial map = radial_fraction(radius, background_length(background));
    const Complex s = map.u, size = (1 - s) * (1 - s) / (2 * background->mass * csqrt(s));
    const Complex growth = -2 / (1 - s) - 0.5 / s;
    Damping damping = {.n = {size * (1 + s), size * (1 - s)}};
    for (int b = 0; b < 2; b++)
        damping.slope[1][b] = frame->vector[1][1] * map.x * (growth * damping.n[b] - eta(b) * size);
    for (int c = 0; c < 4; c++)
        for (int b = 0; b < 4; b++)
            for (int e = 0; e < 2; e++)
                damping.slope[c][b] -= eta(e) * frame->connection[e][b][c] * damping.n[e];
    return damping;
}

/* Adds C_a to a Form's value and first derivatives, or most of ∇_c C_a to the slots above them. */
static void add_condition(const Damping *damping, Gauge gauge, Complex factor, int a,
                          Complex lower[COMPONENTS], Slots higher) {
    for (int b = 0; b < 4; b++) {
        add_christoffel(higher, factor * eta(b), a, b, b);
        add_h(lower, factor * gauge.k1 * eta(b) * damping->n[b], a, b);
    }
}

/* Subtracts the gauge-fixing term, times `size` and contracted with the symmetric tensor q. */
static void fix_gauge(const Damping *damping, Gauge gauge, Complex size, const double q[4][4],
                      Form *row) {
    const double trace = -q[0][0] + q[1][1] + q[2][2] + q[3][3];
    for (int c = 0; c < 4; c++)
        for (int a = 0; a < 4; a++) {
            if (a != c && q[c][a] == 0)
                continue;
            const Complex factor = size * ((a == c ? eta(a) * trace / 2 : 0) - q[c][a]);
            add_condition(damping, gauge, factor, a, row->first[c], row->second[c]);
            for (int b = 0; b < 4; b++)
                add_h(row->value, factor * gauge.k1 * eta(b) * damping->slope[c][b], a, b);
            add_condition(damping, gauge, -gauge.k2 * q[c][a] * size * damping->n[c], a, row->value,
                          row->first);
        }
}

void covariant_rows(const Background *background, Gauge gauge, const Frame *frame, Radius radius,
                    Form rows[ROWS]) {
    memset(rows, 0, ROWS * sizeof *rows);
    add_theory(background, frame, 0, COMPONENTS, rows);
    const Damping damping = damping_at(background, frame, radius);
    PlanckFactor planck = {0};
    background->equations->planck_factor(frame, &planck);
    for (int row = 0; row < COMPONENTS; row++) {
        if (planck.log_slope[0] != 0)
            hold_einstein_frame(frame, planck.log_slope, &rows[row]);
        fix_gauge(&damping, gauge, planck.value, COMPONENT[row].tensor, &rows[row]);
    }
    for (int row = COMPONENTS; row < ROWS; row++)
        for (int a = 0; a < 4; a++)
            add_condition(&damping, gauge, COMPONENT[row].tensor[0][a], a, rows[row].value,
                          rows[row].first);
}

void covariant_scalar_row(const Background *background, const Frame *frame, Form *row) {
    *row = (Form){0};
    add_theory(background, frame, COMPONENT_PSI, 1, row);
}
