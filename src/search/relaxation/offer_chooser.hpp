#pragma once

#include <vector>

#include "search/relaxation/priced_market.hpp"

namespace skyloom::core {

/// Improves a market's set of offered paths from the last one, by flips. It is quick, and proves nothing.
class OfferChooser {
 public:
  /// Updates `offered`, and writes the travellers who board each path. `turn` varies what is tried from call to call.
  void choose(PricedMarket& market, char* offered, double* boardings, unsigned turn);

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
  static void flip_slowly(PricedMarket& market, char* offered, unsigned turn);

  std::vector<PathTerms> terms_;
  std::vector<int> higher_;
  Candidate best_;
  Candidate other_;
};

}  // namespace skyloom::core
