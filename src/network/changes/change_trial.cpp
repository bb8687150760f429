#include "network/changes/change_trial.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "network/rules/ground_stay.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

/// The changed flights, in the sets that through flights and choices tie together.
std::vector<std::vector<FlightId>> tied_changes(const Case& airline, const Plan& today, const Plan& plan) {
  IdVector<FlightId, std::vector<FlightId>> ties(plan.size());
  IdVector<FlightId, char> unplaced(plan.size());
  for (const FlightId id : plan.ids()) {
    const Flight& flight = airline.flights()[id];
    unplaced[id] = plan[id] != today[id];
    if (flight.choice)
      ties[id].insert(ties[id].end(), airline.alternatives(flight.choice).begin(),
                      airline.alternatives(flight.choice).end());
    if (!flight.next) continue;
    ties[id].push_back(flight.next);
    ties[flight.next].push_back(id);
  }
  std::vector<std::vector<FlightId>> sets;
  for (const FlightId first : plan.ids()) {
    if (!std::exchange(unplaced[first], false)) continue;
    std::vector<FlightId>& set = sets.emplace_back(1, first);
    for (std::size_t n = 0; n < set.size(); ++n) {
      for (const FlightId other : ties[set[n]]) {
        if (std::exchange(unplaced[other], false)) set.push_back(other);
      }
    }
  }
  return sets;
}

}  // namespace

ChangeTrial::ChangeTrial(const Case& airline, const Plan& plan)
    : airline_(airline),
      today_(*airline.today()),
      plan_(plan),
      current_(today_),
      effects_(plan.size()),
      groups_of_(plan.size()) {
  const auto in_either = [&](FlightId flight, FleetId fleet) {
    return today_[flight] == fleet || plan[flight] == fleet;
  };
  for (Timeline& timeline : timelines_of(airline, in_either)) {
    stale_.push_back(static_cast<int>(timelines_.size()));
    timelines_.push_back({.of_either = std::move(timeline)});
  }
  collect_changes();
  add_aircraft_limits();
  for (const Rule& rule : airline.rules()) {
    if (!rule.penalty) add_rule_limit(rule);
  }
}

void ChangeTrial::collect_changes() {
  IdVector<FlightId, std::vector<TiedChange::Shift>> shifts(plan_.size());
  for (int n = 0; n < std::ssize(timelines_); ++n) {
    const Timeline& timeline = timelines_[n].of_either;
    for (const GroundEvent& event : timeline.events) {
      shifts[event.flight].push_back({n, plan_[event.flight] == timeline.fleet ? event.step : -event.step});
    }
  }
  for (std::vector<FlightId>& flights : tied_changes(airline_, today_, plan_)) {
    std::map<int, int> surpluses;
    for (const FlightId flight : flights) {
      for (const TiedChange::Shift& shift : shifts[flight]) surpluses[shift.timeline] += shift.surplus;
    }
    changes_.push_back({.flights = std::move(flights)});
    touched_.emplace_back();
    for (const auto& [timeline, surplus] : surpluses) {
      touched_.back().push_back(timeline);
      if (surplus != 0) changes_.back().shifts.push_back({timeline, surplus});
    }
  }
}

void ChangeTrial::add_aircraft_limits() {
  for (const Fleet& fleet : airline_.fleets()) limits_.push_back({.bounds = {.max = fleet.aircraft}});
  for (const FlightId flight : plan_.ids()) {
    if (const FleetId fleet = today_[flight]) {
      const double crossings = count_crossings(airline_, flight, fleet);
      limits_[fleet.index()].value += crossings;
      effects_[flight].push_back({fleet.index(), -crossings});
    }
    if (const FleetId fleet = plan_[flight]) {
      effects_[flight].push_back({fleet.index(), 1.0 * count_crossings(airline_, flight, fleet)});
    }
  }
}

void ChangeTrial::add_rule_limit(const Rule& rule) {
  const int index = static_cast<int>(limits_.size());
  Limit& limit = limits_.emplace_back(Limit{.bounds = rule});
  if (rule.count == RuleCount::on_ground) {
    for (TimelineState& state : timelines_) {
      if (watches(rule, state.of_either)) state.watchers.push_back(index);
    }
    return;
  }
  if (is_grouped(rule)) {
    GroupedCount count = grouped_count(airline_, rule);
    for (CountGroup& group : count.groups) {
      for (const std::vector<AssignmentTerm>& part : group.parts) {
        for (const AssignmentTerm& term : part) groups_of_[term.flight].insert(groups_.size());
      }
      recount(groups_.emplace_back(WatchedGroup{index, count.form, std::move(group)}));
    }
    return;
  }
  const LinearCount count = linear_count(airline_, rule);
  limit.value = count.of(today_);
  for (const auto& [flight, fleet, weight] : count.terms) {
    limit.unit = std::max(limit.unit, std::abs(weight));
    if (today_[flight] == fleet) effects_[flight].push_back({index, -weight});
    if (plan_[flight] == fleet) effects_[flight].push_back({index, weight});
  }
}

void ChangeTrial::toggle(std::span<const int> changes) {
  for (const int change : changes) {
    for (const FlightId flight : changes_[change].flights) {
      const bool making = current_[flight] == today_[flight];
      current_[flight] = making ? plan_[flight] : today_[flight];
      for (const Tally& effect : effects_[flight])
        limits_[effect.limit].value += making ? effect.amount : -effect.amount;
      for (const std::size_t group : groups_of_[flight]) recount(groups_[group]);
    }
    for (const int timeline : touched_[change]) {
      if (!std::exchange(timelines_[timeline].stale, true)) stale_.push_back(timeline);
    }
  }
}

void ChangeTrial::recount(WatchedGroup& watched) {
  const double amount = watched.group.of(watched.form, current_);
  limits_[watched.limit].value += amount - std::exchange(watched.amount, amount);
}

void ChangeTrial::recount(TimelineState& state) {
  for (const Tally& tally : state.tallies) limits_[tally.limit].value -= tally.amount;
  imbalance_ -= std::abs(state.surplus);

  scratch_.airport = state.of_either.airport;
  scratch_.fleet = state.of_either.fleet;
  scratch_.events.clear();
  for (const GroundEvent& event : state.of_either.events) {
    if (current_[event.flight] == scratch_.fleet) scratch_.events.push_back(event);
  }
  state.surplus = scratch_.surplus();
  state.tallies = {{scratch_.fleet.index(), 1.0 * scratch_.waiting_at_start()}};
  for (const int limit : state.watchers) {
    state.tallies.push_back({limit, 1.0 * aircraft_staying(airline_, limits_[limit].bounds, scratch_)});
  }
  state.stale = false;

  imbalance_ += std::abs(state.surplus);
  for (const Tally& tally : state.tallies) limits_[tally.limit].value += tally.amount;
}

double ChangeTrial::excess() {
  for (const int timeline : stale_) recount(timelines_[timeline]);
  stale_.clear();
  double sum = imbalance_;
  for (const Limit& limit : limits_) sum += limit.bounds.breach(limit.value) / limit.unit;
  return sum;
}

double ChangeTrial::excess_with(std::span<const int> changes) {
  toggle(changes);
  const double result = excess();
  toggle(changes);
  return result;
}

}  // namespace skyloom::core::network
