#include "io/draft/draft_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/case/drafted_cost.hpp"

namespace skyloom::core::io {
namespace {

double mean_cost_of_a_flight(const CaseData& data) {
  constexpr double kSeatsIfUnknown = 150;
  double total = 0;
  int flights = 0;
  for (const Flight& flight : data.flights) {
    if (flight.kind != FlightKind::passenger) continue;
    const double seats = data.fleets[flight.today].seats;
    total += drafted_cost_per_hour(seats > 0 ? seats : kSeatsIfUnknown) * flight.block / 60;
    ++flights;
  }
  return total / std::max(flights, 1);
}

double to_two_digits(double amount) {
  const double unit = std::pow(10.0, std::floor(std::log10(std::max(amount, 10.0))) - 1);
  return std::max(1.0, std::round(amount / unit)) * unit;
}

}  // namespace

std::string draft_rules(CaseData& data) {
  const double cost = mean_cost_of_a_flight(data);
  const double small = to_two_digits(cost / 10);
  const double large = to_two_digits(cost / 2);
  data.rules.add({.name = "one_fleet", .count = RuleCount::exceptions, .max = 0, .penalty = small});
  data.rules.add({.name = "one_time", .count = RuleCount::time_exceptions, .max = 0, .penalty = small});
  data.rules.add({.name = "same_days", .count = RuleCount::day_exceptions, .max = 0, .penalty = large});
  data.settings.guesses["rules"] = "The prices of a flight's exceptions in rules.csv are drafted from its costs.";
  return fmt::format(
      "rules.csv keeps a plan regular: it charges {} for each day on which a flight has another fleet or another time, "
      "and {} for each day that it gains or loses.",
      small, large);
}

}  // namespace skyloom::core::io
