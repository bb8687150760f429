#include <gtest/gtest.h>

#include <random>

#include "evaluation/evaluate.hpp"
#include "lp/solver.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation::testing {
namespace {

/// The appendix's LP with every t_pr written out: no pools, no core and no generation.
double pairwise_revenue(const Case& airline, const demand::PassengerModel& model, const Plan& plan) {
  const auto demand = model.demand(airline, airline.offered(plan));
  lp::LinearModel lp;
  for (const FleetId fleet : plan) lp.add_row({.upper = fleet ? airline.fleets()[fleet].seats : 0});
  for (const ItineraryId p : demand.ids()) {
    const int row = lp.add_row({.upper = demand[p]});
    const auto send = [&](ItineraryId r, double rate) {
      const int column = lp.add_column({.profit = rate * airline.net_fare(r)});
      lp.add_term(row, column, 1);
      for (const FlightId flight : airline.itineraries()[r].flights) lp.add_term(flight.index(), column, rate);
    };
    send(p, 1);
    const MarketId market = airline.itineraries()[p].market;
    for (const ItineraryId r : airline.content(market).itineraries) {
      if (r != p && model.pooled_rate[r] > 0) send(r, model.pooled_rate[r]);
    }
    for (const Recapture& listed : model.markets[market].rates) {
      if (listed.from == p) send(listed.to, listed.rate);
    }
  }
  lp::Solver solver(lp);
  EXPECT_EQ(solver.solve_lp({.method = lp::LpMethod::primal_simplex, .presolve = false}), lp::SolveStatus::optimal);
  return solver.objective();
}

Plan any_fleeting(const Case& airline, unsigned seed) {
  std::mt19937 dice(seed);
  Plan plan = airline.empty_plan();
  for (FleetId& fleet : plan) fleet = dice() % 5 == 0 ? FleetId{} : FleetId{static_cast<int>(dice() % 2)};
  return plan;
}

void expect_consistent_figures(const Case& airline, const demand::PassengerModel& model, const Evaluation& result) {
  IdVector<MarketId, double> unsent(airline.markets().size());
  for (const ItineraryId id : airline.itineraries().ids()) {
    const ItineraryTraffic& traffic = result.mix.itineraries[id];
    const MarketId market = airline.itineraries()[id].market;
    unsent[market] += traffic.spilled;
    EXPECT_GE(traffic.carried, 0);
    if (model.markets[market].recapture == demand::RecaptureForm::pooled) {
      EXPECT_EQ(traffic.spilled * traffic.recaptured, 0);
    }
  }
  for (const Redirection& row : result.mix.redirections) unsent[airline.itineraries()[row.to].market] -= row.sent;
  for (const double travellers : unsent) EXPECT_GE(travellers, -1e-6);
  double revenue = 0;
  for (const FlightId id : result.flights.ids()) {
    const FlightTraffic& flight = result.flights[id];
    revenue += flight.revenue;
    EXPECT_LE(flight.passengers, flight.seats);
    EXPECT_NEAR(result.mix.seat_prices[airline.pools_of(id).front()] * (flight.seats - flight.passengers), 0,
                1e-9 * result.mix.revenue);
  }
  EXPECT_NEAR(revenue, result.mix.revenue, 1e-9 * revenue);
}

TEST(Mix, EqualsThePairwiseLpOnTinyAirlines) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = tiny_airline(seed);
    data.settings.cost_per_passenger = seed % 4 == 0 ? 100 : 0;  // Some net fares are zero or below.
    const Case airline(data);
    const Plan plan = any_fleeting(airline, seed);
    for (const auto& model : {demand::PassengerModel::judged(airline), demand::PassengerModel::isd(airline),
                              demand::PassengerModel::asd(airline)}) {
      const Evaluation result = evaluate(airline, model, plan);
      EXPECT_NEAR(result.mix.revenue, pairwise_revenue(airline, model, plan), 1e-6);
      expect_consistent_figures(airline, model, result);
    }
  }
}

TEST(Mix, EqualsThePairwiseLpInAnyCurrencyAndFromAnyHint) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const double unit = std::array{1.0, 1e-4, 1e6}[seed % 3];
    CaseData data = tiny_airline(seed, {.round_trips = 12, .all_market_kinds = seed % 2 == 0});
    for (Itinerary& itinerary : data.itineraries) {
      itinerary.fare *= unit;
      itinerary.demand /= static_cast<double>(itinerary.flights.size());
    }
    const Case airline(data);
    const demand::PassengerModel model = demand::PassengerModel::judged(airline);
    const Plan plan = any_fleeting(airline, seed);
    const double revenue = pairwise_revenue(airline, model, plan);
    const Evaluation cold = evaluate(airline, model, plan);
    for (const SeatPrices& hint :
         {SeatPrices{}, cold.mix.seat_prices, SeatPrices(plan.size()), SeatPrices(plan.size(), lp::kInfinity)}) {
      const Evaluation result = evaluate(airline, model, plan, hint);
      EXPECT_NEAR(result.mix.revenue, revenue, 1e-9 * revenue);
      EXPECT_NEAR(result.spilled, cold.spilled, 1e-5);
      expect_consistent_figures(airline, model, result);
    }
  }
}

TEST(Mix, EqualsThePairwiseLpFromTheLastMixOfAnyPlanOrCase) {
  WarmStart warm;
  for (unsigned seed = 0; seed < 6; ++seed) {
    CaseData data =
        tiny_airline(seed, {.round_trips = 12 + static_cast<int>(seed % 2), .all_market_kinds = seed % 3 != 0});
    Plan plan = any_fleeting(Case(data), seed);
    std::mt19937 dice(seed);
    for (int edit = 0; edit < 6; ++edit) {
      SCOPED_TRACE(::testing::Message() << seed << " " << edit);
      if (edit % 3 != 2) plan.at(dice() % plan.size()) = FleetId{static_cast<int>(dice() % 3) - 1};
      for (Itinerary& itinerary : data.itineraries) {
        if (edit == 2) itinerary.fare *= 1.5;
        if (edit == 5) itinerary.demand *= 0.6;
      }
      const Case airline(data);
      const demand::PassengerModel model = demand::PassengerModel::judged(airline);
      const Evaluation result = evaluate(airline, model, plan, warm);
      const double revenue = pairwise_revenue(airline, model, plan);
      EXPECT_NEAR(result.mix.revenue, revenue, 1e-9 * revenue);
      EXPECT_NEAR(result.spilled, evaluate(airline, model, plan).spilled, 1e-5);
      expect_consistent_figures(airline, model, result);
    }
  }
}

}  // namespace
}  // namespace skyloom::core::evaluation::testing
