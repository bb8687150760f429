#include "search/fixtures.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "evaluation/evaluate.hpp"

namespace skyloom::core::search::testing {

Plan plan_from(std::string_view text) {
  Plan plan;
  for (const char fleet : text) plan.push_back(fleet == '-' ? FleetId{} : FleetId{fleet - '0'});
  return plan;
}

std::string text_of(const Plan& plan) {
  std::string text;
  for (const FleetId fleet : plan) text += fleet ? static_cast<char>('0' + fleet.index()) : '-';
  return text;
}

CaseData two_round_trips(Minutes leaves, Minutes period) {
  AirlineBuilder builder;
  builder.data.period = period;
  builder.fleet("small", 1, 50, 30, 1000);
  builder.fleet("large", 1, 100, 30, 2000);
  for (const auto& [spoke, travellers] : {std::pair{"A", 90}, std::pair{"B", 40}}) {
    builder.itinerary({builder.flight("H", spoke, leaves, 60)}, 100, travellers);
    builder.itinerary({builder.flight(spoke, "H", leaves + at(2), 60)}, 100, travellers);
  }
  return builder.data;
}

CaseData tiny_week(std::uint64_t seed) {
  CaseData data = tiny_airline(seed);
  data.period = kWeek;
  SearchRng rng(seed);
  int day = 0;
  for (const FlightId id : data.flights.ids()) {
    // Round trips leave within three days and last up to three, so they compete for aircraft.
    day = (id.index() % 2 == 0 ? 5 : day) + rng.below(3);
    data.flights[id].departure = PeriodTime(data.flights[id].departure.minutes() + day * kDay, kWeek);
  }
  return data;
}

CaseData tiny_day_or_week(std::uint64_t seed, const TinyRuleOptions& options) {
  return with_tiny_rules(seed % 2 == 0 ? tiny_airline(seed) : tiny_week(seed), seed, options);
}

std::vector<Plan> flyable_plans(const Case& airline) {
  std::vector<Plan> plans;
  for_each_balanced_plan(airline, [&](const Plan& plan) {
    if (network::check_flyability(airline, plan).flyable()) plans.push_back(plan);
  });
  return plans;
}

bool balances(const Case& airline, const Plan& plan) {
  std::map<std::pair<FleetId, AirportId>, int> surplus;
  for (const FlightId id : plan.ids()) {
    if (!plan[id]) continue;
    --surplus[{plan[id], airline.flights()[id].origin}];
    ++surplus[{plan[id], airline.flights()[id].destination}];
  }
  return std::ranges::all_of(surplus, [](const auto& station) { return station.second == 0; });
}

double Instance::objective(const Plan& plan) const { return evaluation::evaluate(airline, model, plan).objective(); }

double Instance::cost(const Plan& plan) const {
  const Evaluation scored = evaluation::evaluate(airline, model, plan);
  return strings.in_fares(scored.cost() + scored.penalties);
}

Move Instance::move_between(const Plan& from, const Plan& to) const {
  const Assignment before = strings.assignment_in(from);
  const Assignment wanted = strings.assignment_in(to);
  Move move;
  for (const StringId string : before.ids()) {
    if (before[string] != wanted[string]) move.push_back({string, before[string], wanted[string]});
  }
  return move;
}

Plan Instance::after(const Plan& plan, const Move& move) const {
  Assignment assignment = strings.assignment_in(plan);
  for (const Change& change : move) {
    EXPECT_EQ(assignment[change.string], change.from);
    assignment[change.string] = change.to;
  }
  return strings.plan_of(assignment);
}

StartingPoint::StartingPoint(const Instance& instance, const Plan& plan)
    : schedule(instance.strings, instance.strings.assignment_in(plan)),
      values(instance.problem),
      dual_costs(instance.strings, AircraftLp(instance.problem)) {
  Estimator estimator(instance.problem, 0.01F);
  for (const FlightId id : plan.ids()) {
    if (plan[id])
      estimator.fly(instance.airline.pools_of(id).front(),
                    static_cast<float>(instance.airline.fleets()[plan[id]].seats), 0);
  }
  estimator.settle(-std::numeric_limits<double>::infinity(), 1e-4);
  for (const StringId string : schedule.assignment().ids()) values.refresh(string, estimator.dual());
}

}  // namespace skyloom::core::search::testing
