#pragma once

#include <cstdint>

#include "calibration/observations.hpp"
#include "domain/evaluation.hpp"

namespace skyloom::core::calibration {

/// The mean of the lesser of some seats and a lognormal demand, and its slope in the mean demand.
struct Sales {
  double passengers = 0;
  double slope = 0;
};
Sales sales(double demand, double seats, double log_variance);

/// The squared coefficient of variation of each pool's demand.
IdVector<PoolId, double> pool_variation(const Case& airline, const IdVector<PathId, double>& demand,
                                        const IdVector<MarketId, double>& spreads, double correlation);

struct Sampling {
  int pairs = 1;  ///< Of opposite draws.
  std::uint64_t seed = 0;
  int threads = 1;
};

/// Today's expected loads, in a form that also tells what another demand, or other seats, would carry.
///
/// A pool sells the lesser of its seats and its demand. The network adds the travellers that it recaptures, and keeps
/// away those who find another of their flights full. Those two effects come from the exact passenger mix.
struct Loads {
  /// From `mean`, the mix of today's schedule at mean demand or its mean over draws. More itineraries may follow.
  static Loads of(const Case& airline, const Mix& mean, bool random);
  /// Solves the mix itself, on draws if the case has a spread.
  static Loads simulated(const Case& airline, const Sampling& sampling);

  /// Takes the mean of its network effects and those of `other`.
  void blend(const Loads& other);
  /// What reaches a pool, of a demand for it.
  double reaching(PoolId pool, double wanted) const { return wanted * kept[pool] + gained[pool]; }
  double expected(const Observation& seen) const;
  double demand_of(const Observation& seen) const;

  IdVector<PathId, double> demand;    ///< For today's schedule.
  IdVector<PathId, double> boarding;  ///< Passengers for each traveller of `demand`.
  IdVector<PoolId, double> pool_demand;
  IdVector<PoolId, double> log_variance;
  IdVector<PoolId, double> kept;
  IdVector<PoolId, double> gained;
};

/// For each pool, the sum over its paths.
IdVector<PoolId, double> by_pool(const Case& airline, const IdVector<PathId, double>& values);

}  // namespace skyloom::core::calibration
