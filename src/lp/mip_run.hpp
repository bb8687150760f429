#pragma once

#include <optional>
#include <vector>

#include "lp/highs_handle.hpp"
#include "lp/solver.hpp"

namespace skyloom::core::lp {

/// In the units of the scaled objective.
struct MipOutcome {
  SolveStatus status = SolveStatus::unknown;
  std::vector<double> values;  ///< Empty without a solution.
  std::optional<double> bound;
  long iterations = 0;
  long nodes = 0;
};

/// Solves a copy of `relaxation`, with the columns flagged in `integrality` whole, on a thread of its own. HiGHS keeps
/// a scheduler for each thread, so any count of threads can be asked for. And HiGHS ignores interrupts for long
/// stretches, such as the root LP, so only thus can the caller leave on time with the best solution so far.
MipOutcome run_mip(const HighsHandle& relaxation, const std::vector<HighsInt>& integrality, double constant,
                   const MipOptions& options);

}  // namespace skyloom::core::lp
