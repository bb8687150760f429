#include "network/rules/exceptions.hpp"

#include <algorithm>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

int exceptions_among(const std::vector<FlightId>& days, const Plan& plan, const std::vector<FleetId>& fleets) {
  int flown = 0;
  int commonest = 0;
  for (const FlightId flight : days) {
    if (!plan[flight] || !passes_filter(fleets, plan[flight])) continue;
    ++flown;
    const auto alike = std::ranges::count_if(days, [&](FlightId other) { return plan[other] == plan[flight]; });
    commonest = std::max(commonest, static_cast<int>(alike));
  }
  return flown - commonest;
}

}  // namespace

std::vector<std::vector<FlightId>> matching_series(const Case& airline, const Rule& rule) {
  if (airline.series().size() == airline.flights().size()) return {};
  std::vector<std::vector<FlightId>> all(airline.series().size());
  for (const FlightId flight : matching_flights(airline, rule)) {
    all[static_cast<std::size_t>(airline.series_of(flight).index())].push_back(flight);
  }
  std::erase_if(all, [](const std::vector<FlightId>& days) { return days.size() < 2; });
  return all;
}

int count_exceptions(const Case& airline, const Plan& plan, const Rule& rule) {
  int count = 0;
  for (const auto& days : matching_series(airline, rule)) count += exceptions_among(days, plan, rule.fleets);
  return count;
}

}  // namespace skyloom::core::network
