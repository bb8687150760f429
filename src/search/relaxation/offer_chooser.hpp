#pragma once

#include <vector>

#include "search/common/rng.hpp"
#include "search/relaxation/priced_market.hpp"

namespace skyloom::core {

/// Improves a market's set of offered paths from the last one, by flips. It is quick, and proves nothing.
class OfferChooser {
 public:
  /// Updates `offered`, and writes the travellers who board each path. Flips alone get stuck, so `rival` keeps a second
  /// set from call to call: the last one that lost the lead, or a fresh start.
  void choose(PricedMarket& market, char* offered, char* rival, double* boardings);

 private:
  /// A set of paths, with the one that sets the pool's price, if any does.
  struct Candidate {
    std::vector<char> offered;
    PathTerms sums;
    double value = 0;
    int top = -1;
  };

  void flip_under(const PricedMarket& market, const char* start, int top, Candidate& candidate);
  static void board(const PricedMarket& market, const Candidate& chosen, double* boardings);
  void flip_slowly(PricedMarket& market, char* offered);
  int other_top(const PricedMarket& market, const char* offered, int top);
  void restart(const PricedMarket& market, const char* offered, char* rival);

  SearchRng rng_{0};
  std::vector<PathTerms> terms_;
  std::vector<int> higher_;
  Candidate best_;
  Candidate other_;
};

}  // namespace skyloom::core
