#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"
#include "proposal/trip.hpp"

namespace skyloom::core::proposal {

/// The airports of those names, or with none the airline's hubs. Throws `InputError` for an unknown name.
std::vector<AirportId> bases_named(const Case& airline, const std::vector<std::string>& names);

/// Every route from a base that has a block time and a fleet with the range. A route that the airline has keeps its
/// usual block time. Others need coordinates, and get one that is fitted to the airline's own.
std::vector<Route> routes_from(const Case& airline, const std::vector<AirportId>& bases);

/// With the same block times, whatever the fleets' range, and no fleets. None if it has no block time.
std::optional<Route> route_between(const Case& airline, AirportId base, AirportId destination);

/// The local times at which a proposal may leave and land: by day, and in any other hour that the airline often uses.
class OperatingHours {
 public:
  explicit OperatingHours(const Case& airline);

  bool allow(TimeOfDay departure, TimeOfDay arrival) const;

 private:
  static constexpr int kHours = 24;

  std::array<bool, kHours> leaves_{};
  std::array<bool, kHours> lands_{};
};

}  // namespace skyloom::core::proposal
