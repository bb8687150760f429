#include "search/relaxation/offer_chooser.hpp"

#include <algorithm>
#include <utility>

namespace skyloom::core {

namespace {

/// The offered path that sets the pool's price, or -1.
int top_path(const PricedMarket& market, const char* offered, int excluded = -1) {
  int top = -1;
  double top_draw = 0;
  for (const int index : Range{0, market.size()}) {
    const double draw = index == excluded ? 0 : offered[index] * market.priced(index).draw;
    top = draw > top_draw ? index : top;
    top_draw = std::max(top_draw, draw);
  }
  return top;
}

}  // namespace

void OfferChooser::choose(PricedMarket& market, char* offered, char* rival, double* boardings) {
  const int size = market.size();
  std::fill_n(boardings, size, 0.0);
  if (!market.market().has_closed_form()) {
    flip_slowly(market, offered);
    market.exact_value(offered, boardings);
    return;
  }
  if (count_of(terms_) < size) {
    terms_.resize(size);
    higher_.resize(size);
    best_.offered.resize(size);
    other_.offered.resize(size);
  }

  const int top = top_path(market, offered);
  flip_under(market, offered, top, best_);
  const int other = other_top(market, offered, top);
  if (other != top) {
    flip_under(market, offered, other, other_);
    if (other_.value > best_.value) std::swap(best_, other_);
  }
  if (size > 1) {
    if (rng_.chance(0.5)) restart(market, offered, rival);
    flip_under(market, rival, top_path(market, rival), other_);
    if (other_.value > best_.value) std::swap(best_, other_);
    std::copy_n(other_.offered.begin(), size, rival);
    if (other_.value == best_.value) restart(market, offered, rival);
  }
  std::copy_n(best_.offered.begin(), size, offered);
  board(market, best_, boardings);
}

/// The next offered path below the top, or any path above it.
int OfferChooser::other_top(const PricedMarket& market, const char* offered, int top) {
  const double top_draw = top < 0 ? 0 : market.priced(top).draw;
  int higher = 0;
  for (const int index : Range{0, market.size()}) {
    higher_[higher] = index;
    higher += static_cast<int>(market.priced(index).draw > top_draw && market.path(index).offer == Offer::open);
  }
  const bool may_drop = top >= 0 && market.path(top).offer == Offer::open;
  if (may_drop && (higher == 0 || rng_.chance(0.5))) return top_path(market, offered, top);
  return higher > 0 ? higher_[rng_.below(higher)] : top;
}

void OfferChooser::restart(const PricedMarket& market, const char* offered, char* rival) {
  const double density = rng_.uniform();
  const bool near = rng_.chance(0.5);
  for (const int index : Range{0, market.size()}) {
    const bool drawn = near ? (offered[index] != 0) != rng_.chance(0.5 * density) : rng_.chance(density);
    rival[index] = market.path(index).offer == Offer::open ? static_cast<char>(drawn) : offered[index];
  }
}

void OfferChooser::flip_under(const PricedMarket& market, const char* start, int top, Candidate& candidate) {
  const double pool_price = top < 0 ? 0 : market.priced(top).draw;
  char* offered = candidate.offered.data();
  PathTerms sums;
  for (const int index : Range{0, market.size()}) {
    terms_[index] = market.pooled_terms(index, pool_price, sums);
    offered[index] =
        static_cast<char>((index == top) | ((start[index] != 0) & (market.priced(index).draw <= pool_price)));
    sums.add(terms_[index], offered[index]);
  }
  double value = market.value(sums);
  for (const int index : Range{0, market.size()}) {
    PathTerms flipped = sums;
    flipped.add(terms_[index], 1 - 2 * offered[index]);
    // Rounding must not leave earnings on an empty market, where the lift may be huge.
    if (flipped.earning < 1e-9) flipped.earning = 0;
    const double flipped_value = market.value(flipped);
    const bool free =
        (index != top) & (market.path(index).offer == Offer::open) & (market.priced(index).draw <= pool_price);
    if (!(free & (flipped_value > value))) continue;
    offered[index] ^= 1;
    sums = flipped;
    value = flipped_value;
  }
  candidate.sums = sums;
  candidate.value = value;
  candidate.top = top;
}

void OfferChooser::board(const PricedMarket& market, const Candidate& chosen, double* boardings) {
  const std::vector<Slot>& slots = market.table().slots;
  const DemandForm form = market.market().form;
  const double lift = market.lift(chosen.sums.weight);
  const double pool_price = chosen.top < 0 ? 0 : market.priced(chosen.top).draw;
  double spilled = 0;
  for (const int index : Range{0, market.size()}) {
    const TablePath& path = market.path(index);
    const double least_fare = pool_price + market.priced(index).seat_price;
    double carried = 0;
    for (const int slot : path.slots)
      carried += slots[slot].demand * static_cast<double>(slots[slot].fare > least_fare);
    const double dropped = form == DemandForm::first_order ? lift - 1 - path.lift : double(form == DemandForm::fixed);
    const double on = chosen.offered[index];
    boardings[index] = on * lift * carried;
    spilled += on * lift * (path.demand - carried) + (1 - on) * dropped * path.demand;
  }
  if (chosen.top >= 0) boardings[chosen.top] += spilled * slots[market.priced(chosen.top).best_slot].rate;
}

void OfferChooser::flip_slowly(PricedMarket& market, char* offered) {
  constexpr int kFlipsPerCall = 6;
  const int first = rng_.below(market.size());
  double value = market.exact_value(offered);
  for (const int flip : Range{0, std::min(market.size(), kFlipsPerCall)}) {
    const int index = (first + flip) % market.size();
    if (market.path(index).offer != Offer::open) continue;
    offered[index] ^= 1;
    const double flipped = market.exact_value(offered);
    if (flipped > value) {
      value = flipped;
    } else {
      offered[index] ^= 1;
    }
  }
}

}  // namespace skyloom::core
