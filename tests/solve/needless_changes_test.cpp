#include "solve/needless_changes.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "support/brute_force.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::solve {
namespace {

// Twin fleets, and no cost for aircraft, make many plans earn the same.
TEST(NeedlessChanges, OfTheBestPlansTheNearestToTodayHasTheFewestAircraft) {
  int tied = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    SCOPED_TRACE(seed);
    CaseData data = with_tiny_rules(tiny_airline(seed), seed, {.most_rules = 1, .aircraft_costs = false});
    data.fleets.back().seats = data.fleets.front().seats;
    data.fleets.back().cost_per_hour = data.fleets.front().cost_per_hour;
    data.fleets.back().cost_per_departure = data.fleets.front().cost_per_departure;
    const Case airline(data);
    const auto model = demand::PassengerModel::judged(airline);
    const std::optional<double> optimum = brute_force(airline, model);
    if (!optimum) continue;
    const auto upheaval_of = [&](const Evaluation& plan) {
      double sum = std::accumulate(plan.flyability.aircraft.begin(), plan.flyability.aircraft.end(), 0);
      for (const FlightId id : plan.plan.ids())
        sum += airline.today() && plan.plan[id] != data.flights[id].today ? 100 : 0;
      return sum;
    };
    std::set<double> upheavals;
    best_flyable(airline, [&](const Plan& plan) {
      const Evaluation scored = evaluation::evaluate(airline, model, plan);
      if (scored.objective() > *optimum - 1e-6) upheavals.insert(upheaval_of(scored));
      return 0.0;
    });
    tied += upheavals.size() > 1;
    EXPECT_EQ(upheaval_of(*solve_once(airline, Model::direct).plan), *upheavals.begin());
  }
  EXPECT_GE(tied, 5);
}

// Round trips of two hours, too many for the exact method. The plan moves the first to the cheap fleet, which
// saves 2 x 100, and the second to the dear one, which wastes as much. Undoing both earns the same with no change, but
// undoing the second alone earns 200 more.
void expect_waste_undone_and_saving_kept(int trips) {
  AirlineBuilder builder;
  const FleetId cheap = builder.fleet("cheap", trips, 100, 30, 1000);
  const FleetId dear = builder.fleet("dear", trips, 100, 30, 1100);
  for (int trip = 0; trip < trips; ++trip) {
    const std::string spoke = "S" + std::to_string(trip);
    for (const FlightId flight : {builder.flight("H", spoke, at(8), 60), builder.flight(spoke, "H", at(12), 60)}) {
      builder.data.flights[flight].today = trip == 0 ? dear : cheap;
      builder.itinerary({flight}, 100, 50);
    }
  }
  const Case airline = builder.build();
  Plan plan(airline.flights().size(), cheap);
  plan[FlightId(2)] = plan[FlightId(3)] = dear;
  const Problem problem(airline, Model::direct);
  Incumbent incumbent(problem, {});
  incumbent.offer(plan);

  undo_needless_changes(problem, {}, incumbent);
  EXPECT_EQ(incumbent.plan(), Plan(airline.flights().size(), cheap));
  EXPECT_NEAR(incumbent.best()->contribution(), 2 * trips * (100 * 50 - 1000), 1e-6);
}

TEST(NeedlessChanges, AWasteIsUndoneAndASavingIsKept) { expect_waste_undone_and_saving_kept(16); }

TEST(NeedlessChanges, AreUndoneInALargeCaseToo) { expect_waste_undone_and_saving_kept(6000); }

}  // namespace
}  // namespace skyloom::core::solve
