#include "search/aircraft_lp/group_charges.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace skyloom::core::search {

GroupCharges::GroupCharges(const SearchProblem& problem)
    : problem_(&problem),
      sums_(problem.strings.parts()),
      charges_(sums_.size()),
      prices_(problem.strings.rows().size(), problem.params.aircraft_lp.first_group_price * problem.scale.flight) {
  for (const ConcaveGroup& group : problem.strings.groups()) {
    if (!network::ties_days(group.form)) groups_.push_back(group);
  }
}

Ticks GroupCharges::update(const std::vector<AircraftLp::Arc>& arcs, const std::vector<float>& flows, double progress) {
  const FlightStrings& strings = problem_->strings;
  if (groups_.empty()) return 0;
  std::ranges::fill(sums_, 0.0);
  for (const int index : indices(arcs)) {
    for (const RowTerm& term : strings.part_terms(arcs[index].string, arcs[index].fleet)) {
      sums_[term.row] += term.weight * flows[index];
    }
  }
  std::vector<double> counts(prices_.size());
  for (const ConcaveGroup& group : groups_) {
    counts[group.budget] +=
        network::group_value(group.form, std::span(sums_).subspan(group.parts.first, group.parts.size()));
  }

  const AircraftLpParams& params = problem_->params.aircraft_lp;
  const double stride = progress - std::exchange(progress_, progress);
  const double factor = std::pow(params.last_group_price / params.first_group_price, params.group_price_pace * stride);
  for (const int row : indices(prices_)) {
    const SideRow& budget = strings.rows()[row];
    const double price = counts[row] >= budget.upper ? prices_[row] * factor : prices_[row] / factor;
    prices_[row] = std::min(price, budget.penalty.value_or(params.last_group_price * problem_->scale.flight));
  }
  // A fleet at a station is dear while it has few flights.
  for (const ConcaveGroup& group : groups_) {
    const int part = group.parts.first;
    charges_[part] = static_cast<float>(prices_[group.budget] * (1 / (1 + sums_[part])));
  }
  return 10.0 * count_of(arcs) + 10.0 * count_of(sums_);
}

float GroupCharges::of(const AircraftLp::Arc& arc) const {
  float charge = 0;
  if (groups_.empty()) return charge;
  for (const RowTerm& term : problem_->strings.part_terms(arc.string, arc.fleet)) {
    charge += static_cast<float>(term.weight) * charges_[term.row];
  }
  return charge;
}

}  // namespace skyloom::core::search
