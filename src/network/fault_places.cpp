#include "network/fault_places.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "network/diagnosis/wording.hpp"
#include "network/rules/ground_stay.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

/// A departure takes an airport's last aircraft, and for a while it has none.
struct EmptySpell {
  GroundEvent leaving;
  GroundEvent ready;
  Minutes length = 0;
};

/// Of a timeline that balances.
struct GroundUse {
  Minutes waiting = 0;  ///< Summed over its aircraft.
  Minutes empty = 0;
  std::vector<EmptySpell> spells;
};

GroundUse ground_use(const Timeline& timeline, Minutes period) {
  GroundUse use;
  int level = timeline.waiting_at_start();
  for (std::size_t n = 0; n < timeline.events.size(); ++n) {
    const GroundEvent& event = timeline.events[n];
    const bool last = n + 1 == timeline.events.size();
    const GroundEvent& next = timeline.events[last ? 0 : n + 1];
    const Minutes length = next.time.minutes() - event.time.minutes() + (last ? period : 0);
    level += event.step;
    use.waiting += level * length;
    if (level > 0) continue;
    use.empty += length;
    use.spells.push_back({event, next, length});
  }
  return use;
}

std::string duration_text(Minutes length) {
  if (length < 120) return counted(length, "minute");
  return fmt::format("{} h {:02}", length / 60, length % 60);
}

template <class Key>
Key only_one(const std::vector<Key>& ids) {
  return ids.size() == 1 ? ids.front() : Key{};
}

}  // namespace

FaultPlaces::FaultPlaces(const Case& airline, const Plan& plan)
    : airline_(airline), plan_(plan), changes_(airline, plan), timelines_(free_timelines(airline, plan)) {}

std::string FaultPlaces::place_text(const Break& where) const {
  const Airport& airport = airline_.airports()[where.airport];
  const std::string text = fmt::format("{} at {}", airport.name, clock_text(where.time->local(airport.utc_offset)));
  return airline_.weekly() ? text + " on " + day_name(airline_.local_day(where.airport, where.time->minutes())) : text;
}

Break FaultPlaces::departure_of(FlightId flight, FleetId fleet) const {
  return {fleet, airline_.flights()[flight].origin, airline_.flights()[flight].departure, flight};
}

FlightId FaultPlaces::likeliest(const std::vector<FlightId>& flights) const {
  const auto changed = std::ranges::find_if(flights, [&](FlightId flight) { return changes_.has(flight); });
  return changed != flights.end() ? *changed : flights.front();
}

FaultPlace FaultPlaces::of_flight(FlightId flight) const {
  const Break where = departure_of(flight, plan_[flight] ? plan_[flight] : changes_.earlier_fleet(flight));
  return {where, "; it leaves " + place_text(where)};
}

FaultPlace FaultPlaces::of_through_stop(FlightId flight) const {
  const FlightId next = airline_.flights()[flight].next;
  const FlightId cause = likeliest({flight, next});
  Break where = departure_of(next, plan_[cause] ? plan_[cause] : plan_[cause == flight ? next : flight]);
  where.flight = cause;
  return {where, "; it goes on from " + place_text(where)};
}

FaultPlace FaultPlaces::of_choice(ChoiceId choice) const {
  std::vector<FlightId> flights = airline_.alternatives(choice);
  std::ranges::stable_partition(flights, [&](FlightId flight) { return bool(plan_[flight]); });
  const Break where = of_flight(likeliest(flights)).where;
  return {where, fmt::format("; {} leaves {}", airline_.flights()[where.flight].name, place_text(where))};
}

FaultPlace FaultPlaces::of_imbalance(FleetId fleet, AirportId airport) const {
  return of_imbalance(*std::ranges::find(timelines_, std::pair(fleet, airport), [](const Timeline& timeline) {
    return std::pair(timeline.fleet, timeline.airport);
  }));
}

FaultPlace FaultPlaces::of_imbalance(const Timeline& timeline) const {
  const auto [event, gone] = loose_ends(airline_, plan_, changes_, timeline).front();
  const Flight& flight = airline_.flights()[event.flight];
  const PeriodTime time = event.leaves() ? flight.departure : PeriodTime(flight.lands(), airline_.period());
  const Break where{timeline.fleet, timeline.airport, time, event.flight};
  const char* what = event.leaves() == gone ? "left over" : "missing";
  const char* why =
      event.leaves() ? (gone ? "no longer takes it" : "leaves") : (gone ? "no longer brings it" : "lands");
  return {where, fmt::format("; an aircraft is {} at {}, when {} {}", what, place_text(where), flight.name, why)};
}

