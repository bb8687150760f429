#include "proposal/rule_room.hpp"

#include <algorithm>
#include <limits>

#include "network/rules/rule_sums.hpp"

namespace skyloom::core::proposal {
namespace {

constexpr Minutes kLeastClearance = 31;

/// A rule that lists its flights never counts a new one.
bool caps_new_flights(const Rule& rule) { return rule.max && rule.flights.empty(); }

std::array<Flight, 2> untimed_legs(const Case& airline, const Route& route) {
  return legs_of(airline.data(), {.route = &route}, 1);
}

}  // namespace

std::set<std::string> drop_compulsory_routes(const Case& airline, std::vector<Route>& routes) {
  std::set<std::string> names;
  for (const Rule& rule : airline.data().rules) {
    if (rule.min.value_or(0) <= 0 || !rule.flights.empty() || !rule.each.by_place()) continue;
    const std::set<RulePlace> places = places_of(airline.data(), rule);
    const auto is_new = [&](const Flight& flight) {
      const std::optional<RulePlace> place = place_of(rule, flight);
      return place && !places.contains(*place);
    };
    const auto compels = [&](const Route& route) { return std::ranges::any_of(untimed_legs(airline, route), is_new); };
    if (std::erase_if(routes, compels) > 0) names.emplace(undated_name(rule));
  }
  return names;
}

RuleRoom::RuleRoom(const Case& airline, const Evaluation& plan) : airline_(airline) {
  std::vector<const Rule*> sums;
  for (const Rule& rule : airline.data().rules) {
    if (caps_new_flights(rule) && network::is_linear(rule)) sums.push_back(&rule);
  }
  for (const FlightId id : airline.flights().ids()) {
    const double earned = std::max(0.0, plan.flights[id].revenue - plan.flights[id].cost);
    for (const auto& [instance, amount] : amounts(sums, {&airline.flights()[id], 1}, plan.plan[id])) {
      Use& use = uses_[instance];
      use.count += amount;
      const bool is_change = std::get<const Rule*>(instance)->count == RuleCount::changes;
      if (airline.must_fly(id) && !is_change) {
        use.fixed += amount;
      } else {
        use.cheapest = std::min(earned / amount, use.cheapest.value_or(earned / amount));
      }
    }
  }
}

RuleRoom::OnRoute RuleRoom::on(const Route& route) const {
  const std::array<Flight, 2> legs = untimed_legs(airline_, route);
  OnRoute found;
  for (const Rule& rule : airline_.data().rules) {
    if (!caps_new_flights(rule) || (!place_of(rule, legs[0]) && !place_of(rule, legs[1]))) continue;
    if (network::is_linear(rule)) found.sums.push_back(&rule);
    if (rule.count == RuleCount::close_departures) found.spacing.push_back(&rule);
    if (rule.count == RuleCount::imbalance && rule.day != 0) found.same_day = true;
    if (rule.count == RuleCount::on_ground && *rule.max < 1 && !rule.penalty && place_of(rule, legs[0])) {
      found.stays.push_back(&rule);
    }
  }
  return found;
}

std::map<RuleRoom::Instance, double> RuleRoom::amounts(std::span<const Rule* const> rules,
                                                       std::span<const Flight> flights, FleetId fleet) const {
  std::map<Instance, double> found;
  for (const Rule* rule : rules) {
    for (const Flight& flight : flights) {
      if (!network::passes_place_and_time(airline_, *rule, flight)) continue;
      const double amount = network::amount_counted(airline_, *rule, flight, fleet);
      const std::optional<RulePlace> place = place_of(*rule, flight);
      if (amount > 0 && place) found[{rule, *place, rule->each.fleet ? fleet : FleetId{}}] += amount;
    }
  }
  return found;
}

double RuleRoom::charge(const OnRoute& rules, std::span<const Flight> flights, FleetId fleet) const {
  constexpr double kNoRoom = std::numeric_limits<double>::infinity();
  constexpr double kRounding = 1e-7;
  double total = 0;
  for (const auto& [instance, amount] : amounts(rules.sums, flights, fleet)) {
    const Rule& rule = *std::get<const Rule*>(instance);
    const auto found = uses_.find(instance);
    const Use use = found != uses_.end() ? found->second : Use{};
    const double excess = std::min(amount, use.count + amount - *rule.max);
    if (excess <= kRounding) continue;
    const bool others_can_yield = use.fixed + amount <= *rule.max + kRounding;
    total += excess * std::min(rule.penalty.value_or(kNoRoom), others_can_yield ? use.cheapest.value_or(0) : kNoRoom);
  }
  return total;
}

void RuleRoom::take(const OnRoute& rules, std::span<const Flight> flights, FleetId fleet) {
  for (const auto& [instance, amount] : amounts(rules.sums, flights, fleet)) {
    uses_[instance].count += amount;
    uses_[instance].fixed += amount;
  }
}

Minutes RuleRoom::clearance(const OnRoute& rules, const Flight& flight) const {
  Minutes least = kLeastClearance;
  for (const Rule* rule : rules.spacing) {
    if (network::passes_place_and_time(airline_, *rule, flight)) least = std::max(least, rule->minutes);
  }
  return least;
}

bool RuleRoom::allows_stay(const OnRoute& rules, const Trip& trip) const {
  const Minutes lands = trip.leaves + trip.route->block_out;
  const TimeOfDay arrival(lands + airline_.airports()[trip.route->destination].utc_offset);
  return std::ranges::none_of(rules.stays, [&](const Rule* rule) {
    const Window window = rule->window.value_or(Window{});
    return passes_filter(rule->fleets, trip.fleet) &&
           window.from.since(arrival) + window.length() <= trip.returns - lands;
  });
}

}  // namespace skyloom::core::proposal
