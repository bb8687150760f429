#include "search/neighbourhoods/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::search {

Schedule::Schedule(const FlightStrings& strings, const Assignment& assignment)
    : strings_(strings),
      airports_(count_of(strings.airline().airports())),
      assignment_(assignment),
      plan_(strings.plan_of(assignment)),
      stations_(static_cast<std::size_t>(strings.fleets() + 1) * airports_),
      used_(strings.fleets()),
      surplus_nights_(strings.has_quotas() ? strings.fleets() : 0),
      rules_(strings),
      stays_(strings.airline().rules().size()) {
  for (const FleetId fleet : strings.fleet_ids()) {
    for (const AirportId airport : strings.airline().airports().ids())
      stations_[station(fleet, airport)] = {fleet, airport};
  }
  for (const SideRow& row : strings.rows()) {
    if (row.is_budget) unseen_cost_ = std::max(unseen_cost_, row.penalty.value_or(0));
  }
  for (const FleetId fleet : used_.ids()) unseen_cost_ = std::max(unseen_cost_, strings.aircraft_cost(fleet));
  cost_ = strings.price_of_nothing();
  if (strings.anchor().binds()) {
    change_price_ = strings.in_fares(strings.anchor().price());
    changed_days_.resize(strings.airline().series().size());
  }
  watch_ground_rules();
  for (const StringId string : assignment.ids()) book(string, assignment[string], 1);
  recount();
}

double Schedule::missing_nights(FleetId fleet) const {
  const CheckQuota* quota = strings_.quota(fleet);
  return quota == nullptr ? 0 : quota->missing(surplus_nights_[fleet], spare(fleet));
}

double Schedule::quota_penalties() const {
  double sum = 0;
  for (const FleetId fleet : surplus_nights_.ids()) {
    if (const CheckQuota* quota = strings_.quota(fleet)) sum += quota->penalty * missing_nights(fleet);
  }
  return sum;
}

void Schedule::watch_ground_rules() {
  const Case& airline = strings_.airline();
  for (const RuleId id : airline.rules().ids()) {
    const Rule& rule = airline.rules()[id];
    if (rule.count != RuleCount::on_ground) continue;
    book_stay_breach(rule, 0, rule.breach(0));
    flights_at_.resize(airports_);
    for (const AirportId airport : airline.airports().ids()) {
      for (const FleetId fleet : airline.fleets().ids()) {
        if (!passes_filter(rule.airports, airport) || !passes_filter(rule.fleets, fleet)) continue;
        stations_[station(fleet, airport)].stays.emplace_back(id, 0);
      }
    }
  }
  if (flights_at_.empty()) return;
  for (const FlightId id : airline.flights().ids()) {
    const Flight& flight = airline.flights()[id];
    flights_at_[flight.origin].push_back(id);
    if (flight.destination != flight.origin) flights_at_[flight.destination].push_back(id);
  }
}

StringId Schedule::string_near_breach(SearchRng& rng) const {
  if (flights_at_.empty()) return {};
  const Rule* drawn = nullptr;
  int broken = 0;
  for (const RuleId id : stays_.ids()) {
    const Rule& rule = strings_.airline().rules()[id];
    if (rule.count == RuleCount::on_ground && rule.breach(stays_[id]) > 0 && rng.below(++broken) == 0) drawn = &rule;
  }
  if (drawn == nullptr || drawn->airports.empty()) return {};
  const std::vector<FlightId>& flights = flights_at_[drawn->airports[rng.below(count_of(drawn->airports))]];
  return flights.empty() ? StringId{} : strings_.string_of(flights[rng.below(count_of(flights))]);
}

bool Schedule::admits(std::span<const Change> move) const {
  return std::ranges::all_of(move, [&](const Change& change) { return assignment_[change.string] == change.from; });
}

bool Schedule::rows_allow(std::span<const Change> move) {
  const auto book_all = [&](int sign) {
    for (const Change& change : move) {
      rules_.book(change.string, change.from, -sign);
      rules_.book(change.string, change.to, sign);
    }
  };
  book_all(1);
  const bool allowed = rules_.broken_rules() == 0;
  book_all(-1);
  ticks += 100.0 * count_of(move);
  return allowed;
}

void Schedule::apply(std::span<const Change> move) {
  for (const Change& change : move) move_string(change.string, change.to);
  recount();
}

void Schedule::revert(std::span<const Change> move) {
  for (const Change& change : move) move_string(change.string, change.from);
  recount();
}

void Schedule::move_string(StringId string, FleetId fleet) {
  book(string, assignment_[string], -1);
  assignment_[string] = fleet;
  book(string, fleet, 1);
  for (const FlightId flight : strings_[string].flights) plan_[flight] = fleet;
  ticks += 150;
}

