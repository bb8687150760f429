#pragma once

#include <optional>
#include <vector>

#include "domain/meter.hpp"
#include "lp/linear_model.hpp"

namespace skyloom::core::search {

/// Makes the LP's optimum whole, one column at a time: up if that costs only `small_loss`, else the cheaper way. It
/// never goes back on a choice, so it may find nothing where a solution exists. It gives up when the meter passes
/// `until`.
std::optional<std::vector<double>> round_lp(const lp::LinearModel& model, double small_loss, int most_solves,
                                            const Deadline& deadline, double until, Meter& meter);

}  // namespace skyloom::core::search
