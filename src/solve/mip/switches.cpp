#include "solve/mip/switches.hpp"

#include <algorithm>

namespace skyloom::core::solve {

Switches::Switches(lp::LinearModel& model, const Case& airline, const network::FleetColumns& fleets)
    : model_(model), airline_(airline), fleets_(fleets) {}

Expression Switches::flown(FlightId flight) {
  if (airline_.must_fly(flight)) return 1;
  if (fleets_.of_flight[flight].empty()) return 0;
  const auto [known, is_new] = flown_.try_emplace(flight);
  if (is_new) {
    Expression assigned;
    for (const auto& assignment : fleets_.of_flight[flight]) assigned += Expression::of(assignment.column);
    // Integer, so that a solver can branch on whether to fly before it branches on the fleet.
    known->second = add_variable(model_, "flown", {.upper = 1, .integer = true});
    add_constraint(model_, "is_flown", equal(known->second, assigned));
  }
  return known->second;
}

Expression Switches::all_of(std::vector<Expression> facts, const char* family) {
  const auto is_false = [](const Expression& fact) { return fact.is_constant() && fact.constant == 0; };
  if (std::ranges::any_of(facts, is_false)) return 0;
  std::erase_if(facts, [](const Expression& fact) { return fact.is_constant(); });
  if (facts.empty()) return 1;
  if (facts.size() == 1) return facts.front();

  Expression all = add_variable(model_, family, {.upper = 1});
  Expression failures;
  for (const Expression& fact : facts) {
    add_constraint(model_, "only_if", all <= fact);  // (15)
    failures += 1 - fact;
  }
  add_constraint(model_, "if_all", all >= 1 - failures);  // (16)
  return all;
}

Expression Switches::offered(PathId path) {
  std::vector<FlightId> flights = airline_.paths()[path].flights;
  std::erase_if(flights, [&](FlightId flight) { return airline_.must_fly(flight); });
  std::ranges::sort(flights);
  const auto [known, is_new] = offered_.try_emplace(flights);
  if (is_new) {
    std::vector<Expression> facts;
    facts.reserve(flights.size());
    for (const FlightId flight : flights) facts.push_back(flown(flight));
    known->second = all_of(std::move(facts), "offered");
  }
  return known->second;
}

Expression Switches::all_dropped(std::vector<PathId> dropped, PathId kept) {
  std::ranges::sort(dropped);
  dropped.erase(std::unique(dropped.begin(), dropped.end()), dropped.end());
  const auto [known, is_new] = dropped_.try_emplace({dropped, kept});
  if (is_new) {
    std::vector<Expression> facts;
    facts.reserve(dropped.size() + 1);
    for (const PathId path : dropped) facts.push_back(1 - offered(path));
    if (kept) facts.push_back(offered(kept));
    known->second = all_of(std::move(facts), "dropped");
  }
  return known->second;
}

}  // namespace skyloom::core::solve
