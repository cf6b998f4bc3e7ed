/* From the fields to the metric and its first derivatives, at any radius and in either radial
 * coordinate. components.c includes this, and bonnet-export translates it into every language, so
 * it keeps to the C that fitting/languages/translate.h lists.
 *
 * Its user defines Hole, with the members rho_h and mass, and the two functions without a body. */

/* Beyond rho = this many masses, the slopes in theta of g_tt, g_rho_rho and g_theta_theta are below
 * the fields' error, which falls only as 1/rho. */
static const double FAR_ZONE = 100;

/* x = 1 - y = 1 - rho_h/rho, and theta with its sine and cosine. */
typedef struct {
    double x, y, theta, s, c;
} Point;

/* f/x^2, m/x^2, l/x^2 and omega/y^2, which are finite everywhere. */
typedef struct {
    double f, m, l, w;
} Fields;

typedef struct {
    Fields value, by_y, by_theta;
} FieldSlopes;

/* g_tt, g_rho_rho, g_phi_phi/rho^2 and g_t_phi, which are finite everywhere. */
typedef struct {
    double tt, rr, pp, tp;
} Parts;

/* The components that are not zero. h stands for theta, and p for phi. */
typedef struct {
    double tt, rr, hh, pp, tp;
} Components;

typedef struct {
    Components value, by_radius, by_theta;
} MetricSlopes;

static inline Fields fields_at(Hole hole, Point p);
static inline FieldSlopes field_slopes_at(Hole hole, Point p);

/* Each of x and y keeps all its digits. */
static inline Point point_at(Hole hole, double rho, double theta) {
    const double y = hole.rho_h / rho;
    const double x = rho < 2 * hole.rho_h ? (rho - hole.rho_h) / rho : 1 - y;
    return (Point){.x = x, .y = y, .theta = theta, .s = sin(theta), .c = cos(theta)};
}

static inline Parts parts_of(Hole hole, Point p, Fields u) {
    const double pp = u.l / u.f * p.s * p.s;
    const double omega = p.y * p.y * u.w;
    return (Parts){
        .tt = pp * omega * omega - p.x * p.x * u.f,
        .rr = u.m / u.f,
        .pp = pp,
        .tp = -hole.rho_h * pp * p.y * u.w,
    };
}

/* Their derivatives, when y, theta and the fields change at the rates dy, dtheta and du. */
static inline Parts change_of_parts(Hole hole, Point p, Fields u, double dy, double dtheta,
                                    Fields du) {
    const double pp = u.l / u.f * p.s * p.s;
    const double dpp = pp * (du.l / u.l - du.f / u.f) + 2 * u.l / u.f * p.s * p.c * dtheta;
    const double omega = p.y * p.y * u.w;
    const double domega = p.y * (2 * u.w * dy + p.y * du.w);
    return (Parts){
        .tt = omega * (dpp * omega + 2 * pp * domega) + p.x * (2 * u.f * dy - p.x * du.f),
        .rr = (du.m - u.m * du.f / u.f) / u.f,
        .pp = dpp,
        .tp = -hole.rho_h * (dpp * p.y * u.w + pp * (u.w * dy + p.y * du.w)),
    };
}

static inline Components components_of(double rho, Parts parts) {
    return (Components){
        .tt = parts.tt,
        .rr = parts.rr,
        .hh = rho * rho * parts.rr,
        .pp = rho * rho * parts.pp,
        .tp = parts.tp,
    };
}

static inline Components radial_slopes(Hole hole, double rho, Parts parts, Parts by_y) {
    const double dy = -hole.rho_h / rho / rho;
    return (Components){
        .tt = dy * by_y.tt,
        .rr = dy * by_y.rr,
        .hh = 2 * rho * parts.rr - hole.rho_h * by_y.rr,
        .pp = 2 * rho * parts.pp - hole.rho_h * by_y.pp,
        .tp = dy * by_y.tp,
    };
}

static inline Components angular_slopes(Hole hole, double rho, double theta) {
    const Point p = point_at(hole, rho, theta);
    const FieldSlopes u = field_slopes_at(hole, p);
    return components_of(rho, change_of_parts(hole, p, u.value, 0, 1, u.by_theta));
}

