#include <gtest/gtest.h>

#include <random>

#include "network/maintenance/routing.hpp"
#include "search/maintenance/routed_search.hpp"
#include "solve/problem.hpp"
#include "support/brute_force.hpp"
#include "support/repeated_day.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

/// Tries every way to connect one fleet's flights, with every way to let its aircraft wait, and flies each out. It
/// shares nothing with the router. The case has one row of maintenance, for all fleets.
class EveryRouting {
 public:
  EveryRouting(const Case& airline, const Plan& plan, FleetId fleet) : airline_(airline), fleet_(fleet) {
    for (const FlightId flight : plan.ids()) {
      if (plan[flight] == fleet) flights_.push_back(flight);
    }
    next_.resize(flights_.size());
    leaves_.resize(flights_.size());
    taken_.resize(flights_.size());
    connect(0, 0);
  }

  /// None if the fleet's own are too few.
  std::optional<int> fewest_aircraft() const { return fewest_; }

 private:
  const Flight& flight(std::size_t n) const { return airline_.flights()[flights_[n]]; }

  void connect(std::size_t n, int aircraft) {
    if (n == flights_.size()) {
      if (checked_in_time()) fewest_ = aircraft;
      return;
    }
    const Minutes period = airline_.period();
    const Minutes ready = airline_.ready(flights_[n], fleet_);
    for (std::size_t m = 0; m < flights_.size(); ++m) {
      if (taken_[m] || flight(m).origin != flight(n).destination) continue;
      if (flight(n).next && flight(n).next != flights_[m]) continue;
      taken_[m] = true;
      next_[n] = m;
      for (Minutes leaves = ready + flight(m).departure.since(ready, period);
           aircraft + leaves / period < fewest_.value_or(airline_.fleets()[fleet_].aircraft + 1); leaves += period) {
        leaves_[n] = leaves;
        connect(n + 1, aircraft + leaves / period);
        if (flight(n).next) break;
      }
      taken_[m] = false;
    }
  }

  bool checked_in_time() const {
    const Maintenance& rule = airline_.data().maintenance.front();
    for (std::size_t start = 0; start < flights_.size(); ++start) {
      std::vector<int> dates;
      Minutes clock = 0;
      std::size_t n = start;
      for (int laps = 0; laps < 2; laps += n == start) {
        const AirportId airport = flight(n).destination;
        for (int date = clock / kDay - 2; date * kDay < clock + leaves_[n] + 2 * kDay; ++date) {
          const Minutes closes = date * kDay + rule.window.to.minutes() - airline_.airports()[airport].utc_offset;
          const bool stays = clock + flight(n).lands() <= closes - rule.window.length() && closes <= clock + leaves_[n];
          if (stays && passes_filter(rule.airports, airport)) dates.push_back(date);
        }
        clock += leaves_[n] / airline_.period() * airline_.period();
        n = next_[n];
      }
      const auto too_far = [&](int a, int b) { return b - a > rule.every_days; };
      if (dates.empty() || std::ranges::adjacent_find(dates, too_far) != dates.end()) return false;
    }
    return true;
  }

  const Case& airline_;
  FleetId fleet_;
  std::vector<FlightId> flights_;
  std::vector<std::size_t> next_;
  std::vector<Minutes> leaves_;
  std::vector<bool> taken_;
  std::optional<int> fewest_;
};

CaseData tiny_with_checks(std::uint64_t seed) {
  CaseData data = with_tiny_rules(tiny_airline(seed), seed, {.most_rules = 1, .on_ground = false});
  std::mt19937_64 dice(seed);
  const TimeOfDay opens(60 * static_cast<int>(dice() % 24) + 15 * static_cast<int>(dice() % 2));
  Maintenance row{.airports = {AirportId{dice() % 2}},
                  .every_days = 1 + static_cast<int>(dice() % 3),
                  .window = {opens, opens + 60 * static_cast<int>(2 + dice() % 9)}};
  if (row.window.to == TimeOfDay(0)) row.window.to = TimeOfDay(10);
  if (dice() % 3 == 0) row.airports = {AirportId{0}, AirportId{1}};
  data.maintenance = {row};
  for (Fleet& fleet : data.fleets) fleet.aircraft += static_cast<int>(dice() % 2);
  return data;
}

