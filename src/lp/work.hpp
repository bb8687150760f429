#pragma once

#include <optional>

#include "lp/solver.hpp"

// What HiGHS is expected to spend on a model, from its size alone, in units of work of about a second.

namespace skyloom::core::lp {

long nonzeros_of(const LinearModel& model);

/// The relaxation's first LP.
double root_seconds(const LinearModel& model);

double node_seconds(const LinearModel& model);

/// False where the first LP, which no count can stop, would overrun this work several times.
bool can_begin(const LinearModel& model, std::optional<double> work);

/// The options with counts that end the MIP after about this work, on any machine at the same point. It gets `least`
/// units whatever the work. Without work they are unchanged.
MipOptions within_work(MipOptions options, const LinearModel& model, std::optional<double> work, double least = 1);

/// The `least` for a MIP that is one of many in a run.
inline constexpr double kLittleWork = 0.1;

/// What the solver's last solve of this model is counted as.
double work_done(const Solver& solver, const LinearModel& model);

}  // namespace skyloom::core::lp
