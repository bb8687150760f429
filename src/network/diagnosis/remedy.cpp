#include "network/diagnosis/remedy.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "domain/rule_instances.hpp"
#include "domain/timeline.hpp"
#include "network/diagnosis/wording.hpp"
#include "network/flyability.hpp"

namespace skyloom::core::network {
namespace {

bool is_served(const Case& airline, const Plan& plan, FlightId flight) {
  const ChoiceId choice = airline.flights()[flight].choice;
  if (!choice) return bool(plan[flight]);
  return std::ranges::any_of(airline.alternatives(choice), [&](FlightId other) { return bool(plan[other]); });
}

std::string edits_in_words(const Case& airline, const Remedy& remedy) {
  std::vector<std::string> edits;
  std::vector<std::string> fleets;
  for (const FleetId fleet : airline.fleets().ids()) {
    const int more = remedy.more_aircraft[fleet];
    if (more > 0) fleets.push_back(fmt::format("{} to fleet {}", more, airline.fleets()[fleet].name));
  }
  if (!fleets.empty()) edits.push_back(fmt::format("add {} aircraft ({})", remedy.added_aircraft(), in_a_list(fleets)));
  if (const auto& flights = remedy.optional_flights; !flights.empty()) {
    edits.push_back(fmt::format("make {} optional ({})", counted(std::ssize(flights), "flight"),
                                names_of(airline.flights(), flights)));
  }
  if (const auto& rules = remedy.relaxed_rules; !rules.empty()) {
    edits.push_back(fmt::format("relax {} ({})", counted(std::ssize(rules), "rule"), names_of(airline.rules(), rules)));
  }
  return in_a_list(edits);
}

std::string standing_in_words(const Remedy& remedy) {
  if (remedy.least) return "the least of its kind";
  const std::string bound = fmt::format(" (at least {} are needed)", remedy.proven_size);
  return "not proven to be the smallest" + (remedy.proven_size > 1 ? bound : "");
}

std::string shortage_in_words(const Case& airline, const Remedy& remedy, FleetId id) {
  BusyAircraft busy(airline.period());
  for (const FlightId flight : remedy.plan.ids()) {
    if (remedy.plan[flight] == id) busy.add(airline.flights()[flight].departure, airline.ready(flight, id));
  }
  const Fleet& fleet = airline.fleets()[id];
  const int needed = fleet.aircraft + remedy.more_aircraft[id];
  return fmt::format(
      "With it, fleet {} uses {} aircraft, not {}. It is busiest at {}, with {} in the air or turning{}.", fleet.name,
      needed, fleet.aircraft, planners_time(airline, busy.peak_time()), busy.peak(),
      needed > busy.peak() ? fmt::format(" and {} waiting for later flights{}", needed - busy.peak(),
                                         airline.has_maintenance() ? " or being checked" : "")
                           : "");
}

}  // namespace

int Remedy::added_aircraft() const { return std::accumulate(more_aircraft.begin(), more_aircraft.end(), 0); }

int Remedy::size() const { return added_aircraft() + static_cast<int>(optional_flights.size() + relaxed_rules.size()); }

std::optional<Remedy> remedy_for(const Case& airline, const Plan& plan, const RoutingOptions& routing) {
  const Routing routed = airline.has_maintenance() ? route_aircraft(airline, plan, routing) : Routing{};
  const Flyability flyability = check_flyability(airline, plan, routed);
  Remedy remedy{.plan = plan};
  for (const FleetId fleet : airline.fleets().ids()) {
    remedy.more_aircraft.push_back(std::max(0, flyability.aircraft[fleet] - airline.fleets()[fleet].aircraft));
  }
  for (const FlightId flight : plan.ids()) {
    if (airline.flights()[flight].status == FlightStatus::mandatory && !is_served(airline, plan, flight)) {
      remedy.optional_flights.push_back(flight);
    }
  }
  for (const RuleId rule : airline.rules().ids()) {
    if (!airline.rules()[rule].penalty && flyability.rules[rule].breach > 0) remedy.relaxed_rules.push_back(rule);
  }
  if (flyability.flyable() || check_flyability(Case(with_remedy(airline.data(), remedy)), plan, routed).flyable())
    return remedy;
  return std::nullopt;
}

CaseData with_remedy(CaseData data, const Remedy& remedy) {
  for (const FleetId fleet : remedy.more_aircraft.ids()) data.fleets[fleet].aircraft += remedy.more_aircraft[fleet];
  for (const FlightId flight : remedy.optional_flights) data.flights[flight].status = FlightStatus::optional;
  IdVector<RuleId, Rule> kept;
  const IdVector<RuleId, Rule> rules = rule_instances(data);
  for (const RuleId rule : rules.ids()) {
    if (std::ranges::count(remedy.relaxed_rules, rule) == 0) kept.push_back(rules[rule]);
  }
  data.rules = std::move(kept);
  return data;
}

std::vector<std::string> explain_remedy(const Case& airline, const Remedy& remedy) {
  std::vector<std::string> notes = {
      fmt::format("Remedy, {}: {}.", standing_in_words(remedy), edits_in_words(airline, remedy))};
  for (const FleetId fleet : airline.fleets().ids()) {
    if (remedy.more_aircraft[fleet] > 0) notes.push_back(shortage_in_words(airline, remedy, fleet));
  }
  const Flyability flyability = check_flyability(airline, remedy.plan, {});
  for (const RuleId rule : remedy.relaxed_rules) {
    notes.push_back(fmt::format("With it, a plan exists in which rule {} counts {:.10g}.", airline.rules()[rule].name,
                                flyability.rules[rule].count));
  }
  return notes;
}

}  // namespace skyloom::core::network
