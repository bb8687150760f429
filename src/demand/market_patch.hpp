#pragma once

#include <span>
#include <utility>

#include "demand/market_weights.hpp"

namespace skyloom::core::demand {

/// Writes markets' weights into `data`, which starts as the anchor's, as `demand` and `share`. Every row keeps its id.
class MarketPatch {
 public:
  MarketPatch(const Case& anchor, CaseData& data, FreshNames names)
      : anchor_(anchor), data_(data), names_(std::move(names)) {}

  /// A listed path of the market that no market's weights name is left without demand.
  void write(MarketId id, const MarketWeights& weighed);
  /// Dates the itineraries of the flights that `changed` their day, and drops the rates and corrections that lapse.
  void finish(std::span<const FlightId> changed);

 private:
  bool is_as_listed(MarketId id, const MarketWeights& weighed) const;
  void redate(std::span<const FlightId> changed);

  const Case& anchor_;
  CaseData& data_;
  FreshNames names_;
};

}  // namespace skyloom::core::demand
