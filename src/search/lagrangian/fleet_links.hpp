#pragma once

#include <vector>

#include "search/aircraft_lp/diving_lp.hpp"
#include "search/lagrangian/offer_chooser.hpp"

namespace skyloom::core::search {

struct RelaxationStep {
  double size = 0;       ///< In average fares.
  double averaging = 0;  ///< This iteration's weight in the averaged multipliers.
  IntegralityPenalty penalty;
};

/// Moves the multipliers that each fleet has to itself.
class FleetLinks {
 public:
  /// What a run of markets puts on each seat pool with each fleet.
  struct alignas(32) Sums {
    Lanes load;
    Lanes reward;
  };

  FleetLinks(const SearchProblem& problem, const Multipliers& prices);

  /// The share of each seat pool that each fleet flies, laid out like the seat prices.
  std::vector<LanePack>& flown() { return flown_; }
  /// Moves the multipliers of one market's links, and adds to the sums. `shares` is room to work in.
  void move_needs(const PricedMarket& market, const char* offered, const OfferChooser::Use* uses,
                  const RelaxationStep& step, std::vector<LanePack>& shares, Sums* sums, Multipliers& prices,
                  Multipliers& averaged);
  void move_seat_prices(const std::vector<Sums>& sums, const RelaxationStep& step, Multipliers& prices,
                        Multipliers& averaged);

 private:
  double path_step_;
  const LanePack* seats_;  ///< `MarketTable::seats`.
  std::vector<LanePack> flown_;
  std::vector<LanePack> seat_squares_;  ///< The running mean of each slope's square.
  std::vector<LanePack> need_squares_;
};

}  // namespace skyloom::core::search
