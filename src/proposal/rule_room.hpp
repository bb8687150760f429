#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "domain/case.hpp"
#include "domain/evaluation.hpp"
#include "domain/rule_instances.hpp"
#include "proposal/trip.hpp"

namespace skyloom::core::proposal {

/// Drops the routes for which a rule with `each` and a `min` would get a new instance: merely to list a flight there
/// would make it compulsory. Returns the names of those rules.
std::set<std::string> drop_compulsory_routes(const Case& airline, std::vector<Route>& routes);

/// The room that a plan leaves under the rules' maxima. It only screens trips: a solve has the last word.
class RuleRoom {
 public:
  /// The rules that can count a route's flights.
  struct OnRoute {
    std::vector<const Rule*> sums;
    std::vector<const Rule*> spacing;
    std::vector<const Rule*> stays;
    bool same_day = false;  ///< The trip must come back on the day it left, to keep each day even.
  };

  RuleRoom(const Case& airline, const Evaluation& plan);

  OnRoute on(const Route& route) const;
  /// What it costs to make room for these flights, in penalties or in flights that give way. Infinite if there is none.
  double charge(const OnRoute& rules, std::span<const Flight> flights, FleetId fleet) const;
  void take(const OnRoute& rules, std::span<const Flight> flights, FleetId fleet);
  /// The least time between this flight and another on its route.
  Minutes clearance(const OnRoute& rules, const Flight& flight) const;
  /// Whether the trip's aircraft may wait at its destination for as long as it does.
  bool allows_stay(const OnRoute& rules, const Trip& trip) const;

 private:
  using Instance = std::tuple<const Rule*, RulePlace, FleetId>;
  struct Use {
    double count = 0;
    double fixed = 0;                ///< The part that cannot give way.
    std::optional<double> cheapest;  ///< What a unit of the rest earns, at least.
  };

  std::map<Instance, double> amounts(std::span<const Rule* const> rules, std::span<const Flight> flights,
                                     FleetId fleet) const;

  const Case& airline_;
  std::map<Instance, Use> uses_;
};

}  // namespace skyloom::core::proposal
