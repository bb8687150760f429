#pragma once

#include <array>
#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::report {

/// What a plan does with a flight. `flown` stands for the first three where there is no today's schedule.
enum class Decision { kept, refleeted, added, dropped, flown, not_flown };

Decision decision_on(const Case& airline, const Plan& plan, FlightId flight);
const char* name_of(Decision decision);

/// A sum for each decision.
template <class Value>
class ByDecision {
 public:
  Value& operator[](Decision decision) { return sums_[static_cast<std::size_t>(decision)]; }
  Value operator[](Decision decision) const { return sums_[static_cast<std::size_t>(decision)]; }

 private:
  std::array<Value, static_cast<std::size_t>(Decision::not_flown) + 1> sums_{};
};

ByDecision<int> count_decisions(const Case& airline, const Plan& plan);

/// For each flight that the plan adds, the one that it retimes, or none: a dropped alternative of its choice, between
/// the same airports at another time.
IdVector<FlightId, FlightId> retimed_from(const Case& airline, const Plan& plan);

/// Whether both schedules fly it, and a scenario has given it another time. `decision_on` speaks only of its fleet.
bool is_moved(const Case& airline, const Plan& plan, FlightId flight);
std::vector<FlightId> moved_flights(const Case& airline, const Plan& plan);

/// Each change counts once: a flight that is moved, or replaced at another time, is only `retimed`, whatever its fleet.
struct ChangeCounts {
  int dropped = 0;
  int added = 0;
  int refleeted = 0;
  int retimed = 0;
};

ChangeCounts count_changes(const Case& airline, const Plan& plan);

/// The change in one flight's prorated revenue less its cost.
double gain_on_flight(FlightId flight, const Evaluation& plan, const Evaluation& today);

/// The change in prorated revenue less flight cost, moved flights aside. With theirs and the change in aircraft cost it
/// adds up to the gain.
ByDecision<double> gain_by_decision(const Case& airline, const Evaluation& plan, const Evaluation& today);

}  // namespace skyloom::core::report
