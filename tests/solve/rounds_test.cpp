#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bit>

#include "domain/diagnostics.hpp"
#include "solve/paper/revision.hpp"
#include "support/brute_force.hpp"

namespace skyloom::core::solve::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// Lists QSI's corrections of every order, by inclusion and exclusion over the sets of dropped paths.
CaseData with_all_orders(CaseData data) {
  const Case airline(data);
  const demand::PassengerModel qsi = demand::PassengerModel::judged(airline);
  for (const MarketId market : airline.markets().ids()) {
    const std::vector<PathId>& paths = airline.content(market).paths;
    const auto demand_without = [&](unsigned set, ItineraryId p) {
      IdVector<PathId, char> offered(airline.paths().size(), 1);
      for (std::size_t at = 0; at < paths.size(); ++at) offered[paths[at]] = (set >> at & 1U) == 0;
      // The model itself takes a dropped itinerary's own demand away, so the terms are for the rest.
      return qsi.demand(airline, offered)[p] - offered[airline.path_of(p)] * airline.itineraries()[p].demand;
    };
    for (unsigned set = 1; set < 1U << paths.size(); ++set) {
      std::vector<ItineraryId> dropped;
      for (std::size_t at = 0; at < paths.size(); ++at) {
        if (set >> at & 1U) dropped.push_back(airline.paths()[paths[at]].itineraries.front());
      }
      for (const ItineraryId p : airline.content(market).itineraries) {
        double change = 0;
        for (unsigned part = set; part != 0; part = (part - 1) & set) {
          change += (std::popcount(set ^ part) % 2 == 0 ? 1 : -1) * demand_without(part, p);
        }
        if (std::abs(change) > 1e-9) data.corrections.push_back({dropped, p, change});
      }
    }
  }
  return data;
}

/// Four dear round trips, of which only the two mandatory ones are flown. First-order corrections are exact for one
/// drop and plain rates for one survivor, so both are wrong here.
Case thin_shuttle() {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 150, 30, 6000);
  for (const int hour : {6, 10, 14, 18}) {
    builder.itinerary({builder.flight("A", "B", at(hour), 60)}, 200 - 5 * hour, 20 + hour);
    builder.itinerary({builder.flight("B", "A", at(hour + 2), 60)}, 150, 45 - hour);
  }
  for (Flight& flight : builder.data.flights) flight.today = jet;
  for (const int flight : {0, 2}) builder.data.flights[FlightId{flight}].status = FlightStatus::mandatory;
  builder.market("A-B", 0.8);
  builder.market("B-A", 0.7);
  return builder.build();
}

ScheduleEvaluator built_in_times(double factor) {
  return [factor](const Case& airline, const Plan& plan, const Deadline&) {
    auto demand = demand::PassengerModel::judged(airline).demand(airline, airline.offered(plan));
    for (double& travellers : demand) travellers *= factor;
    return demand;
  };
}

ScheduleEvaluator failing_at_call(int failing) {
  return [failing, calls = 0](const Case& airline, const Plan& plan, const Deadline& deadline) mutable {
    if (++calls >= failing) throw InputError("the evaluator crashed");
    return built_in_times(1.2)(airline, plan, deadline);
  };
}

TEST(Isd, HasNoDiscrepancyWithAllHigherOrderTerms) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    SCOPED_TRACE(seed);
    const CaseData data = tiny_airline(seed, {.mandatory_flights = false, .all_market_kinds = false});
    const Case plain(data);
    const double optimum = *brute_force(plain, demand::PassengerModel::judged(plain));
    const Result result = solve_once(Case(with_all_orders(data)), Model::isd);
    EXPECT_NEAR(*result.revenue_discrepancy(), 0, rounding_of(optimum));
    EXPECT_NEAR(result.plan->contribution(), optimum, rounding_of(optimum));
  }
}

TEST(Rounds, StopAtOnceWhenTheRevenuesAgree) {
  CaseData data = thin_shuttle().data();
  data.fleets.front().cost_per_hour = 10;  // Every flight pays, so nothing is dropped and no estimate is wrong.
  const Result result = solve(Case(data), {.model = Model::isd});
  ASSERT_EQ(result.iterations.size(), 1U);
  EXPECT_EQ(result.iterations[0].flights_flown, 8);
  EXPECT_EQ(result.iterations[0].itineraries_revised, 0);
}

TEST(Rounds, StopWhenThePlanSettlesThoughTheRevenuesDiffer) {
  CaseData data = thin_shuttle().data();
  for (Flight& flight : data.flights) flight.status = FlightStatus::mandatory;
  // There is one plan, and no revision keeps up with an evaluator whose demand halves at each call.
  double factor = 1;
  const auto halving = [&](const Case& airline, const Plan& plan, const Deadline& deadline) {
    return built_in_times(factor /= 2)(airline, plan, deadline);
  };
  const Result result = solve(Case(data), {.model = Model::isd, .evaluator = halving});
  ASSERT_EQ(result.iterations.size(), 2U);
  EXPECT_EQ(result.iterations[1].flights_changed, 0);
  EXPECT_GT(*result.revenue_discrepancy(), 0.5 * result.plan->mix.revenue);
}

