#include "search/estimator/flight_values.hpp"

#include <algorithm>

namespace skyloom::core::search {
namespace {

SKYLOOM_VECTORISED float best_draw(const SlotBlock* blocks, int count) {
  Lanes draws{};
  for (int n = 0; n < count; ++n) draws = lane_max(draws, blocks[n].rate * blocks[n].margin);
  return max_across(draws);
}

struct OtherSlots {
  float change;  ///< In their value when the flight is added, at the lowest rho.
  float spill;   ///< Those who are spilled at the lowest rho.
  bool any_between;
};

/// Sums over the slots that do not use the flight, where rho can run from `low` to `high`.
SKYLOOM_VECTORISED OtherSlots sum_other_slots(const SlotBlock* with, const SlotBlock* without, int count, float low,
                                              float high) {
  Lanes change{};
  Lanes spill{};
  Lanes between{};
  for (int n = 0; n < count; ++n) {
    const Lanes margin = without[n].margin;
    const Lanes demand = with[n].margin == margin ? with[n].demand : Lanes{};
    change += (demand - without[n].demand) * lane_max(margin, all_lanes(low));
    spill += margin <= low ? demand : Lanes{};
    between += ((margin > low) & (margin < high)) ? demand : Lanes{};
  }
  return {sum_across(change), sum_across(spill), sum_across(between) > 0};
}

}  // namespace

FlightValues::FlightValues(const SearchProblem& problem)
    : trips_(problem.trips),
      table_(problem.table),
      filler_(table_),
      values_(trips_.pairs()),
      prices_(static_cast<std::size_t>(problem.flights()) * trips_.fleets()),
      seats_((trips_.fleets() + kLanes - 1) / kLanes) {
  for (const int fleet : Range{0, trips_.fleets()}) {
    seats_[fleet / kLanes].lanes[fleet % kLanes] = static_cast<float>(trips_.seats(fleet));
  }
}

void FlightValues::copy_market(int flight, const Touch& touch, const MixDual& dual, bool& offered) {
  const TableMarket& market = table_.markets[touch.market];
  const SlotBlock* blocks = &dual.block_of(market.slots.first);
  with_.assign(blocks, blocks + blocks_of(market).size());
  without_ = with_;
  own_slots_.clear();
  const int trip = trips_.trip_of(flight);
  for (const int index : touch.slots) {
    const int slot = table_.touched_slots[index];
    // The legs of a through flight come and go together, and share the fare.
    auto margin = static_cast<float>(table_.slots[slot].fare);
    float own_legs = 0;
    for (const int leg : table_.paths[table_.slots[slot].path].legs) {
      const bool own = trips_.trip_of(table_.legs[leg]) == trip;
      own_legs += own ? 1 : 0;
      margin -= own ? 0 : dual.price(table_.legs[leg]);
    }
    if (margin < kClosedMargin) continue;
    const int at = slot - market.slots.first;
    with_[at / kLanes].margin[at % kLanes] = margin / own_legs;
    without_[at / kLanes].margin[at % kLanes] = -kClosedPrice;
    own_slots_.push_back(at);
  }
  offered = !own_slots_.empty();
  if (offered) filler_.fill(market, dual.flown(flight) ? without_.data() : with_.data());
}

double FlightValues::add_pooled(const TableMarket& market) {
  const int count = count_of(with_);
  const float low = best_draw(without_.data(), count);
  float high = low;
  for (const int at : own_slots_) {
    const SlotBlock& block = with_[at / kLanes];
    curve_.add_own(block.margin[at % kLanes], block.demand[at % kLanes]);
    if (block.rate[at % kLanes] * block.margin[at % kLanes] <= low) continue;
    curve_.add_outlet(block.margin[at % kLanes], block.rate[at % kLanes]);
    high = std::max(high, block.rate[at % kLanes] * block.margin[at % kLanes]);
  }
  const OtherSlots others = sum_other_slots(with_.data(), without_.data(), count, low, high);
  double change = others.change - others.spill * low;
  for (int at = 0; others.any_between && at < market.slots.size(); ++at) {
    const float margin = without_[at / kLanes].margin[at % kLanes];
    if (margin <= low || margin >= high) continue;
    curve_.add_other(margin, with_[at / kLanes].demand[at % kLanes]);
    change -= margin * with_[at / kLanes].demand[at % kLanes];
  }
  curve_.close_pool(low, others.spill);
  return change;
}

double FlightValues::add_listed(const TableMarket& market) {
  const auto margin_in = [](const std::vector<SlotBlock>& blocks, int at) {
    return blocks[at / kLanes].margin[at % kLanes];
  };
  double change = 0;
  for (const int at : Range{0, market.slots.size()}) {
    float low = 0;
    for (const int listed : table_.slots[market.slots.first + at].listed) {
      const int to = table_.rates[listed].to - market.slots.first;
      const auto rate = static_cast<float>(table_.rates[listed].rate);
      low = std::max(low, rate * margin_in(without_, to));
      if (margin_in(with_, to) != margin_in(without_, to)) curve_.add_outlet(margin_in(with_, to), rate);
    }
    const float demand = with_[at / kLanes].demand[at % kLanes];
    if (margin_in(with_, at) != margin_in(without_, at)) {
      curve_.add_own(margin_in(with_, at), demand);
    } else {
      curve_.add_other(margin_in(with_, at), demand);
    }
    curve_.close_pool(low, 0);
    change -= without_[at / kLanes].demand[at % kLanes] * std::max(margin_in(without_, at), low);
  }
  return change;
}

Ticks FlightValues::refresh(int trip, const MixDual& dual) {
  Ticks ticks = 0;
  for (const int fleet : Range{0, trips_.fleets()})
    values_[trips_.pair(trip, fleet)] = -float(trips_.cost(trip, fleet));
  values_[trips_.pair(trip, trips_.idle())] = 0;
  for (const int flight : trips_[trip].flights) {
    curve_.clear();
    double change = 0;
    for (const Touch& touch : table_.touches[flight]) {
      bool offered = false;
      copy_market(flight, touch, dual, offered);
      const TableMarket& market = table_.markets[touch.market];
      if (offered)
        change += market.recapture == demand::RecaptureForm::listed ? add_listed(market) : add_pooled(market);
      ticks += 80 + market.slots.size() + 10 * touch.slots.size();
    }
    for (const int block : indices(seats_)) {
      const RevenueCurve::Optimum best = curve_.minimise(seats_[block], ticks);
      for (const int lane : Range{0, std::min(kLanes, trips_.fleets() - block * kLanes)}) {
        const int fleet = block * kLanes + lane;
        values_[trips_.pair(trip, fleet)] += static_cast<float>(change + best.value[lane]);
        prices_[flight * trips_.fleets() + fleet] = best.price[lane];
      }
    }
  }
  return ticks;
}

}  // namespace skyloom::core::search