void Schedule::book(StringId string, FleetId fleet, int sign) {
  const TimelineArc arc(strings_, string, fleet);
  edit_station(station(fleet, arc.origin), arc.departure, sign);
  if (strings_.allows(string, fleet)) {
    cost_ += sign * strings_.cost(string, fleet);
  } else {
    faults_ += sign;
  }
  if (!changed_days_.empty()) book_changes(string, fleet, sign);
  if (fleet == strings_.unflown()) return;

  edit_station(station(fleet, arc.destination), arc.ready, sign);
  add_aircraft(fleet, sign * arc.periods);
  rules_.book(string, fleet, sign);
  if (strings_.quota(fleet) != nullptr) surplus_nights_[fleet] += sign * strings_.surplus_nights(string, fleet);
  // A through flight's stop may count as a stay.
  for (const FlightId flight : strings_[string].flights) {
    const int index = station(fleet, strings_.airline().flights()[flight].destination);
    if (!std::exchange(stations_[index].stale, true)) stale_.push_back(index);
  }
}

/// Puts the whole price in the place of the linear one.
void Schedule::book_changes(StringId string, FleetId fleet, int sign) {
  const Case& airline = strings_.airline();
  for (const FlightId flight : strings_[string].flights) {
    if (!strings_.anchor().is_change(airline, flight, fleet)) continue;
    cost_ -= sign * strings_.linear_price(flight);
    int& days = changed_days_[airline.series_of(flight)];
    changes_ -= static_cast<int>(days > 0);
    days += sign;
    changes_ += static_cast<int>(days > 0);
  }
}

bool Schedule::agrees_with_recount() const {
  const Schedule fresh(strings_, assignment_);
  const auto same = [](double kept, double counted) {
    return std::abs(kept - counted) <= 1e-6 * (1 + std::abs(counted));
  };
  return faults_ == fresh.faults_ && used_ == fresh.used_ && changes_ == fresh.changes_ &&
         std::ranges::equal(surplus_nights_, fresh.surplus_nights_, same) && same(breach(), fresh.breach()) &&
         same(cost_ + rules_.penalties(), fresh.cost_ + fresh.rules_.penalties());
}

void Schedule::edit_station(int index, const TimelineEvent& event, int sign) {
  Station& edited = stations_[index];

  if (sign > 0) {
    edited.timeline.insert(event);
  } else {
    edited.timeline.erase(event);
  }
  if (edited.fleet && !std::exchange(edited.stale, true)) stale_.push_back(index);
}

void Schedule::add_aircraft(FleetId fleet, int count) {
  faults_ -= static_cast<int>(spare(fleet) < 0);
  used_[fleet] += count;
  faults_ += static_cast<int>(spare(fleet) < 0);
  cost_ += count * strings_.aircraft_cost(fleet);
}

void Schedule::add_stays(RuleId rule, int count) {
  const Rule& bounds = strings_.airline().rules()[rule];
  const double before = bounds.breach(stays_[rule]);
  book_stay_breach(bounds, before, bounds.breach(stays_[rule] += count));
}

void Schedule::book_stay_breach(const Rule& rule, double before, double after) {
  const double penalty = strings_.in_fares(rule.penalty.value_or(0)) * (after - before);
  cost_ += penalty;
  unseen_cost_ += penalty;
  if (!rule.penalty) rules_.book_hard_breach(before, after);
}

void Schedule::recount() {
  for (const int index : stale_) {
    Station& counted = stations_[index];
    Timeline& timeline = counted.timeline;
    const int stood = timeline.standing();
    faults_ += static_cast<int>(timeline.balanced());
    timeline.recount();
    faults_ -= static_cast<int>(timeline.balanced());
    add_aircraft(counted.fleet, timeline.standing() - stood);
    if (const CheckQuota* quota = strings_.quota(counted.fleet)) {
      surplus_nights_[counted.fleet] += (timeline.standing() - stood) * quota->standing[counted.airport];
    }
    counted.stale = false;
    recount_stays(index);
    ticks += 10 + 1.5 * count_of(timeline.events());
  }
  stale_.clear();
}

void Schedule::recount_stays(int index) {
  const Case& airline = strings_.airline();
  const AirportId airport = stations_[index].airport;
  for (auto& [rule, count] : stations_[index].stays) {
    const int staying = network::aircraft_staying(airline, airline.rules()[rule], airport, stations_[index].fleet,
                                                  plan_, flights_at_[airport]);
    add_stays(rule, staying - std::exchange(count, staying));
    ticks += 200 + 5 * count_of(flights_at_[airport]);
  }
}

}  // namespace skyloom::core::search
