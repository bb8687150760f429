#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

struct AssignmentTerm {
  FlightId flight;
  FleetId fleet;
  double weight = 0;
};

/// A rule's count as constant + the sum of weight * f_ki.
struct LinearCount {
  double constant = 0;
  std::vector<AssignmentTerm> terms;  ///< One for each pair at most.

  double of(const Plan& plan) const;
};

/// The days of the period that a rule sums.
inline Days days_of(const Case& airline, const Rule& rule) { return rule.days & Days::first(airline.data().days()); }

/// Whether `linear_count` can state the rule's count.
inline bool is_linear(const Rule& rule) { return rule.count < RuleCount::on_ground; }

/// What a matching flight adds to the count of a rule that `is_linear` when `fleet`, which may be none, flies it.
double amount_counted(const Case& airline, const Rule& rule, const Flight& flight, FleetId fleet);

/// Whether a flight, which need not be the case's, passes a rule's filters but `fleet` and `flights`.
bool passes_place_and_time(const Case& airline, const Rule& rule, const Flight& flight);

/// The flights that pass all of a rule's filters but `fleet`. Not for `on_ground`.
std::vector<FlightId> matching_flights(const Case& airline, const Rule& rule);

/// For a rule that `is_linear`. Forbidden pairs have terms too. Throws `InputError`
/// for `changes` without a today's schedule.
LinearCount linear_count(const Case& airline, const Rule& rule);

/// Limits that a rule's count keeps in every plan that flies the mandatory flights on permitted fleets.
struct CountRange {
  double least = 0;
  double most = 0;
};
CountRange count_range(const Case& airline, const Rule& rule);

/// The aircraft of one fleet that an `on_ground` rule counts at one airport. The rule's count is the sum of these over
/// its airports and fleets. `flights` must hold every flight that the fleet flies to or from there, once, and may
/// hold others.
int aircraft_staying(const Case& airline, const Rule& rule, AirportId airport, FleetId fleet, const Plan& plan,
                     const std::vector<FlightId>& flights);

}  // namespace skyloom::core::network
