#pragma once

#include "calibration/demand_fit.hpp"

namespace skyloom::core::calibration {

/// What has been learnt of a case.
struct Learnt {
  const DemandFit& demand;
  IdVector<PathId, double> fares;  ///< Factors.
  /// For a market whose share was observed: that share, over the part of its listed demand that is carried today.
  IdVector<MarketId, std::optional<double>> shares;
  bool day_factors = false;
};

/// The case with that in its tables, which every later edit, retiming and proposal takes for its anchor. A market whose
/// size the user stated keeps it, as far as its share can take the change.
CaseData fitted_case(const Case& airline, const Learnt& learnt, const IdVector<MarketId, char>& size_is_stated);

/// See `Learnt::shares`.
IdVector<MarketId, std::optional<double>> observed_shares(const Case& airline, const Observations& observations,
                                                          const Loads& loads);

}  // namespace skyloom::core::calibration