/* The parabola through the values a, b and c at u = 1, 2 and 3. */
static inline double parabola(double u, double a, double b, double c) {
    return (u - 2) * (u - 3) / 2 * a + (u - 1) * (3 - u) * b + (u - 1) * (u - 2) / 2 * c;
}

/* With R = rho + M, the slopes of R^3 g_tt and of g_theta_theta are smooth in 1/R, and for Kerr
 * nearly constant. They follow parabolas through 1, 1/2 and 1/3 of the far zone's R. */
static inline Components far_angular_slopes(Hole hole, double rho, double theta,
                                            Components direct) {
    const double edge = (FAR_ZONE + 1) * hole.mass;
    const double u = edge / (rho + hole.mass);
    const Components a = angular_slopes(hole, edge - hole.mass, theta);
    const Components b = angular_slopes(hole, edge / 2 - hole.mass, theta);
    const Components c = angular_slopes(hole, edge / 3 - hole.mass, theta);
    const double hh = parabola(u, a.hh, b.hh, c.hh);
    return (Components){
        .tt = parabola(u, a.tt, b.tt / 8, c.tt / 27) * u * u * u,
        .rr = hh / rho / rho,
        .hh = hh,
        .pp = direct.pp,
        .tp = direct.tp,
    };
}

static inline Components quasi_isotropic_metric(Hole hole, double rho, double theta) {
    const Point p = point_at(hole, rho, theta);
    return components_of(rho, parts_of(hole, p, fields_at(hole, p)));
}

static inline MetricSlopes quasi_isotropic_slopes(Hole hole, double rho, double theta) {
    const Point p = point_at(hole, rho, theta);
    const FieldSlopes u = field_slopes_at(hole, p);
    const Parts parts = parts_of(hole, p, u.value);
    const Parts by_y = change_of_parts(hole, p, u.value, 1, 0, u.by_y);
    const Parts by_theta = change_of_parts(hole, p, u.value, 0, 1, u.by_theta);
    const Components direct = components_of(rho, by_theta);
    const double far_rho = FAR_ZONE * hole.mass;
    return (MetricSlopes){
        .value = components_of(rho, parts),
        .by_radius = radial_slopes(hole, rho, parts, by_y),
        .by_theta = rho > far_rho ? far_angular_slopes(hole, rho, theta, direct) : direct,
    };
}

/* r = rho + M + rho_h^2/rho, which for Kerr is Boyer and Lindquist's radius. */
static inline double boyer_lindquist_horizon(Hole hole) {
    return hole.mass + 2 * hole.rho_h;
}

/* rho and d rho/d r. */
typedef struct {
    double rho, rate;
} Radius;

static inline Radius from_boyer_lindquist(Hole hole, double r) {
    const double height = r - boyer_lindquist_horizon(hole);
    const double q = sqrt(1 + 4 * hole.rho_h / height);
    return (Radius){.rho = hole.rho_h + height * (1 + q) / 2, .rate = (1 + q) * (1 + q) / (4 * q)};
}

/* factor * g, where rr takes the place of g.rr. */
static inline Components rescaled(double factor, Components g, double rr) {
    return (Components){
        .tt = factor * g.tt,
        .rr = factor * rr,
        .hh = factor * g.hh,
        .pp = factor * g.pp,
        .tp = factor * g.tp,
    };
}

static inline Components boyer_lindquist_metric(Hole hole, double r, double theta) {
    const Radius radius = from_boyer_lindquist(hole, r);
    const Components g = quasi_isotropic_metric(hole, radius.rho, theta);
    return rescaled(1, g, radius.rate * radius.rate * g.rr);
}

static inline MetricSlopes boyer_lindquist_slopes(Hole hole, double r, double theta) {
    const Radius radius = from_boyer_lindquist(hole, r);
    const MetricSlopes g = quasi_isotropic_slopes(hole, radius.rho, theta);
    const double y = hole.rho_h / radius.rho;
    const double squared = radius.rate * radius.rate;
    /* The derivative of ln(rate^2) by rho. */
    const double log_slope = -4 * radius.rate * y * y / radius.rho;
    const double rr_slope = squared * (g.by_radius.rr + log_slope * g.value.rr);
    return (MetricSlopes){
        .value = rescaled(1, g.value, squared * g.value.rr),
        .by_radius = rescaled(radius.rate, g.by_radius, rr_slope),
        .by_theta = rescaled(1, g.by_theta, squared * g.by_theta.rr),
    };
}
