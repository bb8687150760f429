#pragma once

#include <cstdint>
#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::network {

/// What a flight's aircraft does next.
struct Onward {
  FlightId flight;
  Minutes ground = 0;        ///< From landing to leaving. A spare aircraft makes it longer than a period.
  std::uint64_t booked = 0;  ///< At a base with a capacity, the dates on which it is checked: see `booking_of`.
};

using Connections = IdVector<FlightId, Onward>;

/// Connects the flights with the fewest aircraft, and no regard to maintenance. Empty if the plan does not balance.
/// Aircraft leave first in, first out, but last in, first out where an `on_ground` rule looks, so that the rotations
/// show the rule's count.
Connections connect_in_turn(const Case& airline, const Plan& plan);

/// Cuts connected flights into periods. Where `connections` is empty, as the plan does not balance, the lines are open:
/// one ends with each aircraft that is left over, and one begins with each that is missing.
std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan, Connections connections);

/// Each aircraft's day. A plan that balances uses exactly the aircraft that `check_flyability` counts.
/// A day starts at 00:00 UTC, and `starts_at` is where the aircraft then is or is bound.
std::vector<Rotation> build_rotations(const Case& airline, const Plan& plan);

}  // namespace skyloom::core::network
