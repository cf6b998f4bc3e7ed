/* From a hole's table to its initial data at a point, at M = 1. slice.c includes this, and
 * bonnet-export writes it into the C export, so it keeps to the C of fitting/languages/translate.h.
 *
 * With r = rho + M + rho_h^2/rho, Delta = (r - M)^2 - 4 rho_h^2 and s = sin(theta), the metric is
 *
 *   ds^2 = -(Delta S/H^2) dt^2 + S (dr^2/Delta + dtheta^2) + P s^2 (dphi - W dt)^2.
 *
 * S, P, H and W are smooth in r and cos^2(theta), on both sides of the horizon. Regularity makes
 * P - S vanish as s^2, and the changes of H and W with theta as Delta s^2. Those factors are taken
 * out, so nothing here divides zero by zero.
 *
 * Its user defines Hole, with the members a, rho_h, radial_stretch and angular_stretch, then Data,
 * and the two functions without a body. */

/* A shorter vector has too few digits for its direction. */
static const double TINY = 1e-300;

/* A value, with its derivatives along the radius and the angle. */
typedef struct {
    double v, r, u;
} Dual;

/* What the hole adds to Kerr's formulas. Each is finite at infinity. */
typedef struct {
    Dual height, tortoise, area, girth, axis_drag, drag, psi;
} Corrections;

/* w = 1/r, t = (r - r_horizon)/r, and the sine and cosine of theta. */
typedef struct {
    double w, t, s, c;
} Place;

/* With derivatives by z and zeta, the variables of the Chebyshev series. */
static inline Corrections corrections_at(const Hole *hole, double z, double zeta);

static inline Dual dual(double v, double r, double u) {
    return (Dual){.v = v, .r = r, .u = u};
}

static inline Dual affine(double scale, Dual a, double shift) {
    return dual(scale * a.v + shift, scale * a.r, scale * a.u);
}

static inline Dual plus(Dual a, Dual b) {
    return dual(a.v + b.v, a.r + b.r, a.u + b.u);
}

static inline Dual minus(Dual a, Dual b) {
    return dual(a.v - b.v, a.r - b.r, a.u - b.u);
}

static inline Dual product(Dual a, Dual b) {
    return dual(a.v * b.v, a.r * b.v + a.v * b.r, a.u * b.v + a.v * b.u);
}

static inline Dual quotient(Dual a, Dual b) {
    const double v = a.v / b.v;
    return dual(v, (a.r - v * b.r) / b.v, (a.u - v * b.u) / b.v);
}

static inline Dual chained(Dual a, double radial_rate, double angular_rate) {
    return dual(a.v, radial_rate * a.r, angular_rate * a.u);
}

/* From here on, the derivatives are by ln(r) and by u = cos^2(theta). */
static inline Corrections corrections_of(const Hole *hole, Place p) {
    const double inner = hole->radial_stretch * p.w;
    const double polar = p.c * p.c;
    const double squared = hole->angular_stretch * hole->angular_stretch;
    const double equatorial = squared * p.s * p.s;
    const Corrections q = corrections_at(hole, (p.t - inner) / (p.t + inner),
                                         (polar - equatorial) / (polar + equatorial));
    const double dz = 2 * inner / ((p.t + inner) * (p.t + inner));
    const double dzeta = 2 * squared / ((polar + equatorial) * (polar + equatorial));
    return (Corrections){
        .height = chained(q.height, dz, dzeta),
        .tortoise = chained(q.tortoise, dz, dzeta),
        .area = chained(q.area, dz, dzeta),
        .girth = chained(q.girth, dz, dzeta),
        .axis_drag = chained(q.axis_drag, dz, dzeta),
        .drag = chained(q.drag, dz, dzeta),
        .psi = chained(q.psi, dz, dzeta),
    };
}

/* The metric's functions, each over its power of r. On the axis H = Delta + height, and elsewhere
 * H^2 is less by Delta bulge, and W is more by Delta shear. */
typedef struct {
    Dual delta, height, axis_h, bulge, h2, area, girth, drag, shear, psi;
} Stationary;

