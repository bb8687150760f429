#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "proposal/round_trip.hpp"
#include "scenario/world.hpp"

namespace skyloom::core::scenario {

/// A world, and what the edits have made of the plan in it. Copies are cheap. A call that throws spoils the copy.
class Draft {
 public:
  /// Without a plan, it follows today's schedule.
  Draft(World::Shared world, const std::optional<Plan>& plan);

  void apply(const Step& step);

  const World::Shared& world() const { return world_; }
  /// Those of every edit so far.
  const Diagnostics& warnings() const { return warnings_; }
  Plan plan() const;
  /// Moved and locked.
  IdVector<FlightId, Flight> flights() const;
  /// The world's case with the plan's moves, round trips and locks.
  std::shared_ptr<const Case> airline(Diagnostics& warnings) const;
  bool has_same_case(const Draft& other) const;
  /// For each flight of `earlier`, the same flight here, or none.
  IdVector<FlightId, FlightId> flights_of(const Draft& earlier) const;

 private:
  /// What the edits have said of one flight.
  struct Wish {
    std::optional<FleetId> fleet;
    Minutes shift = 0;
    std::optional<bool> locked;
  };

  FleetId fleet_of(FlightId id) const { return wishes_[id].fleet.value_or(timetable_->flights[id].today); }
  std::optional<FleetId> lock_of(FlightId id) const;
  FleetId named_fleet(const Edit& edit) const;
  void move_to(World::Shared world);
  void shift(const Edit& edit);
  void fly(const Edit& edit, const std::vector<FlightId>& chosen);
  void add_trip(const Edit& edit);
  void refuse_twins(const Edit& edit) const;

  World::Shared world_;
  std::vector<proposal::RoundTrip> trips_;
  std::shared_ptr<const CaseData> timetable_;  ///< The world's and then the trips' flights, unmoved and with no demand.
  IdVector<FlightId, Wish> wishes_;
  Diagnostics warnings_;
};

}  // namespace skyloom::core::scenario
