#pragma once

#include <map>
#include <span>
#include <vector>

#include "demand/timetable.hpp"
#include "domain/case.hpp"

namespace skyloom::core::demand {

/// A path's flights, at the times that they now have.
using TimedLegs = std::span<const Flight* const>;

/// What a case's listed paths say of other times and other flights, where the model cannot list paths itself. It refers
/// to its arguments.
class ListedPaths {
 public:
  ListedPaths(const Case& anchor, const QsiWeights& weights);

  /// The model's ratio of a path's new weight to its old, or zero if it breaks. A connection that is sold below the
  /// minimum time may stay as tight.
  double ratio(const Path& path, TimedLegs now) const;
  /// The model's weight of these flights in a row, but for close departures.
  double weight(std::span<const FlightId> ids, TimedLegs legs, Minutes least_flying) const;
  double weight(const Path& path, Minutes least_flying) const {
    return weight(path.flights, legs_of(path), least_flying);
  }
  Minutes least_flying(MarketId market) const;

  /// The busiest one-stop connection that a market sells on each pair of routes.
  std::map<std::pair<Ends, Ends>, PathId> routings(MarketId market) const;
  /// Whether the wait between two flights is within the limits of `[qsi]`.
  bool connect(const Flight& in, const Flight& out) const;
  /// Whether two of the anchor's flights connect at these times, and clearly did not at their own.
  bool newly_connect(FlightId in, FlightId out, TimedLegs now) const;
  /// False only if no shifts that change their wait by up to `reach` can make them newly connect.
  bool may_connect(FlightId in, FlightId out, Minutes reach) const;
  /// The weight of a new connection over that of `model`, on the same routing.
  double ratio_to(const Path& model, TimedLegs connection) const;

  /// A new path has the fares of the busiest one of its kind, or else the market's (none), or else the other kind's.
  PathId fares_like(MarketId market, bool nonstop) const;
  /// The anchor's passenger flights on a route.
  std::span<const FlightId> flights_on(Ends route) const;
  Minutes wait(const Flight& in, const Flight& out) const { return out.departure.since(in.lands(), anchor_.period()); }

 private:
  std::vector<const Flight*> legs_of(const Path& path) const;
  Minutes min_connect(const Flight& out) const { return weights_.min_connect(anchor_.airports()[out.origin]); }
  Minutes elapsed(TimedLegs legs) const;
  double timing(const Flight& first, Minutes lost) const;

  const Case& anchor_;
  const QsiWeights& weights_;
  std::map<Ends, std::vector<FlightId>> routes_;
};

}  // namespace skyloom::core::demand
