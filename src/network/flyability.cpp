#include "network/flyability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "network/fault_places.hpp"
#include "network/maintenance/routing.hpp"
#include "network/rules/exceptions.hpp"
#include "network/rules/ground_stay.hpp"
#include "network/rules/grouped_count.hpp"

namespace skyloom::core::network {
namespace {

/// Adds faults to a result, with their places if those are wanted.
class Faults {
 public:
  Faults(const Case& airline, const Plan& plan, bool located, Flyability& result)
      : airline_(airline), plan_(plan), located_(located), result_(result) {}

  /// `place` is given the plan's `FaultPlaces`.
  void add(std::string sentence, const auto& place) {
    if (located_) {
      if (!places_) places_.emplace(airline_, plan_);
      const FaultPlace found = place(*places_);
      sentence += found.words;
      result_.breaks.push_back(found.where);
    }
    result_.faults.push_back(std::move(sentence));
  }

 private:
  const Case& airline_;
  const Plan& plan_;
  bool located_;
  Flyability& result_;
  std::optional<FaultPlaces> places_;
};

void check_flights(const Case& airline, const Plan& plan, Faults& faults) {
  const auto fleet_name = [&](FlightId flight) {
    return plan[flight] ? airline.fleets()[plan[flight]].name : std::string("not flown");
  };
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    const auto place = [&](const FaultPlaces& places) { return places.of_flight(id); };
    if (flight.lock && plan[id] != *flight.lock) {
      faults.add(fmt::format("locked flight {} is changed to {}", flight.name, fleet_name(id)), place);
    } else if (!plan[id] && airline.must_fly(id)) {
      faults.add(fmt::format("mandatory flight {} is not flown", flight.name), place);
    } else if (plan[id] && !airline.cost(id, plan[id])) {
      faults.add(fmt::format("fleet {} may not fly {}", fleet_name(id), flight.name), place);
    }
    if (flight.next && plan[id] != plan[flight.next]) {
      faults.add(fmt::format("flight {} ({}) and its next flight {} ({}) need the same aircraft", flight.name,
                             fleet_name(id), airline.flights()[flight.next].name, fleet_name(flight.next)),
                 [&](const FaultPlaces& places) { return places.of_through_stop(id); });
    }
  }
}

void check_choices(const Case& airline, const Plan& plan, Faults& faults) {
  for (const ChoiceId choice : airline.data().choices.ids()) {
    const std::vector<FlightId>& alternatives = airline.alternatives(choice);
    const std::string& name = airline.data().choices[choice];
    const auto flown = std::ranges::count_if(alternatives, [&](FlightId flight) { return bool(plan[flight]); });
    const auto place = [&](const FaultPlaces& places) { return places.of_choice(choice); };
    if (flown > 1)
      faults.add(fmt::format("{} flights of choice {} are flown, and only one may be", flown, name), place);
    if (flown == 0 && alternatives.size() > 1 && airline.must_fly(choice)) {
      faults.add(fmt::format("no flight of mandatory choice {} is flown", name), place);
    }
  }
}

void check_balance(const Case& airline, const std::vector<Timeline>& timelines, Faults& faults) {
  for (const Timeline& timeline : timelines) {
    const int surplus = timeline.surplus();
    if (surplus == 0) continue;
    faults.add(
        fmt::format("fleet {} does not balance at {}: {} more {}{} than {}s", airline.fleets()[timeline.fleet].name,
                    airline.airports()[timeline.airport].name, std::abs(surplus), surplus > 0 ? "arrival" : "departure",
                    std::abs(surplus) > 1 ? "s" : "", surplus > 0 ? "departure" : "arrival"),
        [&](const FaultPlaces& places) { return places.of_imbalance(timeline.fleet, timeline.airport); });
  }
}

void count_aircraft(const Case& airline, const Plan& plan, const std::vector<Timeline>& timelines,
                    const Routing& routing, Flyability& result, Faults& faults) {
  result.aircraft = aircraft_needed(airline, plan, timelines);
  if (!routing.fleets.empty()) result.routed = true;
  for (const FleetId id : airline.fleets().ids()) {
    const Fleet& fleet = airline.fleets()[id];
    if (!routing.fleets.empty() && routing.fleets[id]) {
      const bool short_anyway = result.aircraft[id] > fleet.aircraft;
      const int spares = routing.fleets[id]->aircraft.value_or(result.aircraft[id]) - result.aircraft[id];
      result.aircraft[id] += spares;
      result.aircraft_for_checks += spares;
      if (auto fault = routing_fault(airline, id, *routing.fleets[id])) {
        result.routed = false;
        faults.add(std::move(*fault), [&](const FaultPlaces& places) {
          const FleetRouting& found = *routing.fleets[id];
          return short_anyway && !found.impossible ? places.of_shortage(id) : places.of_missed_check(id, found.late);
        });
        continue;
      }
    }
    if (result.aircraft[id] <= fleet.aircraft) continue;
    faults.add(fmt::format("fleet {} needs {} aircraft and has {}", fleet.name, result.aircraft[id], fleet.aircraft),
               [&](const FaultPlaces& places) { return places.of_shortage(id); });
  }
}

double count_of_rule(const Case& airline, const Rule& rule, const Plan& plan, const std::vector<Timeline>& timelines) {
  if (is_linear(rule)) return linear_count(airline, rule).of(plan);
  if (rule.count == RuleCount::exceptions) return count_exceptions(airline, plan, rule);
  if (is_grouped(rule)) return grouped_count(airline, rule).of(plan);
  int staying = 0;
  for (const Timeline& timeline : timelines) {
    if (watches(rule, timeline)) staying += aircraft_staying(airline, rule, timeline);
  }
  return staying;
}

void check_rule_bounds(const Case& airline, const Plan& plan, const std::vector<Timeline>& timelines,
                       Flyability& result, Faults& faults) {
  for (const Rule& rule : airline.rules()) {
    const double count = count_of_rule(airline, rule, plan, timelines);
    const double breach = rule.breach(count);
    result.rules.push_back({count, breach, breach * rule.penalty.value_or(0)});
    if (breach == 0 || rule.penalty) continue;
    const bool below = rule.min && count < *rule.min;
    faults.add(fmt::format("rule {} is broken: its count is {:.10g}, {} of {:.10g}", rule.name, count,
                           below ? "below its minimum" : "above its maximum", below ? *rule.min : *rule.max),
               [&](const FaultPlaces& places) { return places.of_rule(rule, below); });
  }
}

Flyability check_all(const Case& airline, const Plan& plan, const Routing& routing, bool located) {
  const std::vector<Timeline> timelines = timelines_of(airline, plan);
  Flyability result{.exceptions = count_exceptions(airline, plan)};
  Faults faults(airline, plan, located, result);
  check_flights(airline, plan, faults);
  check_choices(airline, plan, faults);
  check_balance(airline, timelines, faults);
  count_aircraft(airline, plan, timelines, routing, result, faults);
  check_rule_bounds(airline, plan, timelines, result, faults);
  return result;
}

}  // namespace

Flyability check_flyability(const Case& airline, const Plan& plan) {
  return check_flyability(airline, plan, airline.has_maintenance() ? route_aircraft(airline, plan) : Routing{});
}

Flyability check_flyability(const Case& airline, const Plan& plan, const Routing& routing) {
  return check_all(airline, plan, routing, false);
}

Flyability check_and_locate(const Case& airline, const Plan& plan, const Routing& routing) {
  return check_all(airline, plan, routing, true);
}

}  // namespace skyloom::core::network
