#pragma once

namespace skyloom::core::demand {

/// The factor on an offered itinerary's demand, (c + T) / (c + offered demand): the market's whole weight over the
/// weight that is on offer. Zero if nothing is.
template <class Number>
constexpr Number qsi_lift(Number whole, Number on_offer) {
  return on_offer > 0 ? whole / on_offer : 0;
}

}  // namespace skyloom::core::demand
