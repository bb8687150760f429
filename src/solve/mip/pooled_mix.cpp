#include "solve/mip/pooled_mix.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace skyloom::core::solve {
namespace {

/// Sending a traveller to `to` earns rate * (fare - price), where price is that of a seat on each flight of its path.
struct Outlet {
  ItineraryId to;
  double rate = 0;
  double fare = 0;
};

/// The outlets on one path that are the best at some price. No optimum needs the others.
std::vector<Outlet> best_at_some_price(const std::vector<Outlet>& outlets) {
  std::vector<Outlet> best;
  if (outlets.empty()) return best;
  best.push_back(std::ranges::max(outlets, {}, [](const Outlet& outlet) { return outlet.rate * outlet.fare; }));
  for (;;) {
    const Outlet last = best.back();
    const Outlet* next = nullptr;
    double price = last.fare;
    for (const Outlet& other : outlets) {
      if (other.rate >= last.rate) continue;
      const double overtakes = (last.rate * last.fare - other.rate * other.fare) / (last.rate - other.rate);
      if (overtakes >= price) continue;
      price = overtakes;
      next = &other;
    }
    if (next == nullptr) return best;
    best.push_back(*next);
  }
}

class PooledMixBuilder {
 public:
  PooledMixBuilder(lp::LinearModel& model, const Case& airline, const CorrectedDemands& demands)
      : model_(model),
        airline_(airline),
        demands_(demands),
        boardings_(airline.pools().size()),
        attainable_(airline.pools().size()) {}

  /// x_p <= E_p, and the sum of x_p and u_r is at most the market's demand; x_r + b_r u_r travellers board r.
  void add_pooled_market(const MarketContent& market, const IdVector<ItineraryId, double>& rates) {
    std::vector<Outlet> outlets;
    for (const PathId path : market.paths) {
      std::vector<Outlet> on_path;
      for (const ItineraryId r : airline_.paths()[path].itineraries) {
        if (rates[r] > 0 && airline_.net_fare(r) > 0) on_path.push_back({r, rates[r], airline_.net_fare(r)});
      }
      for (const Outlet& outlet : best_at_some_price(on_path)) outlets.push_back(outlet);
    }
    add_group(market.itineraries, outlets);
  }

  /// Each itinerary is a group of its own, with the outlets that the table lists for it, if any.
  void add_listed_market(const MarketContent& market, const std::vector<Recapture>& rates) {
    std::map<ItineraryId, std::vector<Outlet>> outlets;
    for (const Recapture& row : rates) {
      const double fare = airline_.net_fare(row.to);
      if (row.rate > 0 && fare > 0) outlets[row.from].push_back({row.to, row.rate, fare});
    }
    for (const ItineraryId p : market.itineraries) add_group({&p, 1}, outlets[p]);
  }

  /// (13), with seats that no schedule could fill left out, which tightens the relaxation.
  Boardings add_capacity_rows(const network::FleetColumns& fleets) {
    for (const PoolId pool : airline_.pools().ids()) {
      if (boardings_[pool].empty()) continue;
      Expression load;
      for (const Boarding& boarding : boardings_[pool]) load.terms.push_back({boarding.column, boarding.rate});
      add_constraint(model_, "capacity", load <= usable_seats(airline_, fleets, pool, attainable_[pool]));
    }
    return std::move(boardings_);
  }

 private:
  /// What one group can put in one seat pool.
  struct Reach {
    double own = 0;
    double best_rate = 0;
  };

  /// (14), for itineraries whose spilled travellers all have the same outlets.
  void add_group(std::span<const ItineraryId> members, const std::vector<Outlet>& outlets) {
    Expression demand;
    Expression placed;
    double most = 0;
    std::map<PoolId, Reach> reach;
    for (const ItineraryId p : members) {
      const CorrectedDemand& own = demands_[p];
      demand += own.value;
      most += own.most;
      if (own.most == 0 || airline_.net_fare(p) <= 0) continue;
      const Expression x = add_travellers("x", p, 1, own.most);
      if (!own.value.is_constant()) add_constraint(model_, "own_demand", x <= own.value);
      placed += x;
      for (const PoolId pool : airline_.pools_of(p)) reach[pool].own += own.most;
    }
    if (most == 0) return;
    for (const Outlet& outlet : outlets) {
      placed += add_travellers("u", outlet.to, outlet.rate, most);
      for (const PoolId pool : airline_.pools_of(outlet.to)) {
        reach[pool].best_rate = std::max(reach[pool].best_rate, outlet.rate);
      }
    }
    if (!outlets.empty()) add_constraint(model_, "demand", placed <= demand);
    for (const auto& [pool, to] : reach) {
      attainable_[pool] += to.own + to.best_rate * std::max(0.0, most - to.own);
    }
  }

  Expression add_travellers(const char* family, ItineraryId boards, double rate, double most) {
    Expression sent = add_variable(model_, family, {.profit = rate * airline_.net_fare(boards), .upper = most});
    for (const PoolId pool : airline_.pools_of(boards)) boardings_[pool].push_back({sent.terms[0].index, rate, most});
    return sent;
  }

  lp::LinearModel& model_;
  const Case& airline_;
  const CorrectedDemands& demands_;
  Boardings boardings_;
  IdVector<PoolId, double> attainable_;
};

}  // namespace

Boardings add_pooled_mix(lp::LinearModel& model, const Case& airline, const demand::PassengerModel& passengers,
                         const network::FleetColumns& fleets, const CorrectedDemands& demands) {
  PooledMixBuilder builder(model, airline, demands);
  for (const MarketId market : airline.markets().ids()) {
    if (passengers.markets[market].recapture == demand::RecaptureForm::pooled) {
      builder.add_pooled_market(airline.content(market), passengers.pooled_rate);
    } else {
      builder.add_listed_market(airline.content(market), passengers.markets[market].rates);
    }
  }
  return builder.add_capacity_rows(fleets);
}

Expression usable_seats(const Case& airline, const network::FleetColumns& fleets, PoolId pool, double most) {
  Expression seats;
  for (const auto& [fleet, column] : fleets.of_flight[airline.pools()[pool].flight]) {
    seats.terms.push_back({column, std::min(airline.seats(pool, fleet), most)});
  }
  return seats;
}

}  // namespace skyloom::core::solve