static inline Stationary stationary_at(const Hole *hole, Place p) {
    const Corrections q = corrections_of(hole, p);
    const double a2 = hole->a * hole->a;
    const Dual w = dual(p.w, -p.w, 0);
    const Dual w2 = product(w, w);
    const Dual sw2 = product(dual(p.s * p.s, 0, -1), w2);
    const Dual delta = dual(p.t * (p.t + 4 * hole->rho_h * p.w),
                            2 * p.w * (1 - p.w * (1 - 4 * hole->rho_h * hole->rho_h)), 0);
    const Dual height = product(w, affine(1, product(w, q.height), 2));
    const Dual axis_h = plus(delta, height);
    const Dual axis_h2 = product(axis_h, axis_h);
    const Dual bulge = product(sw2, affine(1, q.tortoise, a2));
    const Dual h2 = minus(axis_h2, product(delta, bulge));
    const Dual sigma = affine(a2, product(w2, dual(p.c * p.c, 0, 1)), 1);
    const Dual area = plus(sigma, product(w2, q.area));
    const Dual excess = plus(affine(2 * a2, quotient(w, sigma), a2), q.girth);
    const Dual momentum = affine(1, product(w, q.axis_drag), 2 * hole->a);
    const Dual axis_drag = quotient(product(product(w, w2), momentum), axis_h2);
    const Dual shear =
        quotient(plus(product(product(sw2, w2), q.drag), product(axis_drag, bulge)), h2);
    return (Stationary){
        .delta = delta,
        .height = height,
        .axis_h = axis_h,
        .bulge = bulge,
        .h2 = h2,
        .area = area,
        .girth = plus(area, product(sw2, excess)),
        .drag = plus(axis_drag, product(delta, shear)),
        .shear = shear,
        .psi = product(w, q.psi),
    };
}

static inline double by_theta(Place p, Dual a) {
    return -2 * p.s * p.c * a.u;
}

typedef struct {
    double x, y, z;
} Vector;

/* A symmetric one. */
typedef struct {
    double xx, xy, xz, yy, yz, zz;
} Tensor;

/* Three covectors, which are orthogonal in the slice. */
typedef struct {
    Vector radial, polar, azimuthal;
} Frame;

/* gamma and K in a frame, each times shrink^2. `volume` is the frame's determinant. */
typedef struct {
    double rr, hh, pp, k_rr, k_rh, k_rp, k_hh, k_hp, k_pp, shrink, volume;
} FrameParts;

typedef struct {
    double lapse, shift_x, shift_y, shift_z, psi, pi;
} Motion;

static inline Vector vector_of(double x, double y, double z) {
    return (Vector){.x = x, .y = y, .z = z};
}

static inline double length(double x, double y, double z) {
    return hypot(hypot(x, y), z);
}

/* From components away from the axis, around it and along it. `out` points away from it. */
static inline Vector cartesian(Vector out, double away, double around, double along) {
    return vector_of(away * out.x - around * out.y, away * out.y + around * out.x, along);
}

/* On the axis any direction serves. */
static inline Vector outwards(double x, double y, double distance) {
    return distance > TINY ? vector_of(x / distance, y / distance, 0) : vector_of(1, 0, 0);
}

static inline Vector combined(Frame e, double radial, double polar, double azimuthal) {
    return vector_of(radial * e.radial.x + polar * e.polar.x + azimuthal * e.azimuthal.x,
                     radial * e.radial.y + polar * e.polar.y + azimuthal * e.azimuthal.y,
                     radial * e.radial.z + polar * e.polar.z + azimuthal * e.azimuthal.z);
}

/* The sum of each covector of e times its partner. */
static inline Tensor paired(Frame e, Vector radial, Vector polar, Vector azimuthal) {
    return (Tensor){
        .xx = e.radial.x * radial.x + e.polar.x * polar.x + e.azimuthal.x * azimuthal.x,
        .xy = e.radial.x * radial.y + e.polar.x * polar.y + e.azimuthal.x * azimuthal.y,
        .xz = e.radial.x * radial.z + e.polar.x * polar.z + e.azimuthal.x * azimuthal.z,
        .yy = e.radial.y * radial.y + e.polar.y * polar.y + e.azimuthal.y * azimuthal.y,
        .yz = e.radial.y * radial.z + e.polar.y * polar.z + e.azimuthal.y * azimuthal.z,
        .zz = e.radial.z * radial.z + e.polar.z * polar.z + e.azimuthal.z * azimuthal.z,
    };
}

static inline Tensor blended(double p, Tensor a, double q, Tensor b) {
    return (Tensor){
        .xx = p * a.xx + q * b.xx,
        .xy = p * a.xy + q * b.xy,
        .xz = p * a.xz + q * b.xz,
        .yy = p * a.yy + q * b.yy,
        .yz = p * a.yz + q * b.yz,
        .zz = p * a.zz + q * b.zz,
    };
}

