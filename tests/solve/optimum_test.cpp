#include <gtest/gtest.h>

#include <map>

#include "lp/solver.hpp"
#include "solve/export_model.hpp"
#include "solve/problem.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve::testing {
namespace {

void expect_optimum(const Result& result, std::optional<double> optimum) {
  if (!optimum) {
    EXPECT_EQ(result.status, Status::infeasible);
    EXPECT_FALSE(result.plan);
    EXPECT_FALSE(result.notes.empty());
    return;
  }
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.stop, Stop::finished);
  EXPECT_TRUE(result.plan->flyability.flyable());
  EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
  EXPECT_NEAR(*result.bound, *optimum, rounding_of(*optimum));
}

/// A tiny airline that can usually fly all its flights, but for one round trip of candidates.
CaseData airline_with_fixed_schedule(std::uint64_t seed) {
  CaseData data = tiny_airline(seed, {.round_trips = 4});
  for (Fleet& fleet : data.fleets) ++fleet.aircraft;
  for (const FlightId id : data.flights.ids()) {
    data.flights[id].status = id.index() < 6 ? FlightStatus::optional : FlightStatus::candidate;
  }
  return data;
}

bool flies_all_but_candidates(const Case& airline, const Plan& plan) {
  for (const FlightId id : plan.ids()) {
    if (bool(plan[id]) == (airline.flights()[id].status == FlightStatus::candidate)) return false;
  }
  return true;
}

/// The classic model's value, leg by leg.
double leg_based_value(const Case& airline, const Plan& plan) {
  const auto offered = airline.offered(plan);
  IdVector<FlightId, std::multimap<double, double, std::greater<>>> fares(plan.size());
  for (const ItineraryId p : airline.itineraries().ids()) {
    const Itinerary& itinerary = airline.itineraries()[p];
    double block = 0;
    for (const FlightId leg : itinerary.flights) block += airline.flights()[leg].block;
    for (const FlightId leg : itinerary.flights) {
      const double fare = airline.net_fare(p) * airline.flights()[leg].block / block;
      if (offered[airline.path_of(p)] && fare > 0) fares[leg].emplace(fare, itinerary.demand);
    }
  }
  double value = 0;
  for (const FlightId leg : plan.ids()) {
    if (!plan[leg]) continue;
    value -= *airline.cost(leg, plan[leg]);
    double seats = airline.fleets()[plan[leg]].seats;
    for (const auto& [fare, demand] : fares[leg]) {
      value += fare * std::min(seats, demand);
      seats = std::max(0.0, seats - demand);
    }
  }
  return value;
}

TEST(Optimum, DirectIsdAndAsdMatchBruteForce) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = tiny_airline(seed, {.all_market_kinds = seed % 4 != 0});
    if (seed % 5 == 1) data.settings.cost_per_passenger = 90;  // Some net fares fall below zero.
    const Case airline(data);
    expect_optimum(solve_once(airline, Model::direct), brute_force(airline, demand::PassengerModel::judged(airline)));
    expect_optimum(solve_once(airline, Model::isd), brute_force(airline, demand::PassengerModel::isd(airline)));
    expect_optimum(solve_once(airline, Model::asd), brute_force(airline, demand::PassengerModel::asd(airline)));
  }
}

TEST(Optimum, DirectMatchesBruteForceUnderRulesThroughFlightsAndChoices) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed));
    const auto optimum = brute_force(airline, demand::PassengerModel::judged(airline));
    expect_optimum(solve_once(airline, Model::direct), optimum);
    feasible += optimum.has_value();
  }
  EXPECT_GE(feasible, 10);
}

