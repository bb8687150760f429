#include "search/problem/market_value.hpp"

#include <gtest/gtest.h>

#include "search/construction/expected_markets.hpp"
#include "search/fixtures.hpp"

namespace skyloom::core::search::testing {
namespace {

/// The plain value of all markets under a plan, at some seat prices.
double plain_value(const SearchProblem& problem, const Plan& plan, const PoolPrices& prices) {
  const MarketTable& table = problem.table;
  const auto open = table.airline.offered(plan);
  const auto demand = table.model.demand(table.airline, open);
  double value = 0;
  for (const TableMarket& market : table.markets) {
    std::vector<char> offered;
    std::vector<double> path_prices;
    for (const int path : market.paths) {
      offered.push_back(open[table.paths[path].id]);
      path_prices.push_back(0);
      for (const int leg : table.paths[path].legs) path_prices.back() += prices[table.legs[leg]];
    }
    value += market_value(table, market, {offered.data(), path_prices.data()}, demand);
  }
  return value;
}

/// Calls `check` on tiny airlines in each model's eyes, with a random plan and seat prices.
template <class Check>
void for_random_prices(Check check) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(tiny_airline(seed, {.round_trips = 4}));
    const demand::PassengerModel model = seed % 3 == 0   ? demand::PassengerModel::judged(airline)
                                         : seed % 3 == 1 ? demand::PassengerModel::isd(airline)
                                                         : demand::PassengerModel::asd(airline);
    const SearchProblem problem(airline, model);
    SearchRng rng(seed);
    Plan plan = airline.empty_plan();
    for (FleetId& fleet : plan) fleet = rng.chance(0.7) ? FleetId{0} : FleetId{};
    PoolPrices prices(problem.pools());
    for (float& price : prices) price = static_cast<float>(rng.uniform());
    check(problem, plan, prices);
  }
}

/// With no seats and next to no smoothing, its value is that of the markets alone.
MixDual sharp_dual(const SearchProblem& problem, const Plan& plan, const PoolPrices& prices) {
  MixDual dual(problem, 1e-5F);
  for (const PoolId pool : prices.ids()) {
    if (plan[problem.table.airline.pools()[pool].flight]) dual.set(pool, 0, prices[pool]);
  }
  dual.refresh();
  return dual;
}

TEST(MarketValue, IsTheMarginOfEachTravellersBestOutlet) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 1000);
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 100, 50);
  builder.itinerary({builder.flight("A", "B", at(9), 60)}, 100, 50);
  builder.market("A-B", 0.5);
  const Instance instance(builder.data);
  // The margins are 0.1 and 0.9 fares. The first 50 earn more if sent to the second, which takes 50 / 150 of them.
  EXPECT_NEAR(plain_value(instance.problem, plan_from("00"), {0.9F, 0.1F}), 50 * 0.9 / 3 + 50 * 0.9, 1e-4);
  // Alone, the second has 50 * 200 / 150 travellers.
  EXPECT_NEAR(plain_value(instance.problem, plan_from("-0"), {0.9F, 0.1F}), 0.9 * 50 * 200 / 150, 1e-4);
}

TEST(MarketValue, IsWhatTheEstimatorsKernelsGive) {
  for_random_prices([](const SearchProblem& problem, const Plan& plan, const PoolPrices& prices) {
    EXPECT_NEAR(sharp_dual(problem, plan, prices).value(), plain_value(problem, plan, prices), 0.02);
  });
}

TEST(MarketValue, IsWhatARevenueCurveGivesAtItsPrice) {
  for_random_prices([](const SearchProblem& problem, Plan plan, PoolPrices prices) {
    const FleetId fleet{0};
    const StringId string = problem.strings.string_of(FlightId{0});
    const PoolId pool = problem.strings[string].pools.front();
    FlightValues values(problem);
    values.refresh(string, sharp_dual(problem, plan, prices));
    prices[pool] = values.price(pool, fleet);
    plan[FlightId{0}] = {};
    const double without = plain_value(problem, plan, prices);
    plan[FlightId{0}] = fleet;
    const double with = plain_value(problem, plan, prices) + problem.strings.seats(pool, fleet) * prices[pool];
    if (!problem.strings.allows(string, fleet)) return;
    EXPECT_NEAR(values.value(string, fleet) + problem.strings.cost(string, fleet), with - without, 0.02);
  });
}

TEST(MarketValue, IsWhatTheDiveExpectsOfTheOnlyFlightInDoubt) {
  AirlineBuilder builder;
  builder.fleet("jet", 1, 100, 30, 1000);
  builder.itinerary({builder.flight("A", "B", at(8), 60)}, 100, 50);
  builder.itinerary({builder.flight("A", "B", at(9), 60)}, 150, 30);
  builder.market("A-B", 0.5);
  const Instance instance(builder.data);
  for (const float price : {0.0F, 0.5F, 0.8F}) {
    ExpectedMarkets markets(instance.problem.table, {0, 1}, 1, 2);
    markets.evaluate({{0.5F, price}, {1, 0.1F}}, {{all_lanes(price)}, {all_lanes(0.1F)}});
    const double gain = plain_value(instance.problem, plan_from("00"), {price, 0.1F}) -
                        plain_value(instance.problem, plan_from("-0"), {price, 0.1F});
    EXPECT_NEAR(markets.revenue()[0].value[0], gain, 0.02) << price;
  }
}

}  // namespace
}  // namespace skyloom::core::search::testing
