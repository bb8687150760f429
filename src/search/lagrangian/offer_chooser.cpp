#include "search/lagrangian/offer_chooser.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace skyloom::core::search {

void OfferChooser::choose(PricedMarket& market, char* offered, char* rival, Memory& memory) {
  const int size = market.size();
  if (count_of(uses_) < size) {
    uses_.resize(size);
    plain_.resize(size);
    eager_.resize(size);
    for (Candidate* candidate : {&best_, &other_}) {
      candidate->offered.resize(size);
      candidate->terms.resize(size);
    }
  }
  if (!market.market().has_closed_form()) return flip_slowly(market, offered);

  choose_fleet_options(market, memory.summary, plain_.data(), eager_.data());
  flip_under(market, offered, memory.top, best_);
  if (const int other = other_top(market, memory.summary.spill); other != best_.top) {
    flip_under(market, best_.offered.data(), other, other_);
    if (other_.value > best_.value) std::swap(best_, other_);
  }
  if (size > 1) {
    if (rng_.chance(0.5)) memory.rival_top = restart(market, rival);
    flip_under(market, rival, memory.rival_top, other_);
    if (other_.value > best_.value) std::swap(best_, other_);
    std::copy_n(other_.offered.begin(), size, rival);
    memory.rival_top = other_.value == best_.value ? restart(market, rival) : other_.top;
  }
  std::copy_n(best_.offered.begin(), size, offered);
  memory.top = best_.top;
  memory.summary = board(market);
}

/// By the toss of a coin, the path that promises most in place of the best set's top, or else any path or none.
int OfferChooser::other_top(const PricedMarket& market, double spill) {
  if (market.market().recapture == demand::RecaptureForm::none) return -1;
  if (rng_.chance(0.5)) {
    const int drawn = rng_.below(market.size());
    return drawn == best_.top || market.path(drawn).offer == Offered::never ? -1 : drawn;
  }
  int other = -1;
  double most = -std::numeric_limits<double>::infinity();
  PathTerms unused;
  for (const int index : Range{0, market.size()}) {
    const PricedPath& priced = eager_[index].priced;
    if (index == best_.top || priced.draw <= 0 || market.path(index).offer == Offered::never) continue;
    PathTerms sums = best_.sums;
    sums.add(best_.terms[index], -best_.offered[index]);
    sums.add(market.pooled_terms(index, priced, recapture_value(best_.top), unused));
    const double hoped = market.value(sums) + spill * priced.draw;
    other = hoped > most ? index : other;
    most = std::max(most, hoped);
  }
  return other;
}

/// Draws a new rival, near the best set or anywhere, and returns its top.
int OfferChooser::restart(const PricedMarket& market, char* rival) {
  const double density = rng_.uniform();
  const bool near = rng_.chance(0.5);
  int top = -1;
  for (const int index : Range{0, market.size()}) {
    const bool drawn = near ? (best_.offered[index] != 0) != rng_.chance(0.5 * density) : rng_.chance(density);
    rival[index] = market.path(index).offer == Offered::open ? static_cast<char>(drawn) : best_.offered[index];
    top = rival[index] * eager_[index].priced.draw > recapture_value(top) ? index : top;
  }
  return top;
}

void OfferChooser::flip_under(const PricedMarket& market, const char* start, int top, Candidate& candidate) const {
  char* offered = candidate.offered.data();
  PathTerms* terms = candidate.terms.data();
  const double spill_price = recapture_value(top);
  PathTerms sums;
  for (const int index : Range{0, market.size()}) {
    terms[index] = market.pooled_terms(index, option(index, top).priced, spill_price, sums);
    offered[index] = static_cast<char>((index == top) | (start[index] != 0));
    sums.add(terms[index], offered[index]);
  }
  double value = market.value(sums);
  for (const int index : Range{0, market.size()}) {
    PathTerms flipped = sums;
    flipped.add(terms[index], 1 - 2 * offered[index]);
    // Rounding must not leave earnings on an empty market, where the lift may be huge.
    if (flipped.earning < 1e-9) flipped.earning = 0;
    const double flipped_value = market.value(flipped);
    if (!((index != top) & (market.path(index).offer == Offered::open) & (flipped_value > value))) continue;
    offered[index] ^= 1;
    sums = flipped;
    value = flipped_value;
  }
  candidate.sums = sums;
  candidate.value = value;
  candidate.top = top;
}

MarketSummary OfferChooser::board(const PricedMarket& market) {
  const std::vector<TableItinerary>& itineraries = market.table().itineraries;
  const demand::DemandForm form = market.market().form;
  const double lift = market.lift(best_.sums.weight);
  const double spill_price = recapture_value(best_.top);
  double spilled = 0;
  for (const int index : Range{0, market.size()}) {
    const TablePath& path = market.path(index);
    const FleetOption& chosen = option(index, best_.top);
    const double least_fare = spill_price + chosen.priced.seat_price;
    double carried = 0;
    for (const int itinerary : path.itineraries) {
      carried += itineraries[itinerary].demand * static_cast<double>(itineraries[itinerary].fare > least_fare);
    }
    const double dropped =
        form == demand::DemandForm::first_order ? lift - 1 - path.lift : double(form == demand::DemandForm::fixed);
    const double on = best_.offered[index];
    uses_[index] = {static_cast<float>(on * lift * carried), chosen.traffic};
    spilled += on * lift * (path.demand - carried) + (1 - on) * dropped * path.demand;
  }
  if (spill_price > 0)
    uses_[best_.top].boardings += float(spilled * itineraries[eager_[best_.top].priced.best_itinerary].rate);
  // An empty market's lift says nothing of what a path would get, so it takes that of any one path.
  const double usual_lift = best_.sums.weight > 0 ? lift : market.lift(market.weight(rng_.below(market.size())));
  return {static_cast<float>(std::min(usual_lift, 1e3)), static_cast<float>(spill_price), static_cast<float>(spilled)};
}

void OfferChooser::flip_slowly(PricedMarket& market, char* offered) {
  constexpr int kFlipsPerCall = 6;
  const int first = rng_.below(market.size());
  double value = market.exact_value(offered);
  for (const int flip : Range{0, std::min(market.size(), kFlipsPerCall)}) {
    const int index = (first + flip) % market.size();
    if (market.path(index).offer != Offered::open) continue;
    offered[index] ^= 1;
    const double flipped = market.exact_value(offered);
    if (flipped > value) {
      value = flipped;
    } else {
      offered[index] ^= 1;
    }
  }
  boardings_.assign(market.size(), 0);
  market.exact_value(offered, boardings_.data());
  for (const int index : indices(boardings_)) uses_[index] = {static_cast<float>(boardings_[index])};
}

}  // namespace skyloom::core::search