TEST(Optimum, FamAndIfamMatchBruteForceOnTheFixedSchedule) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(airline_with_fixed_schedule(seed));
    const demand::PassengerModel asd = demand::PassengerModel::asd(airline);
    const auto ifam = best_flyable(airline, [&](const Plan& plan) -> std::optional<double> {
      if (!flies_all_but_candidates(airline, plan)) return std::nullopt;
      return evaluation::evaluate(airline, asd, plan).objective();
    });
    const auto fam = best_flyable(airline, [&](const Plan& plan) -> std::optional<double> {
      if (!flies_all_but_candidates(airline, plan)) return std::nullopt;
      return leg_based_value(airline, plan);
    });
    expect_optimum(solve_once(airline, Model::ifam), ifam);
    expect_optimum(solve_once(airline, Model::fam), fam);
    feasible += ifam.has_value();
  }
  EXPECT_GE(feasible, 4);
}

TEST(Optimum, DoesNotDependOnTheCurrency) {
  for (const double rate : {0.001, 15'000.0}) {
    CaseData data = tiny_airline(2, {.mandatory_flights = false});
    for (Itinerary& itinerary : data.itineraries) itinerary.fare *= rate;
    for (Fleet& fleet : data.fleets) *fleet.cost_per_hour *= rate;
    const Case airline(data);
    expect_optimum(solve_once(airline, Model::direct), brute_force(airline, demand::PassengerModel::judged(airline)));
  }
}

TEST(FixedSchedule, FliesOneAlternativeOfAChoice) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 0);
  const ChoiceId early = builder.data.choices.add("early");
  const ChoiceId late = builder.data.choices.add("late");
  const auto add = [&](ChoiceId choice, FlightStatus status, FleetId today) {
    Flight& flight = builder.data.flights[builder.flight("A", "B", at(9), 60, status)];
    flight.choice = choice;
    flight.today = today;
  };
  add(early, FlightStatus::mandatory, {});
  add(early, FlightStatus::optional, jet);
  add(late, FlightStatus::candidate, {});
  add(late, FlightStatus::optional, {});
  add(late, FlightStatus::mandatory, {});
  add({}, FlightStatus::candidate, {});
  EXPECT_EQ(fixed_schedule(builder.build()), (IdVector<FlightId, char>{0, 1, 0, 0, 1, 0}));
}

TEST(Export, PooledAndPairwiseFormsHaveTheBruteForceOptimum) {
  for (std::uint64_t seed = 20; seed < 23; ++seed) {
    const Case airline(tiny_airline(seed, {.mandatory_flights = false, .all_market_kinds = seed % 2 == 0}));
    for (const Model model : {Model::direct, Model::isd, Model::asd}) {
      SCOPED_TRACE(std::to_string(seed) + name_of(model));
      const double optimum = *brute_force(airline, Problem(airline, model).passengers);
      for (const Algorithm form : {Algorithm::best, Algorithm::paper}) {
        lp::Solver solver(export_model(airline, model, form));
        ASSERT_EQ(solver.solve_mip(), lp::SolveStatus::optimal);
        EXPECT_NEAR(solver.objective(), optimum, rounding_of(optimum));
      }
    }
  }
}

TEST(Generation, GivesTheFullModelsLpValueAndThenItsOptimum) {
  int restricted = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Case airline(tiny_airline(seed, {.mandatory_flights = false}));
    for (const Model model : {Model::isd, Model::asd}) {
      SCOPED_TRACE(std::to_string(seed) + name_of(model));
      const lp::LinearModel full = export_model(airline, model, Algorithm::paper);
      lp::Solver solver(full);
      ASSERT_EQ(solver.solve_lp(), lp::SolveStatus::optimal);
      const Result result = solve_once(airline, model, Algorithm::paper);
      EXPECT_NEAR(*result.generation->lp_value, solver.objective(), rounding_of(solver.objective()));
      EXPECT_GE(result.generation->rounds, 1);
      restricted += result.generation->columns < std::ssize(full.columns);

      expect_optimum(result, brute_force(airline, Problem(airline, model).passengers));
    }
  }
  EXPECT_GE(restricted, 6);
}

}  // namespace
}  // namespace skyloom::core::solve::testing