FaultPlace FaultPlaces::of_shortage(FleetId fleet) const {
  for (const Timeline& timeline : timelines_) {
    if (timeline.fleet == fleet && timeline.surplus() < 0) return of_imbalance(timeline);
  }
  const Minutes period = airline_.period();
  IdVector<AirportId, Minutes> waited(std::max(airline_.airports().size(), changes_.earlier_case().airports().size()));
  for (const Timeline& timeline : free_timelines(changes_.earlier_case(), changes_.earlier_plan())) {
    if (timeline.fleet == fleet) waited[timeline.airport] = ground_use(timeline, period).waiting;
  }
  // An aircraft that a change adds spends most of its time waiting, at the airport where it is briefly needed.
  std::optional<std::tuple<bool, Minutes, AirportId>> best;
  std::vector<EmptySpell> spells;
  for (const Timeline& timeline : timelines_) {
    if (timeline.fleet != fleet || timeline.events.empty()) continue;
    GroundUse use = ground_use(timeline, period);
    const std::tuple rank{use.waiting - waited[timeline.airport] < period / 2, use.empty, timeline.airport};
    if (best && *best < rank) continue;
    best = rank;
    spells = std::move(use.spells);
  }
  if (spells.empty()) return of_flight(FlightId{static_cast<int>(std::ranges::find(plan_, fleet) - plan_.begin())});
  const EmptySpell spell = std::ranges::max(spells, {}, [&](const EmptySpell& each) {
    return std::pair(changes_.has(each.leaving.flight) || changes_.has(each.ready.flight), each.length);
  });
  const Break where = departure_of(spell.leaving.flight, fleet);
  return {where, fmt::format("; it runs short at {}, when {} leaves, and the aircraft off {} is ready {} later",
                             place_text(where), airline_.flights()[where.flight].name,
                             airline_.flights()[spell.ready.flight].name, duration_text(spell.length))};
}

FaultPlace FaultPlaces::of_missed_check(FleetId fleet, const std::vector<FlightId>& late) const {
  if (late.empty()) return of_shortage(fleet);
  const Break where = departure_of(likeliest(late), fleet);
  return {where, fmt::format("; a check is missed on the line of {}, which leaves {}",
                             airline_.flights()[where.flight].name, place_text(where))};
}

FlightId FaultPlaces::changer_of(const Rule& rule, bool below) const {
  const auto counts = [&](const Case& in, FlightId id, FleetId fleet) -> double {
    if (id.index() >= std::ssize(in.flights()) || !passes_filter(rule.flights, id)) return 0;
    if (!passes_place_and_time(in, rule, in.flights()[id])) return 0;
    if (is_linear(rule)) return amount_counted(in, rule, in.flights()[id], fleet);
    return fleet && passes_filter(rule.fleets, fleet) ? 1 : 0;
  };
  for (const FlightId id : changes_.flights()) {
    const double now = counts(airline_, id, plan_[id]);
    const double earlier = counts(changes_.earlier_case(), id, changes_.earlier_fleet(id));
    // No one flight raises or lowers another kind of count, but any that it sees may have changed it.
    if (is_linear(rule) ? (below ? now < earlier : now > earlier) : now + earlier > 0) return id;
  }
  return {};
}

FaultPlace FaultPlaces::of_rule(const Rule& rule, bool below) const {
  if (const FlightId id = rule.count == RuleCount::on_ground ? FlightId{} : changer_of(rule, below)) {
    const Flight& flight = airline_.flights()[id];
    Break where = of_flight(id).where;
    if (rule.fleets.size() == 1) where.fleet = rule.fleets.front();
    const bool lands = rule.count == RuleCount::arrivals;
    if (lands) where = {where.fleet, flight.destination, PeriodTime(flight.lands(), airline_.period()), id};
    return {where, fmt::format("; it is changed by {}, which {} {}", flight.name, lands ? "lands at" : "leaves",
                               place_text(where))};
  }
  Break where{only_one(rule.fleets), only_one(rule.airports), {}, only_one(rule.flights)};
  if (!where.airport) where.airport = only_one(rule.count == RuleCount::arrivals ? rule.destinations : rule.origins);
  if (!where.airport) return {where, ""};
  const Days days = days_of(airline_, rule);
  if (!rule.window || days.size() != 1) return {where, "; it is counted at " + airline_.airports()[where.airport].name};
  where.time = stay_start(airline_, rule, where.airport, *days.begin());
  return {where, "; its window opens at " + place_text(where)};
}

}  // namespace skyloom::core::network
