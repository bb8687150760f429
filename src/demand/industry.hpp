#pragma once

#include <map>
#include <string>
#include <vector>

#include "demand/timetable.hpp"

namespace skyloom::core::demand {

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
};

/// Every airline's timetable. It refers to its arguments.
class Industry {
 public:
  Industry(const CaseData& data, const QsiWeights& weights);

  /// Empty if the airline itself has no journey.
  MarketService service(AirportId origin, AirportId destination) const;

 private:
  /// For each day, every journey on one aircraft, and the weightiest connections.
  ByDay<std::vector<WeighedJourney>> best_of(const std::vector<Journey>& journeys, AirportId origin,
                                             AirportId destination, Minutes least_flying) const;

  const CaseData& data_;
  const QsiWeights& weights_;
  std::map<std::string, IdVector<FlightId, Flight>> rival_flights_;
  std::vector<Timetable> timetables_;  ///< The case's own comes first.
};

}  // namespace skyloom::core::demand
