#include "search/lagrangian/multipliers.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace skyloom::core::search {

namespace {

/// A market's demand is stated as if every alternative flew. With one of each, a path has this many times as much.
double lift_among_choices(const MarketTable& table, const TableMarket& market) {
  if (market.form != demand::DemandForm::qsi) return 1;
  double weight = 0;
  for (const int index : market.paths) {
    double demand = table.paths[index].demand;
    for (const FlightId flight : table.airline.paths()[table.paths[index].id].flights) {
      const ChoiceId choice = table.airline.flights()[flight].choice;
      if (choice) demand /= static_cast<double>(table.airline.alternatives(choice).size());
    }
    weight += demand;
  }
  return weight > 0 ? (market.rivals + market.demand) / (market.rivals + weight) : 1;
}

}  // namespace

Links::Links(const MarketTable& table) {
  const Case& airline = table.airline;
  const bool has_choices = !airline.data().choices.empty();
  std::vector<int> services;
  for (const TableMarket& market : table.markets) {
    const int first = size();
    const double lift = has_choices ? lift_among_choices(table, market) : 1;
    std::map<std::vector<int>, int> kinds;
    std::map<std::tuple<int, int, PoolId>, int> known;
    for (const int index : market.paths) {
      const TablePath& path = table.paths[index];
      services.clear();
      for (const FlightId flight : airline.paths()[path.id].flights) {
        const ChoiceId choice = airline.flights()[flight].choice;
        services.push_back(choice ? -1 - choice.index() : flight.index());
      }
      const int kind = has_choices ? kinds.try_emplace(services, index).first->second : index;
      for (const int leg : path.legs) {
        const std::tuple key{kind, leg - path.legs.first, table.legs[leg]};
        const int link = has_choices ? known.try_emplace(key, size()).first->second : size();
        if (link == size()) {
          pools.push_back(table.legs[leg]);
          demands.push_back(0);
          paths.push_back(0);
        }
        of_leg.push_back(link);
        demands[link] = std::max(demands[link], static_cast<float>(lift * path.demand));
        ++paths[link];
      }
    }
    of_market.push_back({first, size()});
  }
}

Multipliers::Multipliers(const SearchProblem& problem)
    : links(std::make_shared<Links>(problem.table)),
      packs(problem.table.packs),
      seats(problem.pools()),
      needs(links->size()),
      implied(problem.table.paths.size()),
      fleet_seats(seats.size() * packs),
      fleet_needs(needs.size() * packs) {
  const FlightStrings& strings = problem.strings;
  for (const int link : indices(needs)) {
    for (const FleetId fleet : IdRange<FleetId>{packs * kLanes}) {
      const bool allowed =
          fleet.index() < strings.fleets() && strings.allows(strings.string_of(links->pools[link]), fleet);
      if (!allowed) fleet_needs[pack_of(link, fleet)].lanes[fleet.index() % kLanes] = kBarred;
    }
  }
}

}  // namespace skyloom::core::search
