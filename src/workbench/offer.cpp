#include "workbench/offer.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "network/changes/change_groups.hpp"
#include "scenario/edit_reader.hpp"
#include "workbench/board.hpp"

namespace skyloom::workbench {
namespace {

using core::FleetId;
using core::FlightId;

// The solved case begins with the scenario's flights. Retimed copies and proposals follow them.
const core::Case& solved_case(const Result& result) { return core_of(Access::state(result).airline); }
const core::Plan& solved_plan(const Result& result) { return Access::state(result).result.plan->plan; }

bool is_among(FlightId id, const core::Case& airline) { return id.index() < std::ssize(airline.flights()); }

std::string name_or_none(const core::Case& airline, FleetId fleet) { return fleet ? airline.fleets()[fleet].name : ""; }

std::vector<std::vector<FlightId>> groups_from(core::Plan start, const Result& result, const core::Deadline& deadline) {
  const core::Plan& plan = solved_plan(result);
  start.resize(plan.size());
  core::CaseData data = solved_case(result).data();
  std::vector<FlightId> changed;
  for (const FlightId id : plan.ids()) {
    data.flights[id].today = start[id];
    if (start[id] != plan[id]) changed.push_back(id);
  }
  if (changed.empty()) return {};
  data.baseline.reset();
  std::erase_if(data.rules, [](const core::Rule& rule) { return rule.count == core::RuleCount::changes; });
  auto groups = core::network::split_changes(core::Case(std::move(data)), plan, deadline);
  if (groups.empty()) groups.push_back(changed);
  return groups;
}

/// One edit for each value, as in `plan = { flight = [...], fleet = VALUE }`.
template <class Value>
void add_edits(const char* kind, const char* action, const std::map<Value, std::vector<std::string>>& flights,
               std::vector<std::string>& edits) {
  for (const auto& [value, names] : flights) {
    Json edit;
    edit[kind]["flight"] = names;
    edit[kind][action] = value;
    edits.push_back(edit.dump());
  }
}

std::string round_trip_edit(const core::Case& solved, const std::vector<FlightId>& legs, FleetId fleet) {
  const core::Flight& out = solved.flights()[legs.front()];
  const auto is_out = [&](FlightId id) { return solved.flights()[id].origin == out.origin; };
  Json trip = {{"origin", solved.airports()[out.origin].name},
               {"destination", solved.airports()[out.destination].name},
               {"departure", core::clock_text(solved.local_departure(legs.front()))},
               {"return_departure", core::clock_text(solved.local_departure(*std::ranges::find_if_not(legs, is_out)))},
               {"fleet", solved.fleets()[fleet].name}};
  std::set<char> days;
  for (const FlightId id : legs) {
    if (is_out(id)) days.insert(static_cast<char>('0' + solved.flights()[id].day));
  }
  if (solved.weekly()) trip["days"] = std::string(days.begin(), days.end());
  return Json{{"round_trip", trip}}.dump();
}

}  // namespace

Offer::Offer(Scenario start, Result result, const core::Deadline& deadline)
    : start_(std::move(start)),
      result_(std::move(result)),
      groups_(groups_from(standing_of(start_).evaluation.plan, result_, deadline.within(deadline.remaining() / 2))) {
  for (std::size_t n = 0; n < groups_.size(); ++n) {
    const Changes changes = changes_of(groups_[n]);
    Json gain;
    if (n == 0 || !deadline.passed()) gain = Scenario(start_).apply_all(edits_for(start_, changes)).change;
    listed_.push_back({{"id", n}, {"gain", gain}, {"changes", change_rows(changes)}});
  }
  const auto worth = [](const Json& group) {
    return group["gain"].is_null() ? std::numeric_limits<double>::lowest() : group["gain"].get<double>();
  };
  std::ranges::stable_sort(listed_.get_ref<Json::array_t&>(), std::greater(), worth);
}

Offer::Changes Offer::changes_of(const Flights& flights) const {
  const core::Case& own = *standing_of(start_).built.airline;
  const core::Case& solved = solved_case(result_);
  const core::Plan& plan = solved_plan(result_);
  Changes changes;
  for (const FlightId id : flights) {
    const core::Flight& flight = solved.flights()[id];
    const FlightId original = !is_among(id, own) && flight.choice ? solved.alternatives(flight.choice).front() : id;
    if (original == id) {
      changes.try_emplace(id, Change{plan[id]});
    } else if (plan[id]) {
      const int half = own.period() / 2;
      const int shift = flight.departure.since(solved.flights()[original].departure.minutes() - half, own.period());
      changes[original] = {plan[id], shift - half};
    }
  }
  return changes;
}

std::vector<std::string> Offer::trip_edits(const Scenario& onto, const Changes& changes) const {
  const core::Case& own = *standing_of(start_).built.airline;
  const core::Case& solved = solved_case(result_);
  std::map<std::string, FleetId> trips;
  for (const auto& [id, change] : changes) {
    if (!is_among(id, own) && change.fleet) trips.try_emplace(solved.flights()[id].proposal, change.fleet);
  }
  std::vector<std::string> edits;
  core::scenario::Draft draft = standing_of(onto).draft;
  std::map<std::string, std::vector<std::string>> by_fleet;
  std::map<int, std::vector<std::string>> by_shift;
  for (const auto& [name, fleet] : trips) {
    Flights legs;
    for (const FlightId id : solved.flights().ids()) {
      const core::Flight& leg = solved.flights()[id];
      const bool is_copy = leg.choice && solved.alternatives(leg.choice).front() != id;
      if (leg.proposal == name && !is_copy) legs.push_back(id);
    }
    edits.push_back(round_trip_edit(solved, legs, fleet));
    // Only the edit can tell what its flights are called.
    const std::size_t first = draft.plan().size();
    draft.apply(core::scenario::read_step(edits.back()));
    const auto flights = draft.flights();
    for (const core::Flight& added : std::span(flights).subspan(first)) {
      const auto leg = std::ranges::find_if(legs, [&](FlightId id) {
        return solved.flights()[id].origin == added.origin && solved.flights()[id].departure == added.departure;
      });
      const Change wanted = leg != legs.end() && changes.contains(*leg) ? changes.at(*leg) : Change{};
      if (wanted.fleet != fleet) by_fleet[name_or_none(solved, wanted.fleet)].push_back(added.name);
      if (wanted.shift != 0) by_shift[wanted.shift].push_back(added.name);
    }
  }
  add_edits("plan", "fleet", by_fleet, edits);
  add_edits("flights", "shift", by_shift, edits);
  return edits;
}

std::vector<std::string> Offer::edits_for(const Scenario& onto, const Changes& changes) const {
  const core::scenario::Standing& standing = standing_of(start_);
  const core::Case& own = *standing.built.airline;
  std::map<std::string, std::vector<std::string>> by_fleet;
  std::map<int, std::vector<std::string>> by_shift;
  for (const auto& [id, change] : changes) {
    if (!is_among(id, own)) continue;
    const std::string& name = own.flights()[id].name;
    if (change.fleet != standing.evaluation.plan[id]) by_fleet[name_or_none(own, change.fleet)].push_back(name);
    if (change.shift != 0) by_shift[change.shift].push_back(name);
  }
  // A move past midnight renames a flight of a week, so the moves come last.
  std::vector<std::string> edits = trip_edits(onto, changes);
  add_edits("plan", "fleet", by_fleet, edits);
  add_edits("flights", "shift", by_shift, edits);
  return edits;
}

std::vector<std::string> Offer::edits(const Scenario& onto, const std::vector<std::size_t>& groups) const {
  Flights flights;
  for (const std::size_t group : groups) {
    if (group >= groups_.size()) throw Refusal(kBadRequest, "The plan has no such group of changes.");
    flights.insert(flights.end(), groups_[group].begin(), groups_[group].end());
  }
  return edits_for(onto, changes_of(flights));
}

Json Offer::change_rows(const Changes& changes) const {
  const core::Plan& before = standing_of(start_).evaluation.plan;
  const core::Case& solved = solved_case(result_);
  Json rows = Json::array();
  for (const auto& [id, change] : changes) {
    const core::Flight& flight = solved.flights()[id];
    rows.push_back({{"flight", std::string(core::undated_name(flight))},
                    {"day", flight.day},
                    {"origin", solved.airports()[flight.origin].name},
                    {"destination", solved.airports()[flight.destination].name},
                    {"departure", solved.local_departure(id).minutes()},
                    {"from", name_or_none(solved, id.index() < std::ssize(before) ? before[id] : FleetId{})},
                    {"to", name_or_none(solved, change.fleet)},
                    {"shift", change.shift}});
  }
  return rows;
}

}  // namespace skyloom::workbench
