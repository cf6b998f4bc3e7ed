/* The shadow of a black hole from any Bonnet file, beside Kerr's at equal mass and spin.
 *
 *   cc shadow*.c $(pkg-config --cflags --libs bonnet gsl) -o shadow */
#include "shadow.h"

#include <errno.h>
#include <getopt.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char HELP[] =
    "Print the outline of a black hole's shadow, and Kerr's, as CSV in units of M.\n\n"
    "Usage: shadow FILE [options]\n\n"
    "  --inclination DEGREES  the observer's angle from the axis, 0 to 180 (default 90)\n"
    "  --points N             points on the outline, 4 to 3600 (default 48)\n"
    "  --alpha NUMBER         alpha/rho_H^2, for a perturbative file\n"
    "  --svg FILE             also draw the picture\n\n"
    "Example:\n  shadow hole.h5 --svg shadow.svg > shadow.csv\n";

typedef struct {
    const char *path, *svg;
    double degrees, points, alpha;
} Request;

static int fail(int code, const char *what, const char *why) {
    (void)fprintf(stderr, "shadow: %s%s\n", what, why);
    return code;
}

/* The distance from the screen's centre to the shadow's edge, or NaN. It strides out from a guess
 * until it has crossed the edge, and then bisects. */
static double edge(Fate (*fate)(const View *, double, double), const View *view, double angle,
                   double guess, double stride, double precision) {
    double inside = 0, outside = INFINITY, trial = guess;
    while (outside - inside > 2 * precision) {
        const Fate found = fate(view, trial * cos(angle), trial * sin(angle));
        if (found == LOST || trial > 100)
            return NAN;
        *(found == FALLS_IN ? &inside : &outside) = trial;
        const double step = fmin(stride, (outside - inside) / 2);
        trial += found == FALLS_IN ? step : -step;
        stride *= 3;
    }
    return inside > 0 ? (inside + outside) / 2 : NAN;
}

static bool trace(const View *view, Outlines *outlines) {
    static const double PRECISION = 1e-6, SCHWARZSCHILD = 5.2;
    /* The departure from Kerr changes slowly, so its last values give a good guess. */
    double departure[3] = {0}, miss = 0;
    for (int i = 0; i < outlines->count; i++) {
        const double angle = 2 * M_PI * i / outlines->count;
        const double kerr = edge(kerr_fate, view, angle, SCHWARZSCHILD, 1, 1e-12);
        const double base = isnan(kerr) ? SCHWARZSCHILD : kerr;
        const double trend = i < 3 ? 0 : 2 * departure[0] - 3 * departure[1] + departure[2];
        const double guess = fmax(base + departure[0] + trend, 1), stride = fmax(miss, PRECISION);
        /* From the equator the two halves are mirror images. */
        const int mirror = outlines->count - i;
        const double radius = view->inclination == M_PI_2 && mirror < i
                                  ? hypot(outlines->hole[mirror][0], outlines->hole[mirror][1])
                                  : edge(traced_fate, view, angle, guess, stride, PRECISION);
        if (isnan(radius))
            return false;
        miss = fabs(radius - guess);
        memmove(departure + 1, departure, 2 * sizeof *departure);
        departure[0] = radius - base;
        for (int k = 0; k < 2; k++) {
            outlines->hole[i][k] = radius * (k ? sin(angle) : cos(angle));
            outlines->kerr[i][k] = kerr * (k ? sin(angle) : cos(angle));
        }
    }
    return true;
}

static int draw(const bonnet_hole *hole, const Request *request) {
    static Outlines outlines;
    outlines.count = (int)request->points;
    const View view = {hole, request->degrees / 180 * M_PI};
    if (!trace(&view, &outlines))
        return fail(4, "the shadow's edge was not found in ", request->path);
    if (request->svg && !write_picture(request->svg, &view, &outlines))
        return fail(1, "cannot write the picture: ", strerror(errno));
    printf("angle,x,y,kerr_x,kerr_y\n");
    for (int i = 0; i < outlines.count; i++)
        printf("%.10g,%.7f,%.7f,%.7f,%.7f\n", 360.0 * i / outlines.count, outlines.hole[i][0],
               outlines.hole[i][1], outlines.kerr[i][0], outlines.kerr[i][1]);
    if (fflush(stdout) != 0 || ferror(stdout))
        return fail(1, "cannot write to standard output: ", strerror(errno));
    return 0;
}

static bool read_number(const char *text, double least, double most, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && !*end && *value >= least && *value <= most;
}

/* NULL, or what is wrong. */
static const char *read_option(int code, const char *text, Request *request) {
    if (code == 'i' && !read_number(text, 0, 180, &request->degrees))
        return "--inclination takes degrees from 0 to 180";
    if (code == 'n' && !(read_number(text, 4, MOST_POINTS, &request->points) &&
                         request->points == floor(request->points)))
        return "--points takes a whole number from 4 to 3600";
    if (code == 'a' && !read_number(text, -GSL_DBL_MAX, GSL_DBL_MAX, &request->alpha))
        return "--alpha takes a finite number";
    if (code == 's')
        request->svg = text;
    return code == '?' ? "an option is unknown or lacks its value; see --help" : NULL;
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

int main(int argc, char **argv) {
    static const struct option options[] = {{"inclination", required_argument, NULL, 'i'},
                                            {"points", required_argument, NULL, 'n'},
                                            {"alpha", required_argument, NULL, 'a'},
                                            {"svg", required_argument, NULL, 's'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    Request request = {.degrees = 90, .points = 48, .alpha = NAN};
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        if (code == 'h')
            return fputs(HELP, stdout) == EOF;
        const char *fault = read_option(code, optarg, &request);
        if (fault)
            return fail(2, fault, "");
    }
    if (optind != argc - 1)
        return fail(2, "give one input file; see --help", "");
    request.path = argv[optind];
    if (request.svg && same_file(request.svg, request.path))
        return fail(2, "--svg would overwrite the input", "");

    gsl_set_error_handler_off();
    char error[512];
    const double *alpha = isnan(request.alpha) ? NULL : &request.alpha;
    bonnet_hole *hole = bonnet_open(request.path, alpha, error, sizeof error);
    if (!hole)
        return fail(2, error, "");
    const int code = draw(hole, &request);
    bonnet_close(hole);
    return code;
}
