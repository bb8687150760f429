#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/estimator/fleet_values.hpp"

namespace skyloom::core::search {

struct RefleetingSettings {
  double typical_revenue = 1;  ///< Of a flight.
  double growth = 1.1;         ///< Of the price of a day overdue, in each idle round. Slower finds cheaper changes.
  std::uint64_t seed = 0;
  /// In typical revenues, for each flight. At fixed seat prices its passengers seem to find seats that do not exist.
  double drop_penalty = 0;
  Deadline deadline;  ///< At which it gives up.
};

struct Refleeted {
  std::optional<Plan> plan;  ///< None if it gave up.
  /// The flights of each fleet that were still overdue when the cheap changes ran out.
  IdVector<FleetId, std::vector<FlightId>> stubborn;
};

/// Changes a plan that is flyable in `unchecked`, which is the case without its maintenance, until its aircraft can
/// make their checks. Aircraft of two fleets that meet twice exchange the flights between, round trips are dropped, and
/// spare aircraft are used, the cheapest first. It hurries once the meter is spent.
Refleeted refleet_for_checks(const Case& airline, const Case& unchecked, const Plan& plan, const FleetValues& values,
                             const RefleetingSettings& settings, Meter& meter);

}  // namespace skyloom::core::search
