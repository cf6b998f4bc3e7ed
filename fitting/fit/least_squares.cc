#include "fitting/fit/least_squares.h"

/* From 0.7, glog refuses to be included without this, which only its CMake files would define. */
#if __has_include(<glog/export.h>) && !defined(GLOG_USE_GLOG_EXPORT)
#define GLOG_USE_GLOG_EXPORT
#endif

#include <algorithm>
#include <ceres/cost_function.h>
#include <ceres/problem.h>
#include <ceres/solver.h>
#include <ceres/version.h>
#include <glog/logging.h>
#include <new>
#include <numeric>

namespace {

class LinearResidual final : public ceres::CostFunction {
  public:
    LinearResidual(const double *design, int stride, int rows, int columns, const double *data)
        : design(design), data(data), stride(stride) {
        set_num_residuals(rows);
        mutable_parameter_block_sizes()->push_back(columns);
    }

    bool Evaluate(const double *const *c, double *residuals, double **jacobians) const override {
        const int columns = parameter_block_sizes()[0];
        for (int i = 0; i < num_residuals(); i++) {
            const double *row = design + i * stride;
            residuals[i] = std::inner_product(row, row + columns, c[0], -data[i]);
            if (jacobians && jacobians[0])
                std::copy_n(row, columns, jacobians[0] + i * columns);
        }
        return true;
    }

  private:
    const double *design, *data;
    int stride;
};

/* The problem is linear, so one Levenberg–Marquardt step from zero is the damped minimum. QR keeps
 * the monomials' condition number from being squared. */
ceres::Solver::Options one_step(double damping) {
    ceres::Solver::Options options;
    options.linear_solver_type = ceres::DENSE_QR;
    options.initial_trust_region_radius = options.max_trust_region_radius = 1 / (damping * damping);
    options.max_num_iterations = 1;
    options.function_tolerance = options.gradient_tolerance = options.parameter_tolerance = 0;
    options.num_threads = 1;
    options.logging_type = ceres::SILENT;
    return options;
}

} // namespace

Status least_squares(const double *design, int stride, int rows, int columns, const double *data,
                     double damping, double *c) try {
    FLAGS_minloglevel = google::GLOG_FATAL;
    std::fill_n(c, columns, 0.0);
    ceres::Problem problem;
    problem.AddResidualBlock(new LinearResidual(design, stride, rows, columns, data), nullptr, c);
    ceres::Solver::Summary summary;
    ceres::Solve(one_step(damping), &problem, &summary);
    if (!summary.IsSolutionUsable())
        return FAIL(STATUS_FAILED, "Ceres failed: %s", summary.message.c_str());
    return STATUS_OK;
} catch (const std::bad_alloc &) {
    return FAIL(STATUS_SYSTEM, "out of memory");
}

const char *least_squares_ceres_version(void) {
    return CERES_VERSION_STRING;
}
