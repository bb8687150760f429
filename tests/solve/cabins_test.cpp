#include <gtest/gtest.h>

#include <numeric>

#include "demand/sample_factors.hpp"
#include "demand/sampled_case.hpp"
#include "evaluation/unflown.hpp"
#include "search/search.hpp"
#include "solve/problem.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve::testing {
namespace {

/// Sells every path in a business cabin too. The small fleet has the larger one, and at times the large fleet has none.
CaseData with_business(CaseData data, std::uint64_t seed) {
  const Case economy(data);
  constexpr CabinId kBusiness{1};
  data.cabins = {"Y", "J"};
  data.fleets[FleetId{0}].cabins = {{kBusiness, 14}, {kMainCabin, 46}};
  if (seed % 3 != 0) data.fleets[FleetId{1}].cabins = {{kBusiness, 6}, {kMainCabin, 114}};
  for (const MarketId id : economy.markets().ids()) {
    Market market = economy.markets()[id];
    market.name += ":J";
    market.cabin = kBusiness;
    const MarketId business = data.markets.add(market);
    for (const PathId path : economy.content(id).paths) {
      const Path& sold = economy.paths()[path];
      const double fare = 3 * economy.itineraries()[sold.itineraries.front()].fare;
      data.itineraries.add({"J" + std::to_string(path.index()), business, sold.flights, fare, sold.demand / 6});
    }
  }
  return data;
}

TEST(Cabins, EveryModelAndAlgorithmReachesTheBruteForceOptimum) {
  int feasible = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const CaseData tiny = seed % 2 == 0 ? tiny_airline(seed) : with_tiny_rules(tiny_airline(seed), seed);
    const Case airline(with_business(tiny, seed));
    for (const Model model : {Model::direct, Model::isd, Model::asd, Model::ifam, Model::fam}) {
      SCOPED_TRACE(std::to_string(seed) + name_of(model));
      const Problem problem(airline, model);
      const std::optional<double> optimum = brute_force(problem.airline(), problem.passengers);
      const Result result = solve_once(airline, model, seed % 4 == 2 ? Algorithm::paper : Algorithm::best);
      ASSERT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
      if (!optimum) continue;
      ++feasible;
      EXPECT_NEAR(objective_of(result), *optimum, rounding_of(*optimum));
      EXPECT_NEAR(*result.bound, *optimum, rounding_of(*optimum));
    }
  }
  EXPECT_GE(feasible, 20);
}

TEST(Cabins, TheSearchReachesTheOptimumAndNeverBoundsBelowIt) {
  int missed = 0;
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_business(tiny_airline(seed, {.mandatory_flights = false}), seed));
    const auto model = demand::PassengerModel::judged(airline);
    const double optimum = *brute_force(airline, model);
    const search::SearchOutcome found = search::search(airline, model, {.work = 0.02, .seed = seed});
    EXPECT_GE(found.bound, optimum - 1e-6);
    missed += evaluation::evaluate(airline, model, found.plan.value()).objective() < optimum - 1e-6;
  }
  EXPECT_LE(missed, 1);  // It is a heuristic.
}

TEST(Cabins, AnUnflownFlightIsValuedCabinByCabin) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 1000);
  const FlightId flight = builder.flight("A", "B", at(8), 60);
  builder.itinerary({flight}, 100, 50);
  CaseData& data = builder.data;
  data.cabins = {"Y", "J"};
  data.fleets[jet].cabins = {{CabinId{1}, 10}, {kMainCabin, 90}};
  data.itineraries.add({"J", data.markets.add({.name = "A-B:J", .cabin = CabinId{1}}), {flight}, 400, 25});
  const Case airline(data);
  const auto model = demand::PassengerModel::judged(airline);
  const Evaluation empty = evaluation::evaluate(airline, model, airline.empty_plan());
  EXPECT_NEAR(*evaluation::estimate_unflown(airline, model, empty)[flight], 50 * 100 + 10 * 400 - 1000, 1e-6);
}

TEST(SampledCase, GivesEachPlanItsMeanContributionOnTheSamples) {
  constexpr int kSamples = 3;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    CaseData data = with_business(with_tiny_rules(tiny_airline(seed), seed), seed);
    data.settings.spread = 0.4;
    data.settings.cost_per_passenger = 15;
    const Case airline(data);
    const auto model = demand::PassengerModel::judged(airline);
    const auto factors = demand::sample_factors(airline, kSamples, seed);
    const Case sampled(demand::sampled_case(airline, factors));
    int visited = 0;
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      if (visited++ % 5 != 0) return;
      double mean = 0;
      for (int sample = 0; sample < kSamples; ++sample) {
        auto demand = model.demand(airline, airline.offered(plan));
        for (const ItineraryId id : demand.ids()) demand[id] *= factors[airline.itineraries()[id].market][sample];
        mean += evaluation::evaluate(airline, model, plan, demand).objective() / kSamples;
      }
      EXPECT_NEAR(evaluation::evaluate(sampled, demand::PassengerModel::judged(sampled), plan).objective(), mean,
                  rounding_of(mean));
    });
    EXPECT_GT(visited, 5);
  }
}

TEST(SampleFactors, GiveEveryFlightNearlyItsTrueSpread) {
  // Each flight has four independent markets of 25, so its demand has a deviation of 25 * 0.2 * sqrt(4) = 10.
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 0);
  for (int n = 0; n < 30; ++n) {
    const FlightId flight = builder.flight("A", "B", at(8), 60);
    for (int m = 0; m < 4; ++m)
      builder.data.itineraries.add({"P", builder.market(std::to_string(4 * n + m)), {flight}, 100, 25});
  }
  builder.data.settings.spread = 0.2;
  const auto factors = demand::sample_factors(builder.build(), 6, 0);
  for (const std::vector<double>& market : factors)
    EXPECT_NEAR(std::accumulate(market.begin(), market.end(), 0.0), 6, 1e-9);
  for (int n = 0; n < 30; ++n) {
    double variance = 0;
    for (int sample = 0; sample < 6; ++sample) {
      double demand = 0;
      for (int m = 0; m < 4; ++m) demand += 25 * factors[MarketId{4 * n + m}][sample];
      variance += std::pow(demand - 100, 2) / 6;
    }
    EXPECT_NEAR(std::sqrt(variance), 10, 1);  // Six random draws would miss by 3, as a rule.
  }
}

}  // namespace
}  // namespace skyloom::core::solve::testing
