#include "evaluation/evaluate.hpp"

#include <gtest/gtest.h>

#include "evaluation/unflown.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation::testing {
namespace {

constexpr FleetId kJet{0};
constexpr FleetId kUnflown;

Evaluation judged_by_hand(const AirlineBuilder& builder, const Plan& plan) {
  const Case airline = builder.build();
  return evaluate(airline, demand::PassengerModel::judged(airline), plan);
}

TEST(Mix, ReproducesFigureSeven) {
  AirlineBuilder airline;
  airline.fleet("jet", 2, 100, 30, 0);
  const ItineraryId lost = airline.itinerary({airline.flight("A", "B", at(8), 60)}, 200, 70);
  const ItineraryId other = airline.itinerary({airline.flight("A", "B", at(10), 60)}, 200, 80);
  airline.data.recapture = {{lost, other, 0.5}};
  const Evaluation result = judged_by_hand(airline, {kUnflown, kJet});
  ASSERT_EQ(result.mix.redirections.size(), 1);
  EXPECT_EQ(result.mix.redirections[0].from, lost);
  EXPECT_NEAR(result.mix.redirections[0].sent, 40, 1e-7);
  EXPECT_NEAR(result.mix.redirections[0].boarded, 20, 1e-7);
  EXPECT_NEAR(result.mix.recaptured_revenue, 20 * 200, 1e-6);
  EXPECT_NEAR(result.spilled, 70, 1e-7);
  EXPECT_FALSE(result.flyability.flyable());
}

TEST(Mix, SeatsAConnectionOnlyAboveTheFaresThatItDisplaces) {
  AirlineBuilder airline;
  airline.fleet("jet", 1, 100, 30, 600);
  airline.data.fleets[kJet].cost_per_aircraft = 1000;
  airline.data.settings = {.cost_per_passenger = 10, .cost_per_revenue = 0.5};
  const FlightId in = airline.flight("A", "H", at(8), 60);
  const FlightId out = airline.flight("H", "B", at(10), 120);
  airline.flight("B", "A", at(14), 60);
  airline.itinerary({in}, 220, 90);       // Net 100.
  airline.itinerary({out}, 260, 70);      // Net 120.
  airline.itinerary({in, out}, 320, 50);  // Net 150: above one local fare, below the two.
  airline.itinerary({out}, 10, 5);        // Net -5.
  const Evaluation result = judged_by_hand(airline, {kJet, kJet, kJet});
  // 30 connect, in the seats that the second flight has free; they leave 70 seats on the first.
  EXPECT_NEAR(result.mix.revenue, 70 * 100 + 70 * 120 + 30 * 150, 1e-6);
  EXPECT_NEAR(result.mix.seat_prices[PoolId{in.index()}], 100, 1e-6);
  EXPECT_NEAR(result.mix.seat_prices[PoolId{out.index()}], 50, 1e-6);
  EXPECT_NEAR(result.flights[in].revenue, 7000 + 4500.0 / 3, 1e-6);
  EXPECT_NEAR(result.flights[in].spill, 20 + 20, 1e-7);
  EXPECT_NEAR(result.contribution(), 19900 - 4 * 600 - 1000, 1e-6);
  EXPECT_NEAR(result.passengers, 170, 1e-7);
  EXPECT_NEAR(result.load_factor, 2.0 / 3, 1e-9);
  EXPECT_EQ(result.rotations.size(), 1);
}

TEST(Mix, RecapturesAtTheRateOfEquationFive) {
  AirlineBuilder airline;
  airline.fleet("jet", 2, 100, 30, 0);
  airline.itinerary({airline.flight("A", "B", at(8), 60)}, 100, 150);
  const ItineraryId late = airline.itinerary({airline.flight("A", "B", at(18), 60)}, 100, 50);
  airline.market("A-B", 0.5);
  // c = 200, so 50 / 250 of the 50 who are spilled take the late flight.
  const Evaluation result = judged_by_hand(airline, {kJet, kJet});
  EXPECT_NEAR(result.mix.itineraries[late].recaptured, 10, 1e-7);
  EXPECT_NEAR(result.mix.revenue, 160 * 100, 1e-6);
}

TEST(Mix, RedirectsNobodyForNothing) {
  AirlineBuilder airline;
  airline.fleet("jet", 3, 100, 30, 0);
  for (const double demand : {40, 110, 60}) airline.itinerary({airline.flight("A", "B", at(8), 60)}, 100, demand);
  airline.market("A-B", 1.0);  // Every rate is 1, so any shuffle earns the same.
  const Evaluation result = judged_by_hand(airline, {kJet, kJet, kJet});
  EXPECT_NEAR(result.spilled, 10, 1e-7);
  EXPECT_NEAR(result.recaptured, 10, 1e-7);
}

TEST(Unflown, IsTheTrueGainWhereOtherSeatPricesHold) {
  AirlineBuilder builder;
  builder.fleet("small", 2, 50, 30, 1000);
  const FleetId large = builder.fleet("large", 2, 100, 30, 3000);
  const FlightId flown = builder.flight("A", "B", at(8), 60);
  const FlightId second = builder.flight("A", "B", at(18), 60);
  const FlightId full = builder.flight("B", "A", at(12), 60);
  const FlightId barred = builder.flight("B", "C", at(12), 60);
  builder.itinerary({flown}, 100, 40);
  builder.itinerary({second}, 100, 40);
  builder.market("A-B", 0.5);
  builder.itinerary({full}, 200, 30);
  builder.itinerary({full}, 50, 90);
  builder.data.costs = {{barred, kJet, std::nullopt}, {barred, large, std::nullopt}};
  const Plan plan{large, kUnflown, kUnflown, kUnflown};
  const auto estimate = [&] {
    const Case airline = builder.build();
    return estimate_unflown(airline, demand::PassengerModel::judged(airline), judged_by_hand(builder, plan));
  };
  const auto gains = estimate();
  EXPECT_FALSE(gains[flown]);
  EXPECT_FALSE(gains[barred]);
  // Alone, the first flight draws 40 * 160 / 120; the two draw 80.
  EXPECT_NEAR(gains[second].value(), (80 - 160.0 / 3) * 100 - 1000, 1e-6);
  // Small: 6000 + 20 * 50 - 1000. Large: 6000 + 70 * 50 - 3000.
  EXPECT_NEAR(gains[full].value(), 6500, 1e-6);

  builder.data.flights[flown].choice = builder.data.flights[second].choice = builder.data.choices.add("either");
  // In place of the first, a small aircraft loses the travellers above 50 and saves 2000.
  EXPECT_NEAR(estimate()[second].value(), (50 - 160.0 / 3) * 100 + 2000, 1e-6);
}

}  // namespace
}  // namespace skyloom::core::evaluation::testing
