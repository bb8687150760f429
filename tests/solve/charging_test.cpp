#include <gtest/gtest.h>

#include "domain/meter.hpp"
#include "search/search.hpp"
#include "solve/mip/root.hpp"
#include "solve/solve.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::solve {
namespace {

Case airline_to_charge_for() { return Case(tiny_airline(1, {.round_trips = 4, .mandatory_flights = false})); }

TEST(Charging, TheRootAndBranchingChargeOnlyWhatTheyUse) {
  const Case airline = airline_to_charge_for();
  const Problem problem(airline, Model::direct);
  Formulation mip = formulate(problem);
  Meter run({.work = 100});
  ASSERT_TRUE(tighten(airline, mip, run.grant(50)).bound);
  const double after_root = run.balance();
  EXPECT_LT(after_root, 100);
  ASSERT_EQ(branch(mip.model, mip.fleets, run.grant(50), std::nullopt).status, lp::SolveStatus::optimal);
  EXPECT_LT(run.balance(), after_root);
  EXPECT_GT(run.balance(), 99);
}

TEST(Charging, TheSearchChargesTheMeterThatGrantedItsWork) {
  const Case airline = airline_to_charge_for();
  Meter run({.work = 1, .threads = 2});
  ASSERT_TRUE(search::search(airline, demand::PassengerModel::judged(airline), run.grant(0.05)).plan);
  EXPECT_LT(run.balance(), 1);
  EXPECT_GT(run.balance(), 0.9);
}

TEST(Charging, EveryStageOfASolveChargesOneLedger) {
  for (const Algorithm algorithm : {Algorithm::best, Algorithm::paper}) {
    Meter run({.work = 100});
    const Result result =
        solve(airline_to_charge_for(), {.model = Model::isd, .algorithm = algorithm, .limits = run.grant(100)});
    EXPECT_TRUE(result.plan);
    EXPECT_LT(run.balance(), 100);
    EXPECT_GT(run.balance(), 99);
  }
}

}  // namespace
}  // namespace skyloom::core::solve
