#include "synthetic/generate.hpp"

#include <gmock/gmock.h>

#include <set>

#include "domain/diagnostics.hpp"
#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"

namespace skyloom::core::synthetic {
namespace {

TEST(Generate, HasTheSizeAskedForAndAFlyableToday) {
  for (const int flights : {2, 3, 4, 5, 6, 7, 9, 20, 33, 101, 1201}) {
    const Case airline(generate(flights, flights));
    EXPECT_EQ(airline.flights().size(), flights);
    EXPECT_THAT(network::check_flyability(airline, airline.today().value()).faults, ::testing::IsEmpty()) << flights;
    for (const FlightId id : airline.flights().ids()) EXPECT_FALSE(airline.paths_on(id).empty());
  }
}

TEST(Generate, IsABelievableAirlineAndSaysThatItIsNotReal) {
  const Case airline(generate(200, 1));
  EXPECT_THAT(airline.data().settings.name, ::testing::HasSubstr("Synthetic"));
  std::set<FlightStatus> statuses;
  std::set<Minutes> zones;
  std::set<FleetId> fleets;
  for (const Flight& flight : airline.flights()) {
    statuses.insert(flight.status);
    zones.insert(airline.airports()[flight.origin].utc_offset);
    if (flight.today) fleets.insert(flight.today);
    EXPECT_EQ(!flight.today, flight.status == FlightStatus::candidate);
  }
  EXPECT_EQ(statuses.size(), 3);
  EXPECT_GE(zones.size(), 2);
  EXPECT_GE(fleets.size(), 3);
  const Evaluation today = evaluation::evaluate(airline, demand::PassengerModel::judged(airline), *airline.today());
  EXPECT_GT(today.contribution(), 0);
  EXPECT_LT(today.contribution(), 0.5 * today.mix.revenue);
  EXPECT_GT(today.load_factor, 0.7);
}

TEST(Generate, DependsOnTheSeedAlone) {
  const auto demands = [](std::uint64_t seed) {
    std::vector<double> all;
    for (const Itinerary& itinerary : generate(40, seed).itineraries) all.push_back(itinerary.demand);
    return all;
  };
  EXPECT_EQ(demands(1), demands(1));
  EXPECT_NE(demands(1), demands(2));
}

TEST(Generate, RefusesASizeOutOfRange) {
  EXPECT_THROW(generate(1, 0), InputError);
  EXPECT_THROW(generate(kMostGeneratedFlights + 1, 0), InputError);
}

}  // namespace
}  // namespace skyloom::core::synthetic
