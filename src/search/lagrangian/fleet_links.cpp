#include "search/lagrangian/fleet_links.hpp"

namespace skyloom::core::search {
namespace {

/// A step of RMSprop (Tieleman and Hinton, 2012), which `damping` shortens where the slopes have been small.
SKYLOOM_INLINE void follow_slope(Lanes slope, float size, float damping, float averaging, Lanes& square, Lanes& price,
                                 Lanes& averaged) {
  // Denormal numbers are slow, and this keeps what decays clear of them.
  constexpr float kTiny = 1e-12F;
  square += 0.02F * (slope * slope - square) + kTiny;
  const Lanes moved = price + size * slope / (lane_sqrt(square) + damping);
  price = moved > kTiny ? moved : Lanes{};
  const Lanes blended = averaged + averaging * (price - averaged);
  averaged = blended > kTiny ? blended : Lanes{};
}

/// One leg of a path, under each fleet.
struct LegView {
  const LaneBlock* seat_prices;
  const LaneBlock* needs;
  const LaneBlock* flown;
  float traffic;
  float sharpness;

  SKYLOOM_INLINE Lanes cost(int block) const { return traffic * seat_prices[block].lanes + needs[block].lanes; }
  /// Fleets within a step of the cheapest share the path, and the more so if they fly: that steadies the slopes.
  SKYLOOM_INLINE Lanes liking(int block, float least_cost) const {
    return lane_max(1 - (cost(block) - least_cost) * sharpness, Lanes{}) * (flown[block].lanes + 0.1F);
  }
};

}  // namespace

FleetLinks::FleetLinks(const SearchProblem& problem, const Multipliers& prices)
    : seats_(prices.blocks),
      flown_(prices.fleet_seats.size()),
      seat_squares_(prices.fleet_seats.size()),
      need_squares_(prices.fleet_needs.size()) {
  for (const int fleet : Range{0, problem.trips.fleets()}) {
    seats_[fleet / kLanes].lanes[fleet % kLanes] = static_cast<float>(problem.trips.seats(fleet));
  }
}

SKYLOOM_VECTORISED void FleetLinks::move_needs(const PricedMarket& market, const char* offered,
                                               const OfferChooser::Use* uses, const RelaxationStep& step, Sums* sums,
                                               Multipliers& prices, Multipliers& averaged) {
  const int blocks = prices.blocks;
  const auto averaging = static_cast<float>(step.averaging);
  for (const int index : Range{0, market.size()}) {
    const TablePath& path = market.path(index);
    if (path.offer == Offered::never) continue;
    const auto size = static_cast<float>(step.size * kNeedStride * path.demand);
    for (const int leg : path.legs) {
      const int at_flight = market.table().legs[leg] * blocks;
      const int at_leg = leg * blocks;
      const LegView view{&prices.fleet_seats[at_flight], &prices.fleet_needs[at_leg], &flown_[at_flight],
                         uses[index].traffic, 1 / (size + 1e-4F)};
      Lanes cheapest = view.cost(0);
      for (const int block : Range{1, blocks}) cheapest = lane_min(cheapest, view.cost(block));
      const float least = min_across(cheapest);
      Lanes likings{};
      for (const int block : Range{0, blocks}) likings += view.liking(block, least);
      const float whole = static_cast<float>(offered[index]) / (sum_across(likings) + 1e-9F);
      for (const int block : Range{0, blocks}) {
        const Lanes share = view.liking(block, least) * whole;
        Lanes& need = prices.fleet_needs[at_leg + block].lanes;
        follow_slope(share - view.flown[block].lanes, size, 0.3F, averaging, need_squares_[at_leg + block].lanes, need,
                     averaged.fleet_needs[at_leg + block].lanes);
        sums[at_flight + block].load += uses[index].boardings * share;
        sums[at_flight + block].reward += need;
      }
    }
  }
}

SKYLOOM_VECTORISED void FleetLinks::move_seat_prices(const std::vector<Sums>& sums, const RelaxationStep& step,
                                                     Multipliers& prices, Multipliers& averaged) {
  for (const int block : indices(sums)) {
    const Lanes excess = sums[block].load - seats_[block % prices.blocks].lanes * flown_[block].lanes;
    follow_slope(excess, static_cast<float>(step.size), 0.01F, static_cast<float>(step.averaging),
                 seat_squares_[block].lanes, prices.fleet_seats[block].lanes, averaged.fleet_seats[block].lanes);
  }
}

}  // namespace skyloom::core::search
