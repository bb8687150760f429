#include "search/neighbourhoods/schedule.hpp"

#include <gtest/gtest.h>

#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"
#include "search/neighbourhoods/pieces.hpp"
#include "support/tiny_airline.hpp"
#include "support/tiny_rules.hpp"

namespace skyloom::core::search::testing {
namespace {

Move move_to(const Schedule& schedule, const Owners& owners) {
  Move move;
  for (const int trip : indices(owners)) {
    if (owners[trip] != schedule.owner(trip)) move.push_back({trip, schedule.owner(trip), owners[trip]});
  }
  return move;
}

TEST(Schedule, AgreesWithTheIndependentCheckAfterEveryMove) {
  int flyable = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Case airline(with_tiny_rules(tiny_airline(seed), seed));
    const demand::PassengerModel model = demand::PassengerModel::judged(airline);
    const Trips trips(airline, Scale(airline));
    Schedule schedule(trips, Owners(trips.size(), trips.idle()));
    for_each_balanced_plan(airline, [&](const Plan& plan) {
      const Owners owners = trips.owners_in(plan);
      if (trips.plan_of(owners) != plan) return;  // It splits a through flight.
      schedule.apply(move_to(schedule, owners));
      ASSERT_EQ(schedule.flyable(), network::check_flyability(airline, plan).flyable());
      if (!schedule.flyable() || ++flyable % 4 != 0) return;
      const Evaluation scored = evaluation::evaluate(airline, model, plan);
      EXPECT_NEAR(schedule.cost(), trips.in_fares(scored.cost() + scored.penalties), 1e-6);
    });
  }
  EXPECT_GT(flyable, 100);
}

TEST(Pieces, SplitTwoRoundTripsThatShareAnAircraft) {
  AirlineBuilder builder;
  builder.fleet("small", 1, 50, 30, 1000);
  builder.fleet("large", 1, 100, 30, 2000);
  builder.flight("H", "A", at(6), 60);
  builder.flight("A", "H", at(8), 60);
  builder.flight("H", "B", at(12), 60);
  builder.flight("B", "H", at(14), 60);
  const Case airline = builder.build();
  const Trips trips(airline, Scale(airline));
  Schedule schedule(trips, {0, 0, 0, 0});
  const std::vector<Move> pieces = balanced_pieces(trips, move_to(schedule, Owners(4, trips.idle())));
  ASSERT_EQ(pieces.size(), 2U);
  for (const Move& piece : pieces) {
    schedule.apply(piece);
    EXPECT_TRUE(schedule.flyable());
    schedule.revert(piece);
  }
}

}  // namespace
}  // namespace skyloom::core::search::testing