typedef struct {
    Tensor gamma, curvature, conformal_gamma, conformal_a;
} Tensors;

typedef struct {
    double chi, trace;
} Traces;

/* It returns 0. */
static inline int put_data(Data *data, Tensors tensors, Traces traces, Motion motion);

static inline Traces traces_of(double chi, double trace) {
    return (Traces){.chi = chi, .trace = trace};
}

static inline Tensors tensors_of(Frame e, FrameParts g, double conformal, double trace) {
    const Tensor gamma =
        paired(e, combined(e, g.rr, 0, 0), combined(e, 0, g.hh, 0), combined(e, 0, 0, g.pp));
    const Tensor k =
        paired(e, combined(e, g.k_rr, g.k_rh, g.k_rp), combined(e, g.k_rh, g.k_hh, g.k_hp),
               combined(e, g.k_rp, g.k_hp, g.k_pp));
    const double swell = 1 / (g.shrink * g.shrink);
    return (Tensors){
        .gamma = blended(swell, gamma, 0, k),
        .curvature = blended(0, gamma, swell, k),
        .conformal_gamma = blended(conformal, gamma, 0, k),
        .conformal_a = blended(-conformal * trace / 3, gamma, conformal, k),
    };
}

static inline int put_cell(Data *data, Frame e, FrameParts g, Motion motion) {
    const double conformal = 1 / cbrt(g.rr * g.hh * g.pp * g.volume * g.volume);
    const double trace = g.k_rr / g.rr + g.k_hh / g.hh + g.k_pp / g.pp;
    return put_data(data, tensors_of(e, g, conformal, trace),
                    traces_of(conformal * g.shrink * g.shrink, trace), motion);
}

static inline Motion motion_of(double lapse, Vector shift, double psi, double pi) {
    return (Motion){.lapse = lapse,
                    .shift_x = shift.x,
                    .shift_y = shift.y,
                    .shift_z = shift.z,
                    .psi = psi,
                    .pi = pi};
}

static inline Place place_of(double w, double t, double s, double c) {
    return (Place){.w = w, .t = t, .s = s, .c = c};
}

static inline double horizon_radius(const Hole *hole) {
    return 1 + 2 * hole->rho_h;
}

static inline Frame spherical_frame(Place p, Vector out, double radial) {
    return (Frame){
        .radial = cartesian(out, radial * p.s, 0, radial * p.c),
        .polar = cartesian(out, p.c, 0, -p.s),
        .azimuthal = cartesian(out, 0, 1, 0),
    };
}

/* The lapse is root_delta * rate. */
static inline FrameParts puncture_parts(Place p, Stationary g, double root_delta, double rate,
                                        double shrink, double volume) {
    const double factor = -g.girth.v * p.s / (2 * rate);
    return (FrameParts){
        .rr = g.area.v,
        .hh = g.area.v,
        .pp = g.girth.v,
        .k_rr = 0,
        .k_rh = 0,
        .k_rp = factor * g.drag.r,
        .k_hh = 0,
        .k_hp = factor * root_delta * by_theta(p, g.shear),
        .k_pp = 0,
        .shrink = shrink,
        .volume = volume,
    };
}

/* The slice of constant t, where r - r_horizon = (eta - throat)^2/eta at the distance eta from the
 * origin. `nearness` is 1 on the throat, and 0 at the infinity of either sheet. */
static inline int put_puncture(Data *data, const Hole *hole, double throat, double eta, double x,
                               double y, double z) {
    const double distance = hypot(x, y);
    const double nearness = eta < throat ? eta / throat : throat / eta;
    const double gap = eta < throat ? (eta - throat) / throat : (eta - throat) / eta;
    const double reach = horizon_radius(hole) * nearness + throat * gap * gap;
    const double s = eta > TINY ? distance / eta : 0;
    const double c = eta > TINY ? z / eta : 1;
    const Place p = place_of(nearness / reach, throat * gap * gap / reach, s, c);
    const Stationary g = stationary_at(hole, p);
    const double width = sqrt(gap * gap + 4 * hole->rho_h * nearness / throat);
    const double root_delta = throat * gap * width / reach;
    const double rate = sqrt(g.area.v / g.h2.v);
    const double radial = (1 + nearness) / width;
    const Vector out = outwards(x, y, distance);
    const Vector shift = cartesian(out, 0, -distance * g.drag.v, 0);
    return put_cell(data, spherical_frame(p, out, radial),
                    puncture_parts(p, g, root_delta, rate, eta * p.w, radial),
                    motion_of(root_delta * rate, shift, g.psi.v, 0));
}

