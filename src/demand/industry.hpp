#pragma once

#include <algorithm>
#include <limits>
#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "demand/timetable.hpp"
#include "domain/cities.hpp"

namespace skyloom::core::demand {

inline constexpr Minutes kNoJourney = std::numeric_limits<Minutes>::max();

struct WeighedJourney {
  Journey journey;
  double weight = 0;

  /// GCC 11 compiles the comparison of a `ByDay` even where it is not used.
  bool operator==(const WeighedJourney&) const = default;
};

/// The airline's own journeys in a market, and the weight of its rivals'. A daily case has only Monday's.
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

/// The quality of service index of a journey from `origin`.
inline double journey_weight(const QsiWeights& weights, const Airport& origin, const Journey& journey,
                             Minutes least_flying) {
  return journey.pull * weights.service(journey.count - 1 - journey.connections, journey.connections) *
         weights.timing(journey.departure.local(origin.utc_offset), journey.elapsed - least_flying);
}

/// For each day, every one of an airline's journeys that is on one aircraft, and its weightiest connections.
ByDay<std::vector<WeighedJourney>> best_journeys(const CaseData& data, const QsiWeights& weights,
                                                 const std::vector<Journey>& journeys, const MarketEnds& ends,
                                                 Minutes least_flying);

/// The other airlines' timetables, which remember what they have weighed. It refers to `data`, for its airports and
/// period, and to `weights`. Threads may share one.
class Rivals {
 public:
  Rivals(const std::vector<CompetitorFlight>& rows, const CaseData& data, const QsiWeights& weights);

  /// With none of the airline's own journeys, of which the quickest flies for `own_flying`.
  MarketService service(const MarketEnds& ends, Minutes own_flying) const;
  /// See `Timetable::reach`.
  void reach(const CompetitorFlight& row, std::vector<Ends>& found) const;

 private:
  struct Weighed {
    Minutes quickest = kNoJourney;  ///< Among the rivals.
    Minutes least_flying = kNoJourney;
    ByDay<double> weight;
    std::vector<Days> days_served;
  };

  Weighed weigh(const MarketEnds& ends, Minutes own_flying) const;

  const CaseData& data_;
  const QsiWeights& weights_;
  std::map<std::string, IdVector<FlightId, Flight>> flights_;
  std::map<std::string, Timetable> timetables_;
  mutable std::mutex mutex_;
  mutable std::map<MarketEnds, std::vector<Weighed>> weighed_;
};

/// Every airline's timetable. It refers to its arguments.
struct Industry {
  const CaseData& data;
  const QsiWeights& weights;
  const Timetable& own;
  const Rivals& rivals;

  /// Empty if the airline itself has no journey.
  MarketService service(const MarketEnds& ends) const;
  /// With the rivals' weight even then.
  MarketService whole_service(const MarketEnds& ends) const;

 private:
  MarketService service_with(const std::vector<Journey>& ours, const MarketEnds& ends) const;
};

/// Remembers one market's `whole_service`, for its other days and cabins.
class LastService {
 public:
  explicit LastService(const Industry& industry) : industry_(industry) {}

  const MarketService& of(const MarketEnds& ends) {
    if (ends_ != ends) service_ = industry_.whole_service(ends_ = ends);
    return service_;
  }

 private:
  Industry industry_;
  MarketEnds ends_;
  MarketService service_;
};

}  // namespace skyloom::core::demand
