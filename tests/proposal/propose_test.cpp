#include "proposal/propose.hpp"

#include <gtest/gtest.h>

#include "demand/forecast.hpp"
#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::proposal {
namespace {

/// One aircraft flies to A and back each morning, and then stands idle. Nobody serves B, which has as many travellers.
Case hub_with_an_unserved_city() {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 3000);
  builder.flight("H", "A", at(7), 60, FlightStatus::mandatory);
  builder.flight("A", "H", at(9), 60, FlightStatus::mandatory);
  const AirportId hub = builder.airport("H");
  builder.data.airports[hub].position = Coordinates{50, 10};
  for (const auto& [name, longitude] : {std::pair{"A", 4.0}, {"B", 16.0}}) {
    const AirportId city = builder.airport(name);
    builder.data.airports[city].position = Coordinates{50, longitude};
    builder.data.markets.add(
        {.name = std::string("H-") + name, .origin = hub, .destination = city, .size = 200, .fare = 150});
    builder.data.markets.add(
        {.name = std::string(name) + "-H", .origin = city, .destination = hub, .size = 200, .fare = 150});
  }
  for (Flight& flight : builder.data.flights) flight.today = jet;
  Diagnostics unserved;
  return Case(demand::forecast(builder.data, unserved));
}

TEST(Propose, AddsAFlyableTripThatEarnsMoreAndLeavesTodayAsItWas) {
  const Case airline = hub_with_an_unserved_city();
  const double today =
      evaluation::evaluate(airline, demand::PassengerModel::judged(airline), *airline.today()).contribution();
  const auto [extended, result] = propose(airline, {.flights = 2, .bases = {"H"}}, {.limits = {.work = 0.5}});

  ASSERT_EQ(extended.flights().size(), 4U);
  const Flight& out = extended.flights()[FlightId{2}];
  const Flight& back = extended.flights()[FlightId{3}];
  EXPECT_EQ(extended.airports()[out.origin].name, "H");
  EXPECT_EQ(out.destination, back.origin);
  EXPECT_EQ(out.origin, back.destination);
  EXPECT_TRUE(network::check_flyability(extended, result.plan->plan).flyable());
  EXPECT_GT(result.plan->contribution(), today);
  EXPECT_NEAR(result.today->contribution(), today, 1e-6);
}

TEST(Propose, RefusesABaseThatTheCaseLacks) {
  EXPECT_THROW(propose(hub_with_an_unserved_city(), {.flights = 2, .bases = {"Z"}}, {.limits = {.work = 0.5}}),
               InputError);
}

}  // namespace
}  // namespace skyloom::core::proposal
