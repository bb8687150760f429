#include "evaluation/positioning/positioning.hpp"

#include <gtest/gtest.h>

#include <map>

#include "network/flyability.hpp"
#include "support/tiny_airline.hpp"

namespace skyloom::core::evaluation {
namespace {

TEST(Positioning, BringsTheAircraftHomeInTimeForTheNextMorning) {
  AirlineBuilder builder;
  const FleetId jet = builder.fleet("jet", 1, 100, 30, 3000);
  builder.flight("A", "B", at(8), 60);
  builder.flight("B", "A", at(10), 60);
  builder.flight("A", "B", at(12), 60);
  for (Flight& flight : builder.data.flights) flight.today = jet;
  const Case closed(with_positioning(builder.data));

  ASSERT_EQ(closed.flights().size(), 4U);
  const Flight& empty = closed.flights().back();
  EXPECT_EQ(empty.kind, FlightKind::positioning);
  EXPECT_EQ(empty.origin, builder.airport("B"));
  EXPECT_EQ(empty.block, 60);
  EXPECT_TRUE(network::check_flyability(closed, *closed.today()).flyable());
}

TEST(Positioning, ClosesEveryFleetOfSeededSchedules) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CaseData data = tiny_airline(seed);
    for (const FlightId id : data.flights.ids())
      data.flights[id].today = FleetId{static_cast<int>((seed >> id.index()) & 1U)};
    const Case closed(with_positioning(data));
    std::map<std::pair<FleetId, AirportId>, int> surplus;
    for (const Flight& flight : closed.flights()) {
      --surplus[{flight.today, flight.origin}];
      ++surplus[{flight.today, flight.destination}];
    }
    for (const auto& [place, aircraft] : surplus) EXPECT_EQ(aircraft, 0) << "seed " << seed;
  }
}

}  // namespace
}  // namespace skyloom::core::evaluation
