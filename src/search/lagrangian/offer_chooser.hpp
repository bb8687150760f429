#pragma once

#include <vector>

#include "search/lagrangian/fleet_options.hpp"
#include "search/support/rng.hpp"

namespace skyloom::core::search {

/// Improves a market's set of offered paths from the last one, by flips. It is quick, and proves nothing.
class OfferChooser {
 public:
  /// Kept from call to call. Flips alone get stuck, so there is a second set, the rival: the last one that lost the
  /// lead, or a fresh start.
  struct Memory {
    MarketSummary summary;
    int top = -1;  ///< The path that recaptures, if any does.
    int rival_top = -1;
  };

  /// Of each path in the last market chosen.
  struct Use {
    float boardings = 0;
    float traffic = 0;  ///< See `FleetOption`.
  };

  /// Updates both sets.
  void choose(PricedMarket& market, char* offered, char* rival, Memory& memory);
  const std::vector<Use>& uses() const { return uses_; }

 private:
  struct Candidate {
    std::vector<char> offered;
    std::vector<PathTerms> terms;
    PathTerms sums;
    double value = 0;
    int top = -1;
  };

  const FleetOption& option(int index, int top) const { return index == top ? eager_[index] : plain_[index]; }
  double recapture_value(int top) const { return top < 0 ? 0 : eager_[top].priced.draw; }
  void flip_under(const PricedMarket& market, const char* start, int top, Candidate& candidate) const;
  int other_top(const PricedMarket& market, double spill);
  int restart(const PricedMarket& market, char* rival);
  MarketSummary board(const PricedMarket& market);
  void flip_slowly(PricedMarket& market, char* offered);

  SearchRng rng_{0};
  std::vector<FleetOption> plain_;
  std::vector<FleetOption> eager_;
  std::vector<Use> uses_;
  std::vector<double> boardings_;
  Candidate best_;
  Candidate other_;
};

}  // namespace skyloom::core::search
