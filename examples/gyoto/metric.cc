// A Gyoto metric from any of Bonnet's files, through the C library.
//
// Gyoto has M = 1. Its radius here is r = rho + M + rho_H^2/rho, which for Kerr is that of KerrBL.
#include <bonnet.h>

#include <GyotoError.h>
#include <GyotoMetric.h>
#include <GyotoProperty.h>

#include <cfloat>
#include <cmath>
#include <memory>
#include <string>

namespace Gyoto::Metric {

class Bonnet : public Generic {
  public:
    GYOTO_OBJECT;
    Bonnet() : Generic(GYOTO_COORDKIND_SPHERICAL, "Bonnet") {
    }
    Bonnet *clone() const override {
        return new Bonnet(*this);
    }

    std::string file() const {
        return path;
    }
    void file(const std::string &name);

    using Generic::christoffel;
    using Generic::gmunu;
    void gmunu(double g[4][4], const double position[4]) const override;
    int christoffel(double symbol[4][4][4], const double position[4]) const override;
    int isStopCondition(const double coordinates[8]) const override;
    void circularVelocity(const double position[4], double velocity[4],
                          double sense) const override;

    // These are of the orbits towards growing phi, which is Gyoto's positive sense.
    double getRms() const override;
    double getRmb() const override;
    double getSpecificAngularMomentum(double r) const override;
    double getPotential(const double position[4], double angularMomentum) const override;

  private:
    enum { T, R, THETA, PHI };
    // A ray this near the horizon is taken to have fallen in. KerrBL has the same default.
    static constexpr double HORIZON_MARGIN = 0.01;

    std::string path;
    std::shared_ptr<const bonnet_hole> hole; // Gyoto's threads share it

    double horizonMass() const;
    double horizon() const {
        return 1 + 2 / horizonMass();
    }
    void components(double r, double theta, double g[4][4], double dg[4][4][4]) const;
    bool evaluate(double r, double theta, double g[4][4], double dg[4][4][4]) const;