/* The r of x + iy = (r + ia) exp(i phi) sin(theta) and z = r cos(theta). */
static inline double spheroidal_radius(const Hole *hole, double x, double y, double z) {
    const double eta = length(x, y, z);
    const double k = hole->a / eta;
    const double half = (1 - k * k) / 2;
    return eta * sqrt(half + hypot(half, k * z / eta));
}

/* The least r with data. A point that is meant to lie at the depth keeps them despite rounding. */
static inline double innermost(double horizon, double depth) {
    return horizon - depth - 1e-12;
}

/* The ingoing slice has dT = dt + height dr/Delta. Its metric is
 * radial dr^2 + S dtheta^2 + P s^2 (dPhi - twist dr)^2, and its shift along r is `fall`. */
typedef struct {
    Dual radial, fall, twist;
} Ingoing;

static inline Ingoing ingoing_of(const Hole *hole, Place p, Stationary g) {
    const Dual spread = minus(plus(g.axis_h, g.height), g.bulge);
    const Dual kerr_twist = dual(hole->a * p.w * p.w, -2 * hole->a * p.w * p.w, 0);
    return (Ingoing){
        .radial = quotient(product(g.area, spread), g.h2),
        .fall = quotient(g.height, spread),
        .twist = plus(quotient(kerr_twist, g.axis_h), minus(g.drag, product(g.axis_h, g.shear))),
    };
}

/* K is the Lie derivative of gamma along the shift, over twice the lapse. */
static inline FrameParts ingoing_parts(Place p, Stationary g, Ingoing in, double lapse,
                                       double volume) {
    const double radial = p.w / (2 * lapse);
    const double around = g.girth.v * p.s / (2 * lapse);
    return (FrameParts){
        .rr = in.radial.v,
        .hh = g.area.v,
        .pp = g.girth.v,
        .k_rr = radial * (in.fall.v * in.radial.r + 2 * in.radial.v * in.fall.r),
        .k_rh = radial * in.radial.v * by_theta(p, in.fall),
        .k_rp = -around * g.drag.r,
        .k_hh = radial * in.fall.v * (2 * g.area.v + g.area.r),
        .k_hp = around * (in.fall.v * by_theta(p, in.twist) - by_theta(p, g.drag)),
        .k_pp = radial * in.fall.v * (2 * g.girth.v + g.girth.r),
        .shrink = 1,
        .volume = volume,
    };
}

/* dr, r dtheta and r s (dPhi - twist dr). `lean` is the last one's part along dr. */
static inline Frame spheroidal_frame(Place p, Vector out, double oblate, double sigma,
                                     double lean) {
    const double away = oblate * p.s / sigma;
    const double along = oblate * oblate * p.c / sigma;
    return (Frame){
        .radial = cartesian(out, away, 0, along),
        .polar = cartesian(out, oblate * p.c / sigma, 0, -p.s / sigma),
        .azimuthal = cartesian(out, lean * away, 1 / oblate, lean * along),
    };
}

static inline int put_ingoing(Data *data, const Hole *hole, double r, double x, double y,
                              double z) {
    const double distance = hypot(x, y);
    const double k = hole->a / r;
    const double oblate = sqrt(1 + k * k);
    const Place p = place_of(1 / r, (r - horizon_radius(hole)) / r, distance / r / oblate, z / r);
    const double sigma = 1 + k * k * p.c * p.c;
    const Stationary g = stationary_at(hole, p);
    const Ingoing in = ingoing_of(hole, p, g);
    const double lapse = g.area.v / sqrt(g.h2.v * in.radial.v);
    const double slip = in.twist.v - k * p.w / (1 + k * k);
    const Vector out = outwards(x, y, distance);
    const Vector shift = cartesian(out, in.fall.v * p.s / oblate,
                                   distance * (in.fall.v * slip - g.drag.v), in.fall.v * p.c);
    return put_cell(data, spheroidal_frame(p, out, oblate, sigma, -r * p.s * slip),
                    ingoing_parts(p, g, in, lapse, 1 / sigma),
                    motion_of(lapse, shift, g.psi.v, in.fall.v * p.w * g.psi.r / lapse));
}
