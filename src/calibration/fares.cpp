#include "calibration/fares.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace skyloom::core::calibration {
namespace {

/// A weighted mean of logarithms.
struct MeanRatio {
  double sum = 0;
  double weight = 0;

  void add(double ratio, double times) { *this = {sum + std::log(ratio) * times, weight + times}; }
  double log() const { return weight > 0 ? sum / weight : 0; }
};

class FareFit {
 public:
  FareFit(const Case& airline, const Observations& observations, const Loads& loads)
      : airline_(airline), observations_(observations), factors_(airline.paths().size(), 1) {
    for (const PathId id : factors_.ids()) {
      const Path& path = airline.paths()[id];
      double paid = 0;
      for (const ItineraryId sold : path.itineraries)
        paid += airline.itineraries()[sold].fare * airline.itineraries()[sold].demand;
      fares_.push_back(path.demand > 0 ? paid / path.demand : 0);
      // A cabin that today's fleet lacks carries nobody, and still has fares.
      passengers_.push_back(loads.demand[id] * std::max(1e-3, loads.boarding[id]));
    }
  }

  IdVector<PathId, double> run() && {
    constexpr int kPasses = 12;
    for (int pass = 0; pass < kPasses; ++pass) {
      match_flights();
      match_markets();
    }
    return std::move(factors_);
  }

 private:
  static bool has_fare(const Observation& seen) { return seen.shown.used && seen.fare.value_or(0) > 0; }

  double part(const Path& path, PoolId pool) const {
    double minutes = 0;
    for (const FlightId id : path.flights) minutes += airline_.flights()[id].block;
    return airline_.flights()[airline_.pools()[pool].flight].block / minutes;
  }

  std::tuple<AirportId, AirportId, CabinId> route(PoolId pool) const {
    const Flight& flight = airline_.flights()[airline_.pools()[pool].flight];
    return {flight.origin, flight.destination, airline_.pools()[pool].cabin};
  }

  void match_flights() {
    const IdVector<PoolId, double> boarded = by_pool(airline_, passengers_);
    IdVector<PoolId, double> earned(boarded.size());
    for (const PathId id : factors_.ids()) {
      const Path& path = airline_.paths()[id];
      for (const PoolId pool : path.pools)
        earned[pool] += passengers_[id] * fares_[id] * factors_[id] * part(path, pool);
    }
    IdVector<PoolId, MeanRatio> of_pool(boarded.size());
    std::map<std::tuple<AirportId, AirportId, CabinId>, MeanRatio> of_route;
    for (const Observation& seen : observations_) {
      double revenue = 0;
      double passengers = 0;
      for (const Observation::Load& load : seen.loads) {
        revenue += load.weight * earned[load.pool];
        passengers += load.weight * boarded[load.pool];
      }
      if (!has_fare(seen) || seen.stands_in || revenue <= 0) continue;
      for (const Observation::Load& load : seen.loads) {
        of_pool[load.pool].add(*seen.fare * passengers / revenue, load.weight);
        of_route[route(load.pool)].add(*seen.fare * passengers / revenue, load.weight);
      }
    }
    if (of_route.empty()) return;
    for (const PoolId pool : of_pool.ids()) {
      if (of_pool[pool].weight == 0) of_pool[pool] = of_route[route(pool)];
    }
    for (const PathId id : factors_.ids()) {
      const Path& path = airline_.paths()[id];
      for (const PoolId pool : path.pools) factors_[id] *= std::exp(of_pool[pool].log() * part(path, pool));
    }
  }

  void match_markets() {
    for (const Observation& seen : observations_) {
      double revenue = 0;
      double passengers = 0;
      for (const auto& [path, weight] : seen.journeys) {
        revenue += weight * passengers_[path] * fares_[path] * factors_[path];
        passengers += weight * passengers_[path];
      }
      if (!has_fare(seen) || revenue <= 0) continue;
      const double ratio = *seen.fare * passengers / revenue;
      for (const Observation::Journeys& journeys : seen.journeys) factors_[journeys.path] *= ratio;
      for (const MarketId market : seen.markets) {
        for (const PathId id : airline_.content(market).paths) factors_[id] *= passengers_[id] == 0 ? ratio : 1;
      }
    }
  }

  const Case& airline_;
  const Observations& observations_;
  IdVector<PathId, double> factors_;
  IdVector<PathId, double> fares_;
  IdVector<PathId, double> passengers_;
};

}  // namespace

IdVector<PathId, double> fare_factors(const Case& airline, const Observations& observations, const Loads& loads) {
  const auto priced = [](const Observation& seen) { return seen.fare.has_value(); };
  if (std::ranges::none_of(observations, priced)) return IdVector<PathId, double>(airline.paths().size(), 1);
  return FareFit(airline, observations, loads).run();
}

}  // namespace skyloom::core::calibration
