// Usage: probe PLUGIN METRIC PARAMETER VALUE [R THETA L ...]
//
// Prints what a thick torus asks of a metric: its two radii, then a line for each point.
#include <GyotoMetric.h>
#include <GyotoRegister.h>

#include <cfenv>
#include <cstdio>
#include <string>
#include <vector>

int main(int count, char **words) {
    Gyoto::Register::init(words[1]);
    std::vector<std::string> plugins = {words[1]};
    auto metric = Gyoto::Metric::getSubcontractor(words[2], plugins)(nullptr, plugins);
    feenableexcept(FE_DIVBYZERO | FE_OVERFLOW | FE_INVALID); // as the program gyoto does
    metric->setParameter(words[3], words[4], "");
    std::printf("%.17g %.17g\n", metric->getRms(), metric->getRmb());
    for (int i = 5; i + 2 < count; i += 3) {
        const double position[4] = {0, std::stod(words[i]), std::stod(words[i + 1]), 0};
        std::printf("%.17g %.17g\n", metric->getSpecificAngularMomentum(position[1]),
                    metric->getPotential(position, std::stod(words[i + 2])));
    }
}
