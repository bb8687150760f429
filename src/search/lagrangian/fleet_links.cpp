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
  const LanePack* seat_prices;
  const LanePack* needs;
  const LanePack* flown;
  float traffic;
  float sharpness;

  SKYLOOM_INLINE Lanes cost(int pack) const { return traffic * seat_prices[pack].lanes + needs[pack].lanes; }
  /// Fleets within a step of the cheapest share the path, and the more so if they fly: that steadies the slopes.
  SKYLOOM_INLINE Lanes affinity(int pack, float least_cost) const {
    return lane_max(1 - (cost(pack) - least_cost) * sharpness, Lanes{}) * (flown[pack].lanes + 0.1F);
  }
};

}  // namespace

FleetLinks::FleetLinks(const SearchProblem& problem, const Multipliers& prices)
    : path_step_(problem.params.lagrangian.path_step),
      seats_(problem.table.seats.data()),
      flown_(prices.fleet_seats.size()),
      seat_squares_(prices.fleet_seats.size()),
      need_squares_(prices.fleet_needs.size()) {}

SKYLOOM_VECTORISED void FleetLinks::move_needs(const PricedMarket& market, const char* offered,
                                               const OfferChooser::Use* uses, const RelaxationStep& step,
                                               std::vector<LanePack>& shares, Sums* sums, Multipliers& prices,
                                               Multipliers& averaged) {
  const int packs = prices.packs;
  const Links& links = *prices.links;
  const Range own = market.links();
  const auto stride = static_cast<float>(step.size * path_step_);
  shares.assign(static_cast<std::size_t>(own.size()) * packs, LanePack{});
  for (const int index : Range{0, market.size()}) {
    if (offered[index] == 0) continue;
    for (const int leg : market.path(index).legs) {
      const int link = links.of_leg[leg];
      const int at_pool = links.pools[link].index() * packs;
      const int at_link = link * packs;
      const LegView view{&prices.fleet_seats[at_pool], &prices.fleet_needs[at_link], &flown_[at_pool],
                         uses[index].traffic, 1 / (stride * links.demands[link] + 1e-4F)};
      Lanes cheapest = view.cost(0);
      for (const int pack : Range{1, packs}) cheapest = lane_min(cheapest, view.cost(pack));
      const float least = min_across(cheapest);
      Lanes affinities{};
      for (const int pack : Range{0, packs}) affinities += view.affinity(pack, least);
      const float whole = 1 / (sum_across(affinities) + 1e-9F);
      for (const int pack : Range{0, packs}) {
        const Lanes share = view.affinity(pack, least) * whole;
        shares[(link - own.first) * packs + pack].lanes += share;
        sums[at_pool + pack].load += uses[index].boardings * share;
      }
    }
  }
  for (const int link : own) {
    for (const int pack : Range{0, packs}) {
      const int at_pool = links.pools[link].index() * packs + pack;
      const int at_link = link * packs + pack;
      Lanes& need = prices.fleet_needs[at_link].lanes;
      follow_slope(shares[(link - own.first) * packs + pack].lanes - flown_[at_pool].lanes,
                   stride * links.demands[link], 0.3F, static_cast<float>(step.averaging), need_squares_[at_link].lanes,
                   need, averaged.fleet_needs[at_link].lanes);
      sums[at_pool].reward += need;
    }
  }
}

SKYLOOM_VECTORISED void FleetLinks::move_seat_prices(const std::vector<Sums>& sums, const RelaxationStep& step,
                                                     Multipliers& prices, Multipliers& averaged) {
  for (const int pack : indices(sums)) {
    const Lanes excess = sums[pack].load - seats_[pack].lanes * flown_[pack].lanes;
    follow_slope(excess, static_cast<float>(step.size), 0.01F, static_cast<float>(step.averaging),
                 seat_squares_[pack].lanes, prices.fleet_seats[pack].lanes, averaged.fleet_seats[pack].lanes);
  }
}

}  // namespace skyloom::core::search