    // A circular equatorial orbit's u_t and u_phi, and its u^mu u_mu, all for u^t = 1.
    struct Orbit {
        double time, angle, norm;
    };
    static double angularVelocity(const double dg[4][4][4], double sense);
    Orbit orbit(double r) const;
    double radiusOf(const std::string &orbitName) const;
};

GYOTO_PROPERTY_START(Bonnet, "A rotating black hole beyond general relativity, from Bonnet.")
GYOTO_PROPERTY_FILENAME(Bonnet, File, file, "A solution or a fit.")
GYOTO_PROPERTY_END(Bonnet, Generic::properties)

void Bonnet::file(const std::string &name) {
    bonnet_hole *opened = bonnet_open(name.c_str(), nullptr, nullptr, 0);
    if (!opened)
        throwError(bonnet_error());
    for (int i = 0; bonnet_note(opened, i); i++)
        GYOTO_WARNING << bonnet_note(opened, i) << '\n';
    hole.reset(opened, bonnet_close);
    path = name;
    tellListeners();
}

// M/rho_H, the ratio of the two units of length.
double Bonnet::horizonMass() const {
    if (!hole)
        throwError("the Bonnet metric needs a <File>");
    return bonnet_mass(hole.get());
}

// Sets g and, unless dg is null, its derivatives, in Gyoto's coordinates.
void Bonnet::components(double r, double theta, double g[4][4], double dg[4][4][4]) const {
    if (bonnet_metric_in(hole.get(), "mass", "boyer-lindquist", r, theta, g, dg) != BONNET_OK)
        throwError(bonnet_error());
}

// An integrator may try a point inside the horizon. It gets false, with values from just outside.
bool Bonnet::evaluate(double r, double theta, double g[4][4], double dg[4][4][4]) const {
    const double least = horizon() + HORIZON_MARGIN / 2;
    components(std::fmax(r, least), theta, g, dg);
    return r >= least;
}

void Bonnet::gmunu(double g[4][4], const double position[4]) const {
    evaluate(position[R], position[THETA], g, nullptr);
}

int Bonnet::christoffel(double symbol[4][4][4], const double position[4]) const {
    double g[4][4], dg[4][4][4];
    const bool outside = evaluate(position[R], position[THETA], g, dg);
    const double determinant = g[T][T] * g[PHI][PHI] - g[T][PHI] * g[T][PHI];
    const double inverse[4][4] = {{g[PHI][PHI] / determinant, 0, 0, -g[T][PHI] / determinant},
                                  {0, 1 / g[R][R], 0, 0},
                                  {0, 0, 1 / g[THETA][THETA], 0},
                                  {-g[T][PHI] / determinant, 0, 0, g[T][T] / determinant}};
    for (int a = 0; a < 4; a++)
        for (int mu = 0; mu < 4; mu++)
            for (int nu = 0; nu < 4; nu++) {
                symbol[a][mu][nu] = 0;
                for (int b = 0; b < 4; b++)
                    symbol[a][mu][nu] +=
                        inverse[a][b] * (dg[mu][b][nu] + dg[nu][b][mu] - dg[b][mu][nu]) / 2;
            }
    return outside ? 0 : 1;
}

int Bonnet::isStopCondition(const double coordinates[8]) const {
    return coordinates[R] < horizon() + HORIZON_MARGIN;
}

double Bonnet::angularVelocity(const double dg[4][4][4], double sense) {
    const double tt = dg[R][T][T], tp = dg[R][T][PHI], pp = dg[R][PHI][PHI];
    return (sense * std::sqrt(tp * tp - tt * pp) - tp) / pp;
}

// As KerrBL does, it takes the angular velocity of the equatorial geodesic below the position.
void Bonnet::circularVelocity(const double position[4], double velocity[4], double sense) const {
    if (keplerian_)
        return Generic::circularVelocity(position, velocity, sense);
    double g[4][4], dg[4][4][4];
    evaluate(position[R] * std::fabs(std::sin(position[THETA])), M_PI_2, g, dg);
    const double rates[3] = {0, 0, angularVelocity(dg, sense)};
    velocity[T] = SysPrimeToTdot(position, rates);
    velocity[R] = velocity[THETA] = 0;
    velocity[PHI] = rates[2] * velocity[T];
}

Bonnet::Orbit Bonnet::orbit(double r) const {
    double g[4][4], dg[4][4][4];
    components(r, M_PI_2, g, dg);
    const double rate = angularVelocity(dg, 1);
    const double time = g[T][T] + rate * g[T][PHI], angle = g[T][PHI] + rate * g[PHI][PHI];
    return {time, angle, time + rate * angle};
}

// Of "isco" or "light_ring". Bonnet's senses go by the hole's spin.
double Bonnet::radiusOf(const std::string &orbitName) const {
    const double mass = horizonMass();
    const auto name = orbitName + (bonnet_spin(hole.get()) < 0 ? "_retrograde_x" : "_prograde_x");
    double x = 0;
    if (bonnet_observable(hole.get(), name.c_str(), "horizon", &x, nullptr) != BONNET_OK)
        throwError(bonnet_error());
    return 1 + (1 / (1 - x) + (1 - x)) / mass;
}

double Bonnet::getRms() const {
    return radiusOf("isco");
}

// The marginally bound orbit has the energy 1, between the ISCO's and the light ring's infinite
// one.
double Bonnet::getRmb() const {
    const auto isBound = [this](double r) {
        const Orbit found = orbit(r);
        return found.time * found.time < -found.norm;
    };
    double unbound = radiusOf("light_ring"), bound = getRms();
    if (!isBound(bound))
        throwError("this hole has no marginally bound orbit inside its ISCO");
    for (int bit = 0; bit < DBL_MANT_DIG; bit++) {
        const double middle = (unbound + bound) / 2;
        (isBound(middle) ? bound : unbound) = middle;
    }
    return bound;
}

// -u_phi/u_t of the circular equatorial geodesic.
double Bonnet::getSpecificAngularMomentum(double r) const {
    const Orbit found = orbit(r);
    return -found.angle / found.time;
}

// -ln|u_t| of a fluid that circles with this -u_phi/u_t. Gyoto traps a logarithm of 0, which the
// axis would give.
double Bonnet::getPotential(const double position[4], double angularMomentum) const {
    double g[4][4];
    gmunu(g, position);
    const auto logarithm = [](double value) { return std::log(std::fabs(value) + DBL_MIN); };
    const double l = angularMomentum, determinant = g[T][T] * g[PHI][PHI] - g[T][PHI] * g[T][PHI];
    return (logarithm(g[PHI][PHI] + 2 * l * g[T][PHI] + l * l * g[T][T]) - logarithm(determinant)) /
           2;
}

} // namespace Gyoto::Metric

// Gyoto looks for this name in libgyoto-bonnet.so.
extern "C" void __GyotobonnetInit() { // NOLINT(bugprone-reserved-identifier)
    Gyoto::Metric::Register("Bonnet", &Gyoto::Metric::Subcontractor<Gyoto::Metric::Bonnet>);
}
