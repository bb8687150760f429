#pragma once

#include <string>
#include <vector>

#include "domain/evaluation.hpp"
#include "network/loose_ends.hpp"

namespace skyloom::core::network {

/// Where and when a plan breaks, and the words that add this to the fault's sentence.
struct FaultPlace {
  Break where;
  std::string words;
};

/// Finds the place of each kind of fault, from the case and the plan alone.
class FaultPlaces {
 public:
  FaultPlaces(const Case& airline, const Plan& plan);

  FaultPlace of_flight(FlightId flight) const;
  /// The stop between a flight and its `next`.
  FaultPlace of_through_stop(FlightId flight) const;
  FaultPlace of_choice(ChoiceId choice) const;
  FaultPlace of_imbalance(FleetId fleet, AirportId airport) const;
  /// The airport that needs one of the fleet's aircraft for the shortest time, of those that changes have burdened.
  FaultPlace of_shortage(FleetId fleet) const;
  /// One of the flights that are `late` for a check. With none, the fleet is short of aircraft even without checks.
  FaultPlace of_missed_check(FleetId fleet, const std::vector<FlightId>& late) const;
  FaultPlace of_rule(const Rule& rule, bool below) const;

 private:
  /// `IAH at 08:05`, and in a week `on Monday`.
  std::string place_text(const Break& where) const;
  Break departure_of(FlightId flight, FleetId fleet) const;
  FaultPlace of_imbalance(const Timeline& timeline) const;
  /// The first of `flights` that was changed, or else the first.
  FlightId likeliest(const std::vector<FlightId>& flights) const;
  /// A changed flight that has raised the rule's count or, if it is `below`, lowered it. None if there is none.
  FlightId changer_of(const Rule& rule, bool below) const;

  const Case& airline_;
  const Plan& plan_;
  PlanChanges changes_;
  std::vector<Timeline> timelines_;
};

}  // namespace skyloom::core::network
