#pragma once

#include <map>
#include <utility>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::evaluation {

struct EmptyLeg {
  AirportId origin;
  AirportId destination;
  Minutes block = 0;
};

/// The way of an empty aircraft from one airport to another.
struct EmptyTrip {
  std::vector<EmptyLeg> legs;  ///< None if there is no way.
  double price = 0;            ///< Its cost, in minutes of block time.
};

/// What a fleet pays for a block minute: its hourly cost, or else the average of what it flies today.
double cost_per_minute(const Case& airline, FleetId fleet);

/// Where a fleet may fly empty, and how long that takes. It lands only where it does today, and may always fly one of
/// its own routes backwards, so its schedule can always be closed.
class EmptyRoutes {
 public:
  EmptyRoutes(const Case& airline, FleetId fleet);

  /// The cheapest trip to each airport that the fleet serves.
  std::map<AirportId, EmptyTrip> trips_from(AirportId origin) const;

 private:
  using Blocks = std::map<std::pair<AirportId, AirportId>, std::vector<Minutes>>;

  /// Zero if the fleet cannot fly it nonstop, or nothing tells how long it takes.
  Minutes estimated_block(AirportId origin, AirportId destination) const;

  const Case& airline_;
  Blocks own_blocks_;  ///< Sorted, as are those of every fleet.
  Blocks all_blocks_;
  Minutes longest_ = 0;
  double km_per_minute_ = 0;
  double departure_price_ = 0;
  std::vector<AirportId> served_;
  std::vector<Minutes> blocks_;  ///< Between each two of `served_`, by origin.
};

}  // namespace skyloom::core::evaluation
