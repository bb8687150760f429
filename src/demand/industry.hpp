#pragma once

#include <algorithm>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "demand/timetable.hpp"

namespace skyloom::core::demand {

inline constexpr Minutes kNoJourney = std::numeric_limits<Minutes>::max();

struct WeighedJourney {
  Journey journey;
  double weight = 0;

  /// GCC 11 compiles the comparison of a `ByDay` even where it is not used.
  bool operator==(const WeighedJourney&) const = default;
};

/// The airline's own journeys between two airports, and the weight of its rivals'. A daily case has only Monday's.
struct MarketService {
  ByDay<std::vector<WeighedJourney>> own;
  ByDay<double> rivals;
  std::vector<Days> days_served;  ///< By each airline.
  Minutes least_flying = kNoJourney;

  /// Whether some one airline has a journey on each of these days.
  bool one_serves(Days days) const {
    return std::ranges::any_of(days_served, [&](Days served) { return days.without(served).empty(); });
  }
};

/// For each day, every one of an airline's journeys that is on one aircraft, and its weightiest connections.
ByDay<std::vector<WeighedJourney>> best_journeys(const CaseData& data, const QsiWeights& weights,
                                                 const std::vector<Journey>& journeys, AirportId origin,
                                                 AirportId destination, Minutes least_flying);

/// Every airline's timetable. It refers to its arguments.
class Industry {
 public:
  Industry(const CaseData& data, const QsiWeights& weights);

  /// Empty if the airline itself has no journey.
  MarketService service(AirportId origin, AirportId destination) const;
  /// With the rivals' weight even then.
  MarketService whole_service(AirportId origin, AirportId destination) const;

 private:
  MarketService service_with(std::vector<Journey> ours, AirportId origin, AirportId destination) const;

  const CaseData& data_;
  const QsiWeights& weights_;
  std::map<std::string, IdVector<FlightId, Flight>> rival_flights_;
  std::vector<Timetable> timetables_;  ///< The case's own comes first.
};

}  // namespace skyloom::core::demand
