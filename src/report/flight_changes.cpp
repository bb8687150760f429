#include "report/flight_changes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/result_tables.hpp"

namespace skyloom::core::report {
namespace {

/// One dated flight in today's schedule and in the plan. Either may be none.
struct DatedChange {
  FlightId was;
  FlightId now;
  const char* change = "";
};

std::vector<DatedChange> dated_changes(const Case& airline, const Plan& plan) {
  const IdVector<FlightId, FlightId> originals = retimed_from(airline, plan);
  IdVector<FlightId, FlightId> copies(plan.size());
  for (const FlightId id : plan.ids()) {
    if (originals[id]) copies[originals[id]] = id;
  }
  std::vector<DatedChange> changes;
  for (const FlightId id : plan.ids()) {
    const Decision decision = decision_on(airline, plan, id);
    if (copies[id] || is_moved(airline, plan, id)) {
      changes.push_back({id, copies[id] ? copies[id] : id, "retimed"});
    } else if (decision == Decision::dropped || decision == Decision::refleeted) {
      changes.push_back({id, plan[id] ? id : FlightId{}, name_of(decision)});
    } else if ((decision == Decision::added || decision == Decision::flown) && !originals[id]) {
      changes.push_back({{}, id, name_of(Decision::added)});
    }
  }
  return changes;
}

FlownAs flown_as(const Case& airline, const Plan& plan, FlightId id) {
  if (!id) return {};
  return {airline.fleets()[plan[id]].name, clock_text(airline.local_departure(id)), arrival_text(airline, id)};
}

FlightTraffic traffic_on(const Evaluation& schedule, FlightId id) {
  return id ? schedule.flights[id] : FlightTraffic{};
}

void add_figures(FlightChange& row, const Result& result, const DatedChange& change) {
  const FlightTraffic before = traffic_on(*result.today, change.was);
  const FlightTraffic after = traffic_on(*result.plan, change.now);
  row.seats += after.seats - before.seats;
  row.passengers += after.passengers - before.passengers;
  row.revenue += after.revenue - before.revenue;
  row.cost += after.cost - before.cost;
  if (!result.expected || !result.expected->today) return;
  row.expected_effect = row.expected_effect.value_or(0) + traffic_on(result.expected->plan.mean, change.now).revenue -
                        traffic_on(result.expected->today->mean, change.was).revenue - (after.cost - before.cost);
}

/// A daily case's flights fly on every day.
Days days_flown(const Case& airline, int day) { return airline.weekly() ? Days::only(day) : Days::every(); }

/// An airport, the local day and minute, and whether it is an arrival.
using SlotKey = std::tuple<AirportId, int, TimeOfDay, bool>;

struct SlotUsers {
  std::vector<FlightId> today;
  std::vector<FlightId> plan;
};

void note_slots(std::map<SlotKey, SlotUsers>& slots, const Case& airline, FlightId id,
                std::vector<FlightId> SlotUsers::* users) {
  const Flight& flight = airline.flights()[id];
  const int leaves = airline.local_day(flight.origin, flight.departure.minutes());
  const int lands = airline.local_day(flight.destination, flight.lands());
  (slots[{flight.origin, leaves, airline.local_departure(id), false}].*users).push_back(id);
  (slots[{flight.destination, lands, airline.local_arrival(id), true}].*users).push_back(id);
}

}  // namespace

std::vector<FlightChange> flight_changes(const Case& airline, const Result& result) {
  IdVector<FlightId, std::size_t> groups(airline.flights().size());
  for (std::size_t n = 0; n < result.change_groups.size(); ++n) {
    for (const FlightId id : result.change_groups[n].flights) groups[id] = n + 1;
  }
  std::vector<FlightChange> rows;
  std::map<std::tuple<std::string_view, AirportId, AirportId, FlownAs, FlownAs>, std::size_t> known;
  for (const DatedChange& change : dated_changes(airline, result.plan->plan)) {
    const Flight& flight = change.was ? airline.baseline().flights()[change.was] : airline.flights()[change.now];
    const FlownAs today = flown_as(airline.baseline(), result.today->plan, change.was);
    const FlownAs plan = flown_as(airline, result.plan->plan, change.now);
    const auto [at, fresh] =
        known.try_emplace({undated_name(flight), flight.origin, flight.destination, today, plan}, rows.size());
    if (fresh) {
      rows.push_back({std::string(undated_name(flight)), airline.airports()[flight.origin].name,
                      airline.airports()[flight.destination].name, change.change, today, plan,
                      flight.kind == FlightKind::positioning});
    }
    FlightChange& row = rows[at->second];
    row.days = row.days | days_flown(airline, flight.day);
    add_figures(row, result, change);
    if (const std::size_t group = groups[change.now ? change.now : change.was]; group != 0) row.groups.insert(group);
  }
  return rows;
}

std::vector<SlotChange> slot_changes(const Case& airline, const Result& result) {
  std::map<SlotKey, SlotUsers> slots;
  for (const DatedChange& change : dated_changes(airline, result.plan->plan)) {
    if (change.was == change.now && airline.flights()[change.now].shift == 0) continue;
    if (change.was && airline.flights()[change.was].kind == FlightKind::passenger) {
      note_slots(slots, airline.baseline(), change.was, &SlotUsers::today);
    }
    if (change.now) note_slots(slots, airline, change.now, &SlotUsers::plan);
  }
  std::map<std::array<std::string, 7>, Days> rows;
  for (const auto& [key, users] : slots) {
    const auto& [airport, day, time, arriving] = key;
    const bool wanted = users.plan.size() > users.today.size();
    const std::size_t swapped = std::min(users.plan.size(), users.today.size());
    for (const FlightId id : std::span(wanted ? users.plan : users.today).subspan(swapped)) {
      const Flight& flight = (wanted ? airline : airline.baseline()).flights()[id];
      const FleetId fleet = (wanted ? result.plan : result.today)->plan[id];
      Days& days =
          rows[{airline.airports()[airport].name, clock_text(time), arriving ? "arrival" : "departure",
                wanted ? "request" : "give up", std::string(undated_name(flight)),
                airline.airports()[arriving ? flight.origin : flight.destination].name, airline.fleets()[fleet].name}];
      days = days | days_flown(airline, day);
    }
  }
  std::vector<SlotChange> changes;
  changes.reserve(rows.size());
  for (const auto& [row, days] : rows)
    changes.push_back({row[0], row[1], row[2], row[3], row[4], row[5], row[6], days});
  return changes;
}

std::string change_table(const Case& airline, const Result& result) {
  std::vector<std::string_view> header{"flight",         "days",          "origin",       "destination",
                                       "change",         "today_fleet",   "fleet",        "today_departure",
                                       "departure",      "today_arrival", "arrival",      "effect",
                                       "revenue_change", "cost_change",   "seats_change", "passengers_change",
                                       "change_groups",  "kind"};
  if (result.expected) header.emplace_back("expected_effect");
  io::CsvWriter csv(header);
  for (const FlightChange& row : flight_changes(airline, result)) {
    csv.text(row.flight).verbatim(days_text(row.days)).text(row.origin).text(row.destination).verbatim(row.change);
    csv.text(row.today.fleet).text(row.plan.fleet).verbatim(row.today.departure).verbatim(row.plan.departure);
    csv.verbatim(row.today.arrival).verbatim(row.plan.arrival);
    for (const double figure : {row.effect(), row.revenue, row.cost, row.seats, row.passengers}) {
      csv.number(figure, kTableDecimals);
    }
    csv.verbatim(fmt::format("{}", fmt::join(row.groups, " "))).verbatim(row.positioning ? "positioning" : "passenger");
    if (result.expected) csv.number(row.expected_effect, kTableDecimals);
    csv.end_row();
  }
  return csv.str();
}

std::string slot_table(const Case& airline, const Result& result) {
  io::CsvWriter csv({"airport", "action", "movement", "time", "days", "flight", "other_airport", "fleet"});
  for (const SlotChange& row : slot_changes(airline, result)) {
    csv.text(row.airport).verbatim(row.action).verbatim(row.movement).verbatim(row.time).verbatim(days_text(row.days));
    csv.text(row.flight).text(row.other_airport).text(row.fleet).end_row();
  }
  return csv.str();
}

}  // namespace skyloom::core::report
