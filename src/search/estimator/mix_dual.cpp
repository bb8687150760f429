#include "search/estimator/mix_dual.hpp"

#include <algorithm>

namespace skyloom::core::search {

MixDual::MixDual(const SearchProblem& problem, float band)
    : table_(problem.table),
      filler_(table_),
      band_(band),
      itineraries_(table_.itineraries.size()),
      packs_(table_.itineraries.size() / kLanes, ItineraryPack{.margin = all_lanes(kNotOffered)}),
      states_(table_.markets.size()),
      listed_recapture_values_(table_.itineraries.size()),
      flown_(problem.pools() + 1),
      prices_(problem.pools() + 1),
      seats_(problem.pools() + 1),
      loads_(problem.pools() + 1) {
  const PoolId spare{problem.pools()};
  flown_[spare] = 1;
  int widest = 0;
  for (const TableMarket& market : table_.markets) {
    // In proportion to the rates, rho is smoothed over the same span of seat prices in every market.
    const auto softness = static_cast<float>(problem.params.estimator.softness * std::max(market.top_rate, 1e-3));
    stale_.emplace_back(shapes_.size());
    shapes_.push_back({packs_of(market), softness, market.recapture, Staleness::offers});
    widest = std::max(widest, packs_of(market).size());
    for (const int itinerary : market.itineraries) {
      const Range legs = table_.paths[table_.itineraries[itinerary].path].legs;
      itineraries_[itinerary] = {static_cast<float>(table_.itineraries[itinerary].fare), table_.legs[legs.first],
                                 legs.size() > 1 ? table_.legs[legs.first + 1] : spare, legs.size() > 2};
      packs_[itinerary / kLanes].rate[itinerary % kLanes] = static_cast<float>(table_.itineraries[itinerary].rate);
    }
  }
  new_boardings_.resize(widest);
  moved_.resize(widest * kLanes);
  refresh();
  forget();
}

Range MixDual::later_legs(int itinerary) const {
  const Range legs = table_.paths[table_.itineraries[itinerary].path].legs;
  return {legs.first + 2, legs.last};
}

void MixDual::change(const PriceChange& next) {
  const PoolId pool = next.pool;
  price_log_.push_back({pool, prices_[pool], seats_[pool], flown(pool)});
  value_ += double(next.seats) * next.price - double(seats_[pool]) * prices_[pool];
  write_price(next);
}

void MixDual::write_price(const PriceChange& change) {
  seats_[change.pool] = change.seats;
  const Staleness staleness = flown(change.pool) == change.flown ? Staleness::prices : Staleness::offers;
  if (staleness == Staleness::prices && change.price == prices_[change.pool]) return;
  flown_[change.pool] = static_cast<char>(change.flown);
  prices_[change.pool] = change.price;
  for (const Touch& touch : table_.touches[change.pool]) {
    bool matters = false;
    for (const int at : touch.itineraries) {
      const unsigned itinerary = table_.touched_itineraries[at];
      const ItineraryShape& shape = itineraries_[itinerary];
      float margin = shape.fare - prices_[shape.first_pool] - prices_[shape.second_pool];
      int offered = flown_[shape.first_pool] & flown_[shape.second_pool];
      if (shape.has_more_legs) {
        for (const int leg : later_legs(static_cast<int>(itinerary))) {
          margin -= prices_[table_.legs[leg]];
          offered &= flown_[table_.legs[leg]];
        }
      }
      margin = offered != 0 ? margin : kNotOffered;
      Lanes& margins = packs_[itinerary / kLanes].margin;
      matters |= std::max(margin, margins[itinerary % kLanes]) > kClosedMargin;
      margins[itinerary % kLanes] = margin;
    }
    ticks += 3 + 2 * touch.itineraries.size();
    if (!matters) continue;
    Staleness& known = shapes_[touch.market].staleness;
    if (known == Staleness::fresh) stale_.push_back(touch.market);
    known = std::max(known, staleness);
  }
}

void MixDual::set_band(float band) {
  band_ = band;
  for (const TableMarketId market : shapes_.ids()) {
    if (shapes_[market].staleness != Staleness::fresh) continue;
    shapes_[market].staleness = Staleness::prices;
    stale_.push_back(market);
  }
}

inline void MixDual::set_boardings(int itinerary, float boardings) {
  const ItineraryShape& shape = itineraries_[itinerary];
  Lanes& booked = packs_[static_cast<unsigned>(itinerary) / kLanes].boardings;
  const double change = double(boardings) - booked[static_cast<unsigned>(itinerary) % kLanes];
  booked[static_cast<unsigned>(itinerary) % kLanes] = boardings;
  loads_[shape.first_pool] += change;
  loads_[shape.second_pool] += change;
  if (!shape.has_more_legs) return;
  for (const int leg : later_legs(itinerary)) loads_[table_.legs[leg]] += change;
}

void MixDual::revalue(TableMarketId market) {
  MarketShape& shape = shapes_[market];
  ItineraryPack* packs = &packs_[shape.packs.first];
  const int count = shape.packs.size();
  if (shape.staleness == Staleness::offers) filler_.fill(table_.markets[market], packs);
  shape.staleness = Staleness::fresh;

  const Smoothing smoothing{band_, softness(market)};
  const bool listed = shape.recapture == demand::RecaptureForm::listed;
  const MarketState state = listed ? listed_dual(table_, table_.markets[market], packs, smoothing,
                                                 new_boardings_.data(), listed_recapture_values_.data())
                                   : pooled_dual(packs, count, shape.recapture == demand::RecaptureForm::pooled,
                                                 smoothing, new_boardings_.data());
  market_log_.emplace_back(market, states_[market]);
  value_ += double(state.value) - states_[market].value;
  states_[market] = state;

  const int moved = moved_itineraries(packs, new_boardings_.data(), count, moved_.data());
  for (const int index : Range{0, moved}) {
    const unsigned at = moved_[index];
    const int itinerary = shape.packs.first * kLanes + static_cast<int>(at);
    boarding_log_.emplace_back(itinerary, float{packs[at / kLanes].boardings[at % kLanes]});
    set_boardings(itinerary, new_boardings_[at / kLanes].lanes[at % kLanes]);
    disturbed_.push_back(itineraries_[itinerary].first_pool);
    disturbed_.push_back(itineraries_[itinerary].second_pool);
    if (!itineraries_[itinerary].has_more_legs) continue;
    for (const int leg : later_legs(itinerary)) disturbed_.push_back(table_.legs[leg]);
  }
  ticks += 45 + (listed ? 150 : 10) * count + 12 * moved;
}

void MixDual::refresh() {
  for (const TableMarketId market : stale_) revalue(market);
  stale_.clear();
}

void MixDual::undo_to(const Mark& mark) {
  for (; count_of(price_log_) > mark.prices; price_log_.pop_back()) write_price(price_log_.back());
  for (const TableMarketId market : stale_) {
    MarketShape& shape = shapes_[market];
    if (shape.staleness == Staleness::offers) filler_.fill(table_.markets[market], &packs_[shape.packs.first]);
    shape.staleness = Staleness::fresh;
  }
  stale_.clear();
  for (; count_of(market_log_) > mark.markets; market_log_.pop_back()) {
    states_[market_log_.back().first] = market_log_.back().second;
  }
  for (; count_of(boarding_log_) > mark.boardings; boarding_log_.pop_back()) {
    set_boardings(boarding_log_.back().first, boarding_log_.back().second);
  }
  disturbed_.clear();
  value_ = mark.value;
}

std::vector<TableMarketId> MixDual::revalued() const {
  std::vector<TableMarketId> markets;
  markets.reserve(market_log_.size());
  for (const auto& [market, state] : market_log_) markets.push_back(market);
  return markets;
}

void MixDual::forget() {
  price_log_.clear();
  market_log_.clear();
  boarding_log_.clear();
}

double MixDual::revenue_estimate() const {
  double revenue = 0;
  for (const ItineraryPack& pack : packs_) {
    revenue += sum_across(pack.margin > kClosedMargin ? pack.margin * pack.boardings : Lanes{});
  }
  for (const PoolId pool : prices_.ids()) revenue += double(seats_[pool]) * prices_[pool];
  return revenue;
}

}  // namespace skyloom::core::search
