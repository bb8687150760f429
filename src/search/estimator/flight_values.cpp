#include "search/estimator/flight_values.hpp"

#include <algorithm>

namespace skyloom::core::search {
namespace {

SKYLOOM_VECTORISED float best_draw(const ItineraryPack* packs, int count) {
  Lanes draws{};
  for (int n = 0; n < count; ++n) draws = lane_max(draws, packs[n].rate * packs[n].margin);
  return max_across(draws);
}

struct OtherItineraries {
  float change;  ///< In their value when the flight is added, at the lowest rho.
  float spill;   ///< Those who are spilled at the lowest rho.
  bool any_between;
};

/// Sums over the itineraries that do not use the flight, where rho can run from `low` to `high`.
SKYLOOM_VECTORISED OtherItineraries sum_other_itineraries(const ItineraryPack* with, const ItineraryPack* without,
                                                          int count, float low, float high) {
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
    : strings_(problem.strings),
      table_(problem.table),
      filler_(table_),
      values_(strings_.pairs()),
      prices_(static_cast<std::size_t>(problem.pools()) * strings_.fleets()) {}

void FlightValues::copy_market(PoolId pool, const Touch& touch, const MixDual& dual, bool& offered) {
  const TableMarket& market = table_.markets[touch.market];
  const ItineraryPack* packs = &dual.pack_of(market.itineraries.first);
  with_.assign(packs, packs + packs_of(market).size());
  without_ = with_;
  own_itineraries_.clear();
  const StringId string = strings_.string_of(pool);
  for (const int index : touch.itineraries) {
    const int itinerary = table_.touched_itineraries[index];
    // The legs of a through flight come and go together, and share the fare.
    auto margin = static_cast<float>(table_.itineraries[itinerary].fare);
    float own_legs = 0;
    bool others_flown = true;
    for (const int leg : table_.paths[table_.itineraries[itinerary].path].legs) {
      const bool own = strings_.string_of(table_.legs[leg]) == string;
      own_legs += own ? 1 : 0;
      margin -= own ? 0 : dual.price(table_.legs[leg]);
      others_flown &= own || dual.flown(table_.legs[leg]);
    }
    if (!others_flown) continue;
    const int at = itinerary - market.itineraries.first;
    with_[at / kLanes].margin[at % kLanes] = margin / own_legs;
    without_[at / kLanes].margin[at % kLanes] = kNotOffered;
    own_itineraries_.push_back(at);
  }
  offered = !own_itineraries_.empty();
  if (offered) filler_.fill(market, dual.flown(pool) ? without_.data() : with_.data());
}

double FlightValues::add_pooled(const TableMarket& market) {
  const int count = count_of(with_);
  const float low = best_draw(without_.data(), count);
  float high = low;
  for (const int at : own_itineraries_) {
    const ItineraryPack& pack = with_[at / kLanes];
    curve_.add_own(pack.margin[at % kLanes], pack.demand[at % kLanes]);
    if (pack.rate[at % kLanes] * pack.margin[at % kLanes] <= low) continue;
    curve_.add_outlet(pack.margin[at % kLanes], pack.rate[at % kLanes]);
    high = std::max(high, pack.rate[at % kLanes] * pack.margin[at % kLanes]);
  }
  const OtherItineraries others = sum_other_itineraries(with_.data(), without_.data(), count, low, high);
  double change = others.change - others.spill * low;
  for (int at = 0; others.any_between && at < market.itineraries.size(); ++at) {
    const float margin = without_[at / kLanes].margin[at % kLanes];
    if (margin <= low || margin >= high) continue;
    curve_.add_other(margin, with_[at / kLanes].demand[at % kLanes]);
    change -= margin * with_[at / kLanes].demand[at % kLanes];
  }
  curve_.close_group(low, others.spill);
  return change;
}

double FlightValues::add_listed(const TableMarket& market) {
  const auto margin_in = [](const std::vector<ItineraryPack>& packs, int at) {
    return packs[at / kLanes].margin[at % kLanes];
  };
  double change = 0;
  for (const int at : Range{0, market.itineraries.size()}) {
    float low = 0;
    for (const int listed : table_.itineraries[market.itineraries.first + at].listed) {
      const int to = table_.rates[listed].to - market.itineraries.first;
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
    curve_.close_group(low, 0);
    change -= without_[at / kLanes].demand[at % kLanes] * std::max(margin_in(without_, at), low);
  }
  return change;
}

Ticks FlightValues::refresh(StringId string, const MixDual& dual) {
  Ticks ticks = 0;
  for (const FleetId fleet : strings_.fleet_ids())
    values_[strings_.pair(string, fleet)] = -float(strings_.cost(string, fleet));
  values_[strings_.pair(string, strings_.unflown())] = 0;
  for (const PoolId pool : strings_[string].pools) {
    curve_.clear();
    double change = 0;
    for (const Touch& touch : table_.touches[pool]) {
      bool offered = false;
      copy_market(pool, touch, dual, offered);
      const TableMarket& market = table_.markets[touch.market];
      if (offered)
        change += market.recapture == demand::RecaptureForm::listed ? add_listed(market) : add_pooled(market);
      ticks += 80 + market.itineraries.size() + 10 * touch.itineraries.size();
    }
    for (const int pack : Range{0, table_.packs}) {
      const RevenueCurve::Optimum best = curve_.minimise(table_.seats[pool.index() * table_.packs + pack], ticks);
      for (const int lane : Range{0, std::min(kLanes, strings_.fleets() - pack * kLanes)}) {
        const FleetId fleet{pack * kLanes + lane};
        values_[strings_.pair(string, fleet)] += static_cast<float>(change + best.value[lane]);
        prices_[pool.index() * strings_.fleets() + fleet.index()] = best.price[lane];
      }
    }
  }
  return ticks;
}

}  // namespace skyloom::core::search
