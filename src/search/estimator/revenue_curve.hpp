#pragma once

#include <algorithm>
#include <vector>

#include "domain/meter.hpp"
#include "search/support/lanes.hpp"
#include "search/support/range.hpp"

namespace skyloom::core::search {

/// The value of the markets that one flight touches, as an exact function of that flight's seat price. It is built pool
/// by pool: travellers who share one rho, and the outlets on the flight that can raise it.
class RevenueCurve {
 public:
  struct Entry {
    float margin = 0;  ///< At a seat price of zero.
    float amount = 0;  ///< Travellers, or an outlet's rate.
  };
  struct SpillGroup {
    float floor = 0;  ///< rho from the outlets that are not on the flight.
    float spill = 0;  ///< Travellers who are spilled at any price.
    int outlets_end = 0;
    int own_end = 0;
    int others_end = 0;
  };
  struct alignas(32) Optimum {
    Lanes value;
    Lanes price;
  };

  void clear();
  void add_outlet(float margin, float rate) { add(outlets_, margin, rate); }
  void add_own(float margin, float demand) { add(own_, margin, demand); }
  void add_other(float margin, float demand) { others_.push_back({margin, demand}); }
  void close_group(float floor, float spill) {
    groups_.push_back({floor, spill, count_of(outlets_), count_of(own_), count_of(others_)});
  }

  /// For eight seat counts at once, the least over the price of seats * price + value: the revenue with those seats.
  Optimum minimise(const LanePack& seats, Ticks& ticks) const;

 private:
  void add(std::vector<Entry>& entries, float margin, float amount) {
    entries.push_back({margin, amount});
    top_margin_ = std::max(top_margin_, margin);
  }

  std::vector<SpillGroup> groups_;
  std::vector<Entry> outlets_;
  std::vector<Entry> own_;
  std::vector<Entry> others_;
  float top_margin_ = 0;
};

}  // namespace skyloom::core::search
