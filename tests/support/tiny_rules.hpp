#pragma once

#include <cstdint>

#include "domain/case_data.hpp"

namespace skyloom::core::inline fixtures {

struct TinyRuleOptions {
  int most_rules = 3;  ///< Hard and soft, of every count.
  bool on_ground = true;
  bool through_flights = true;
  bool choices = true;  ///< May add one flight, a retimed copy with its own itinerary.
  bool turns = true;
  bool aircraft_costs = true;
  bool time_zones = true;
  bool today = true;  ///< A balanced today's schedule, which need not be flyable. `changes` rules need it.
};

/// Adds seeded operating rules to the result of `tiny_airline`. The case may then have no flyable plan.
CaseData with_tiny_rules(CaseData data, std::uint64_t seed, const TinyRuleOptions& options = {});

/// Adds a today's schedule, seeded rules on imbalance, fleet types and close departures, and perhaps a lock.
CaseData with_review_rules(CaseData data, std::uint64_t seed);

}  // namespace skyloom::core::inline fixtures