TEST(Rounds, KeepTheBestJudgedPlanAndHonourTheirLimit) {
  const Case airline = thin_shuttle();
  for (const Model model : {Model::isd, Model::asd}) {
    for (const Algorithm algorithm : {Algorithm::best, Algorithm::paper}) {
      SCOPED_TRACE(name_of(model));
      const Result result = solve(airline, {.model = model, .algorithm = algorithm, .rounds = 3});
      ASSERT_GE(result.iterations.size(), 2U);
      EXPECT_LE(result.iterations.size(), 3U);
      EXPECT_GT(result.iterations.front().itineraries_revised, 0);
      const Iteration best = std::ranges::max(result.iterations, {}, &Iteration::contribution);
      EXPECT_NEAR(result.plan->contribution(), best.contribution, 1e-6);
      EXPECT_GE(*result.bound, *result.model_objective);
    }
  }
}

TEST(Revision, MakesTheModelAgreeWithTheJudgeOnEveryScheduleSeen) {
  const Case airline = thin_shuttle();
  const FleetId jet{0}, none;
  const std::vector<Plan> plans{
      {jet, jet, none, none, none, none, none, none}, {jet, jet, jet, jet, none, none, none, none}, *airline.today()};
  const PlanEvaluator evaluator(airline, built_in_times(0.3));
  Problem problem(airline, Model::isd);
  Reviser reviser(problem, evaluator, Algorithm::best);
  for (const Plan& plan : plans) EXPECT_GT(reviser.revise(evaluator.score(plan)), 0);
  for (const Plan& plan : plans) {
    EXPECT_NEAR(evaluation::evaluate(airline, problem.passengers, plan).contribution(),
                evaluator.score(plan).contribution(), 1e-3);
  }
}

TEST(Revision, ModifiedRatesMatchTheJudgedRevenueWhereSeatsAreFree) {
  const Case airline = thin_shuttle();
  const FleetId jet{0}, none;
  const Plan plan{jet, jet, jet, jet, none, none, none, none};
  const PlanEvaluator evaluator(airline, {});
  const Evaluation judged = evaluator.score(plan);
  Problem problem(airline, Model::asd);
  const auto error = [&] {
    return std::abs(evaluation::evaluate(airline, problem.passengers, plan).mix.revenue - judged.mix.revenue);
  };
  ASSERT_GT(error(), 0.01 * judged.mix.revenue);
  EXPECT_EQ(Reviser(problem, evaluator, Algorithm::best).revise(judged), 8);
  EXPECT_LT(error(), 1e-4 * judged.mix.revenue);
}

TEST(Evaluator, JudgesThePlanAndToday) {
  const Case airline = thin_shuttle();
  const Result result = solve(airline, {.model = Model::isd, .evaluator = built_in_times(1.2)});
  EXPECT_EQ(result.stop, Stop::finished);
  // The first itinerary has 26 travellers when everything flies.
  EXPECT_DOUBLE_EQ(result.today->mix.itineraries.front().demand, 1.2 * 26);
  const auto demand = built_in_times(1.2)(airline, result.plan->plan, {});
  EXPECT_NEAR(
      result.plan->contribution(),
      evaluation::evaluate(airline, demand::PassengerModel::judged(airline), result.plan->plan, demand).contribution(),
      1e-6);
}

TEST(Evaluator, ThatFailsLaterKeepsTheBestPlanThatItJudged) {
  const Result result = solve(thin_shuttle(), {.model = Model::isd, .evaluator = failing_at_call(3)});
  EXPECT_EQ(result.stop, Stop::evaluator_failed);
  ASSERT_EQ(result.iterations.size(), 1U);
  EXPECT_EQ(result.plan->contribution(), result.iterations[0].contribution);
  EXPECT_THAT(result.notes, ::testing::ElementsAre("the evaluator crashed"));
}

TEST(Evaluator, ThatJudgesNoPlanLeavesAllToTheBuiltInOne) {
  const Case airline = thin_shuttle();
  const Result plain = solve_once(airline, Model::isd);
  for (const int call : {1, 2}) {
    const Result result = solve(airline, {.model = Model::isd, .evaluator = failing_at_call(call)});
    EXPECT_EQ(result.stop, Stop::evaluator_failed);
    EXPECT_NEAR(result.plan->contribution(), plain.plan->contribution(), 1e-6);
    EXPECT_NEAR(result.today->contribution(), plain.today->contribution(), 1e-6);
    EXPECT_THAT(result.notes, Contains(HasSubstr("built-in")));
  }
}

TEST(Evaluator, MayNotGiveANegativeDemand) {
  const Result result = solve(thin_shuttle(), {.model = Model::asd, .evaluator = built_in_times(-1)});
  EXPECT_EQ(result.stop, Stop::evaluator_failed);
  EXPECT_THAT(result.notes, Contains(HasSubstr("P1 a demand that is negative")));
}

}  // namespace
}  // namespace skyloom::core::solve::testing
