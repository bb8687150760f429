#include "search/estimator/market_dual.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {

SKYLOOM_VECTORISED MarketState pooled_dual(const SlotBlock* blocks, int count, bool recaptures, Smoothing smoothing,
                                           LaneBlock* boardings) {
  float pool_price = 0;
  float odds = 1;
  if (recaptures) {
    Lanes draws{};
    for (int n = 0; n < count; ++n) draws = lane_max(draws, blocks[n].rate * blocks[n].margin);
    const float top = max_across(draws);
    const float sharpness = 1 / smoothing.softness;
    Lanes sum{};
    for (int n = 0; n < count; ++n) {
      const Lanes weight = lane_exp((blocks[n].rate * blocks[n].margin - top) * sharpness);
      boardings[n].lanes = blocks[n].margin > kClosedMargin ? weight : Lanes{};
      sum += boardings[n].lanes;
    }
    odds = sum_across(sum + lane_exp(all_lanes(-top * sharpness)) / kLanes);
    pool_price = top + smoothing.softness * std::log(odds);
  } else {
    for (int n = 0; n < count; ++n) boardings[n].lanes = Lanes{};
  }

  const float steepness = 1 / smoothing.band;
  Lanes value{};
  Lanes spilled{};
  for (int n = 0; n < count; ++n) {
    const Lanes lead = blocks[n].margin - pool_price;
    const Lanes carried = unit_clamp(lead * steepness + 0.5F);
    value += blocks[n].demand * (pool_price + carried * (lead + 0.5F * smoothing.band * (1 - carried)));
    spilled += blocks[n].demand * (1 - carried);
  }
  const float spill = sum_across(spilled);
  const float sent = spill / odds;
  for (int n = 0; n < count; ++n) {
    const Lanes carried = unit_clamp((blocks[n].margin - pool_price) * steepness + 0.5F);
    boardings[n].lanes = blocks[n].demand * carried + sent * blocks[n].rate * boardings[n].lanes;
  }
  return {sum_across(value), pool_price, spill};
}

MarketState listed_dual(const MarketTable& table, const TableMarket& market, const SlotBlock* blocks,
                        Smoothing smoothing, LaneBlock* boardings, float* pool_prices) {
  const auto margin = [&](int slot) { return blocks[(slot - market.slots.first) / kLanes].margin[slot % kLanes]; };
  const auto board = [&](int slot, float count) {
    boardings[(slot - market.slots.first) / kLanes].lanes[slot % kLanes] += count;
  };
  const auto draw = [&](int listed) { return float(table.rates[listed].rate) * margin(table.rates[listed].to); };
  const auto weight = [&](float lead) {
    return lead < -16 * smoothing.softness ? 0 : std::exp(lead / smoothing.softness);
  };
  std::fill_n(boardings, blocks_of(market).size(), LaneBlock{});

  MarketState state;
  for (const int slot : market.slots) {
    const Range listed = table.slots[slot].listed;
    float top = 0;
    for (const int rate : listed) top = std::max(top, draw(rate));
    float odds = weight(-top);
    for (const int rate : listed) odds += weight(draw(rate) - top);
    const float pool_price = top + smoothing.softness * std::log(odds);
    pool_prices[slot] = pool_price;

    const float demand = blocks[(slot - market.slots.first) / kLanes].demand[slot % kLanes];
    const float lead = margin(slot) - pool_price;
    const float carried = std::clamp(lead / smoothing.band + 0.5F, 0.0F, 1.0F);
    state.value += demand * (pool_price + carried * (lead + 0.5F * smoothing.band * (1 - carried)));
    board(slot, demand * carried);
    if (carried == 1) continue;
    const float sent = demand * (1 - carried) / odds;
    for (const int rate : listed)
      board(table.rates[rate].to, sent * float(table.rates[rate].rate) * weight(draw(rate) - top));
  }
  return state;
}

SKYLOOM_VECTORISED int moved_slots(const SlotBlock* blocks, const LaneBlock* boardings, int count, int* slots) {
  constexpr float kNoticed = 0.004F;
  constexpr Lanes kBits{1, 2, 4, 8, 16, 32, 64, 128};
  int moved = 0;
  for (int n = 0; n < count; ++n) {
    const Lanes change = boardings[n].lanes - blocks[n].boardings;
    auto bits = static_cast<unsigned>(sum_across(lane_max(change, -change) > kNoticed ? kBits : Lanes{}));
    for (; bits != 0; bits &= bits - 1) slots[moved++] = n * kLanes + __builtin_ctz(bits);
  }
  return moved;
}

}  // namespace skyloom::core::search
