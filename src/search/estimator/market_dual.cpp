#include "search/estimator/market_dual.hpp"

#include <algorithm>
#include <cmath>

namespace skyloom::core::search {

SKYLOOM_VECTORISED MarketState pooled_dual(const ItineraryPack* packs, int count, bool recaptures, Smoothing smoothing,
                                           LanePack* boardings) {
  float recapture_value = 0;
  float odds = 1;
  if (recaptures) {
    Lanes draws{};
    for (int n = 0; n < count; ++n) draws = lane_max(draws, packs[n].rate * packs[n].margin);
    const float top = max_across(draws);
    const float sharpness = 1 / smoothing.softness;
    Lanes sum{};
    for (int n = 0; n < count; ++n) {
      const Lanes weight = lane_exp((packs[n].rate * packs[n].margin - top) * sharpness);
      boardings[n].lanes = packs[n].margin > kClosedMargin ? weight : Lanes{};
      sum += boardings[n].lanes;
    }
    odds = sum_across(sum + lane_exp(all_lanes(-top * sharpness)) / kLanes);
    recapture_value = top + smoothing.softness * std::log(odds);
  } else {
    for (int n = 0; n < count; ++n) boardings[n].lanes = Lanes{};
  }

  const float steepness = 1 / smoothing.band;
  Lanes value{};
  Lanes spilled{};
  for (int n = 0; n < count; ++n) {
    const Lanes lead = packs[n].margin - recapture_value;
    const Lanes carried = unit_clamp(lead * steepness + 0.5F);
    value += packs[n].demand * (recapture_value + carried * (lead + 0.5F * smoothing.band * (1 - carried)));
    spilled += packs[n].demand * (1 - carried);
  }
  const float spill = sum_across(spilled);
  const float sent = spill / odds;
  for (int n = 0; n < count; ++n) {
    const Lanes carried = unit_clamp((packs[n].margin - recapture_value) * steepness + 0.5F);
    boardings[n].lanes = packs[n].demand * carried + sent * packs[n].rate * boardings[n].lanes;
  }
  return {sum_across(value), recapture_value, spill};
}

MarketState listed_dual(const MarketTable& table, const TableMarket& market, const ItineraryPack* packs,
                        Smoothing smoothing, LanePack* boardings, float* recapture_values) {
  const auto margin = [&](int itinerary) {
    return packs[(itinerary - market.itineraries.first) / kLanes].margin[itinerary % kLanes];
  };
  const auto board = [&](int itinerary, float count) {
    boardings[(itinerary - market.itineraries.first) / kLanes].lanes[itinerary % kLanes] += count;
  };
  const auto draw = [&](int listed) { return float(table.rates[listed].rate) * margin(table.rates[listed].to); };
  const auto weight = [&](float lead) {
    return lead < -16 * smoothing.softness ? 0 : std::exp(lead / smoothing.softness);
  };
  std::fill_n(boardings, packs_of(market).size(), LanePack{});

  MarketState state;
  for (const int itinerary : market.itineraries) {
    const Range listed = table.itineraries[itinerary].listed;
    float top = 0;
    for (const int rate : listed) top = std::max(top, draw(rate));
    float odds = weight(-top);
    for (const int rate : listed) odds += weight(draw(rate) - top);
    const float recapture_value = top + smoothing.softness * std::log(odds);
    recapture_values[itinerary] = recapture_value;

    const float demand = packs[(itinerary - market.itineraries.first) / kLanes].demand[itinerary % kLanes];
    const float lead = margin(itinerary) - recapture_value;
    const float carried = std::clamp(lead / smoothing.band + 0.5F, 0.0F, 1.0F);
    state.value += demand * (recapture_value + carried * (lead + 0.5F * smoothing.band * (1 - carried)));
    board(itinerary, demand * carried);
    if (carried == 1) continue;
    const float sent = demand * (1 - carried) / odds;
    for (const int rate : listed)
      board(table.rates[rate].to, sent * float(table.rates[rate].rate) * weight(draw(rate) - top));
  }
  return state;
}

SKYLOOM_VECTORISED int moved_itineraries(const ItineraryPack* packs, const LanePack* boardings, int count,
                                         int* itineraries) {
  constexpr float kNoticed = 0.004F;
  constexpr Lanes kBits{1, 2, 4, 8, 16, 32, 64, 128};
  int moved = 0;
  for (int n = 0; n < count; ++n) {
    const Lanes change = boardings[n].lanes - packs[n].boardings;
    auto bits = static_cast<unsigned>(sum_across(lane_max(change, -change) > kNoticed ? kBits : Lanes{}));
    for (; bits != 0; bits &= bits - 1) itineraries[moved++] = n * kLanes + __builtin_ctz(bits);
  }
  return moved;
}

}  // namespace skyloom::core::search
