#include "search/construction/fleet_flow.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "search/construction/circulation.hpp"

namespace skyloom::core::search {
namespace {

using Cost = Circulation::Cost;

/// One fleet's time-space network. Its first arcs are the offers, and the rest its ground arcs in order.
class FleetNetwork {
 public:
  FleetNetwork(const SearchProblem& problem, const AircraftLp& lp, FleetId fleet, const std::vector<ArcOffer>& offers)
      : unit_(problem.scale.flight * 0x1p-20), nodes_(lp.nodes_of(fleet)), offers_(count_of(offers)), flow_(0, {}) {
    std::vector<Circulation::Arc> arcs;
    const auto add = [&](NodeId tail, NodeId head, int capacity, double profit, int periods) {
      arcs.push_back({tail.index() - nodes_.first, head.index() - nodes_.first, capacity});
      prices_.push_back({-cost_of(profit), periods});
    };
    for (const auto& [index, profit] : offers) {
      const AircraftLp::Arc& arc = lp.arcs()[index];
      add(arc.tail, arc.head, 1, profit, static_cast<int>(arc.periods));
    }
    Cost standing = 0;
    for (const int node : nodes_) {
      const NodeId next = lp.next_node(NodeId{node});
      const bool overnight = next.index() <= node;
      add(NodeId{node}, next, offers_, -lp.waiting_charge(NodeId{node}), static_cast<int>(overnight));
      standing -= prices_.back().cost;
      if (overnight) idle_profit_ = std::max(idle_profit_, std::exchange(standing, 0));
    }
    flow_ = Circulation(nodes_.size(), std::move(arcs));
    for (const int node : nodes_) flow_.potentials()[node - nodes_.first] = cost_of(lp.potential(NodeId{node}));
  }

  Cost cost_of(double money) const { return std::llround(std::clamp(money / unit_, -0x1p40, 0x1p40)); }

  /// The most that the ground rows pay an aircraft for standing all period.
  Cost idle_profit() const { return idle_profit_; }

  struct Outcome {
    long aircraft = 0;
    Cost cost = 0;  ///< Of the flights.
  };

  Outcome solve(Cost aircraft_price, Meter& meter) {
    std::vector<Circulation::Arc>& arcs = flow_.arcs();
    for (const int index : indices(arcs))
      arcs[index].cost = prices_[index].cost + prices_[index].periods * aircraft_price;
    // Waiting must not seem to pay, or its arcs would start full. Two passes carry a potential round the period.
    std::vector<Cost>& potentials = flow_.potentials();
    for (int pass = 0; pass < 2; ++pass) {
      for (const int index : Range{offers_, count_of(arcs)}) {
        const Circulation::Arc& ground = arcs[index];
        potentials[ground.head] = std::min(potentials[ground.head], potentials[ground.tail] + ground.cost);
      }
    }
    meter.charge(flow_.solve());
    Outcome outcome;
    for (const int index : indices(arcs)) {
      outcome.aircraft += static_cast<long>(arcs[index].flow) * prices_[index].periods;
      outcome.cost += arcs[index].flow * prices_[index].cost;
    }
    return outcome;
  }

  bool takes(int offer) { return flow_.arcs()[offer].flow > 0; }

 private:
  struct ArcPrice {
    Cost cost = 0;
    int periods = 0;
  };

  double unit_;
  Range nodes_;
  int offers_;
  std::vector<ArcPrice> prices_;
  Cost idle_profit_ = 0;
  Circulation flow_;
};

}  // namespace

std::vector<StringId> fly_one_fleet(const SearchProblem& problem, const AircraftLp& lp, FleetId fleet,
                                    const std::vector<ArcOffer>& offers, Meter& meter) {
  const RoundingParams& params = problem.params.rounding;
  FleetNetwork network(problem, lp, fleet, offers);
  // At a price that idle aircraft could earn, they might be counted.
  const Cost own_cost = std::max(network.idle_profit() + 1, network.cost_of(problem.strings.aircraft_cost(fleet)));
  const int owned = problem.strings.aircraft(fleet);
  Cost price = std::max(own_cost, network.cost_of(lp.aircraft_price(fleet)));
  Cost stride = 1 + network.cost_of(params.first_price_stride * problem.scale.flight * problem.days());
  std::optional<Cost> too_low;
  std::optional<Cost> enough;
  std::vector<StringId> taken;
  for (int bisections = 0; bisections <= params.most_bisections; stride *= 2) {
    const FleetNetwork::Outcome outcome = network.solve(price, meter);
    (outcome.aircraft > owned ? too_low : enough) = price;
    if (outcome.aircraft <= owned) {
      taken.clear();
      for (const int index : indices(offers)) {
        if (network.takes(index)) taken.push_back(lp.arcs()[offers[index].arc].string);
      }
      if (outcome.aircraft == owned || price == own_cost) break;
    }
    bisections += static_cast<int>(too_low && enough);
    price = too_low && enough ? (*too_low + *enough) / 2
            : too_low         ? price + stride
                              : std::max(own_cost, price - stride);
  }
  return taken;
}

}  // namespace skyloom::core::search