Case unchecked_copy(const Case& airline) {
  CaseData data = airline.data();
  data.maintenance.clear();
  return Case(data);
}

std::optional<double> best_routable(const Case& airline, const demand::PassengerModel& model) {
  const Case unchecked = unchecked_copy(airline);
  return best_flyable(unchecked, [&](const Plan& plan) -> std::optional<double> {
    double aircraft_cost = 0;
    int routed = 0;
    const Flyability found = network::check_flyability(airline, plan);
    for (const FleetId fleet : airline.fleets().ids()) {
      const std::optional<int> aircraft = EveryRouting(airline, plan, fleet).fewest_aircraft();
      if (!aircraft) continue;
      ++routed;
      EXPECT_EQ(found.aircraft[fleet], *aircraft);
      aircraft_cost += *aircraft * airline.aircraft_cost(fleet);
    }
    EXPECT_EQ(found.flyable(), routed == airline.fleets().ids().count);
    if (routed < airline.fleets().ids().count) return std::nullopt;
    const Evaluation scored = evaluation::evaluate(unchecked, model, plan);
    return scored.objective() + scored.aircraft_cost - aircraft_cost;
  });
}

TEST(MaintenanceRouting, TinyAirlinesReachTheBruteForceOptimumInEveryModel) {
  int feasible = 0;
  int binding = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_with_checks(seed));
    const Model model = std::array{Model::direct, Model::isd, Model::asd, Model::ifam, Model::fam}.at(seed % 5);
    const Problem problem(airline, model);
    const std::optional<double> optimum = best_routable(problem.airline(), problem.passengers);
    const Result result = solve_once(airline, model);
    ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
    if (!optimum) continue;
    ++feasible;
    EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
    EXPECT_GE(result.bound, *optimum - rounding_of(*optimum));
    binding += brute_force(unchecked_copy(problem.airline()), problem.passengers) > *optimum + 1;
  }
  EXPECT_GE(feasible, 15);
  EXPECT_GE(binding, 5);
}

TEST(MaintenanceRouting, TheSearchReturnsOnlyRoutablePlansAndAValidBound) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_with_checks(seed));
    const auto model = demand::PassengerModel::judged(airline);
    const std::optional<double> optimum = best_routable(airline, model);
    if (!optimum) continue;
    const search::SearchOutcome outcome = search::search_with_checks(airline, model, {.work = 0.05}, {}, {});
    EXPECT_GE(outcome.bound.value(), *optimum - rounding_of(*optimum));
    if (!outcome.plan) continue;
    ++found;
    for (const FleetId fleet : airline.fleets().ids()) {
      EXPECT_TRUE(EveryRouting(airline, *outcome.plan, fleet).fewest_aircraft());
    }
  }
  EXPECT_GE(found, 5);
}

// One aircraft leaves its base each evening and is back each morning, so it is never there at night. With a second,
// each spends every other night there. In a week one more is still enough, if a check may wait two days.
TEST(MaintenanceRouting, ANightShuttleNeedsASpare) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  builder.flight("H", "A", at(20), 60);
  builder.flight("A", "H", at(7), 60);
  for (const bool weekly : {false, true}) {
    CaseData data = weekly ? as_a_week(builder.data) : builder.data;
    data.maintenance = {{.airports = {builder.airport("H")}, .every_days = 2}};
    const Case airline(data);
    const Plan plan(data.flights.size(), jet);
    EXPECT_FALSE(network::can_be_routed(airline, plan));
    EXPECT_EQ(network::check_flyability(airline, plan).faults,
              std::vector<std::string>{
                  "fleet jet needs 2 aircraft to be checked every 2 days, and has 1: the least remedy is 1 more"});
    data.maintenance.front().every_days = 1;
    EXPECT_TRUE(network::route_aircraft(Case(data), plan).fleets[jet]->impossible);
  }
}

}  // namespace
}  // namespace skyloom::core::solve
