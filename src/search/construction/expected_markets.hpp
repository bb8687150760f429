#pragma once

#include <vector>

#include "search/problem/market_table.hpp"
#include "search/support/lanes.hpp"

namespace skyloom::core::search {

/// A seat pool as the others see it.
struct PoolOutlook {
  float chance = 1;
  float price = 0;  ///< The mean seat price, given that it flies.
};

/// For eight fleets in one seat pool, given that it flies with each.
struct alignas(32) FleetRevenue {
  Lanes value;  ///< What it adds to its markets, at its seat price.
  Lanes load;
};

/// Values markets as if every flight flew independently, by its chance. It sees the closed form alone: corrections and
/// listed rates are left to the annealing.
class ExpectedMarkets {
 public:
  ExpectedMarkets(const MarketTable& table, Range markets, int packs_per_pool, int pools);

  /// `prices` holds each pool's seat price under each fleet.
  void evaluate(const std::vector<PoolOutlook>& outlooks, const std::vector<LanePack>& prices);
  /// Laid out like the prices.
  const std::vector<FleetRevenue>& revenue() const { return revenue_; }

  struct Product {
    float fare = 0;
    float demand = 0;
    float rate = 0;
  };
  struct Route {
    Range legs;
    Range products;
    float demand = 0;
    float weight = 0;
  };
  struct RouteState {
    float chance = 0;
    float price = 0;
    float earning = 0;
    float spill = 0;
  };

 private:
  const MarketTable& table_;
  Range markets_;
  int packs_per_pool_;
  std::vector<Product> products_;
  std::vector<Route> routes_;  ///< The paths of its markets, packed close.
  std::vector<RouteState> states_;
  std::vector<FleetRevenue> revenue_;
};

}  // namespace skyloom::core::search
