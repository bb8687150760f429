#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

#include "demand/forecast.hpp"
#include "demand/passenger_model.hpp"
#include "support/tiny_airline.hpp"

// For the tests that compare an edit, a retimed copy and a proposal with a fresh forecast.
namespace skyloom::core::demand::testing {

using Travellers = std::map<std::vector<FlightId>, double>;

/// By path, with the first `flights` flown, except that `copy` flies in place of `original` and is counted as it.
inline Travellers travellers_of(const CaseData& data, std::size_t flights = 0, FlightId original = {},
                                FlightId copy = {}) {
  const Case airline(data);
  Plan plan(flights > 0 ? flights : data.flights.size(), FleetId{0});
  plan.resize(data.flights.size());
  if (copy) std::swap(plan[original], plan[copy]);
  const auto demand = PassengerModel::judged(airline).demand(airline, airline.offered(plan));
  Travellers result;
  for (const ItineraryId id : demand.ids()) {
    std::vector<FlightId> legs = data.itineraries[id].flights;
    std::ranges::replace(legs, copy, original);
    if (demand[id] > 0) result[legs] += demand[id];
  }
  return result;
}

inline Travellers on_flight(Travellers all, FlightId flight) {
  std::erase_if(all, [&](const auto& path) { return std::ranges::count(path.first, flight) == 0; });
  return all;
}

inline void expect_alike(const Travellers& got, const Travellers& wanted) {
  ASSERT_EQ(got.size(), wanted.size());
  for (const auto& [path, travellers] : wanted) {
    ASSERT_TRUE(got.contains(path));
    ASSERT_NEAR(got.at(path), travellers, 1e-9 * travellers);
  }
}

/// The spans that were settled stay, as they do in the files.
inline CaseData forecast_afresh(CaseData data) {
  for (Market& market : data.markets) market.share.reset();
  Diagnostics warnings;
  return forecast(std::move(data), warnings);
}

/// Five airports with flights at random, a through flight, two rivals, and a size for every market.
inline CaseData random_sized_airline(unsigned seed) {
  std::mt19937 dice(seed);
  const auto below = [&](int count) { return static_cast<int>(dice() % static_cast<unsigned>(count)); };
  const std::array<std::string, 5> names{"A", "B", "C", "D", "E"};
  AirlineBuilder airline;
  for (const std::string& name : names) {
    Airport& airport = airline.data.airports[airline.airport(name)];
    airport.utc_offset = 60 * below(3);
    if (seed % 2 == 0)
      airport.position = {static_cast<double>(below(900)) / 100, static_cast<double>(below(900)) / 100};
  }
  for (int n = 0; n < 70; ++n) {
    const int from = below(5);
    const int to = (from + 1 + below(3)) % 5;
    const PeriodTime leaves(5 * below(288), kDay);
    const Minutes block = 50 + below(90);
    if (n % 3 == 0) {
      airline.data.competitors.push_back({n % 2 == 0 ? "X" : "Y", AirportId{from}, AirportId{to}, leaves, block});
    } else {
      airline.flight(names[from], names[to], leaves.minutes(), block);
    }
  }
  const FlightId first = airline.flight("A", "B", at(9), 60);
  const FlightId second = airline.flight("B", "E", at(10, 20), 60);
  airline.data.flights[first].next = second;
  for (const AirportId from : airline.data.airports.ids()) {
    for (const AirportId to : airline.data.airports.ids()) {
      const std::string name = names[from.index()] + "-" + names[to.index()];
      if (from != to) airline.data.markets.add({name, {}, from, to, 100 + below(400), 150});
    }
  }
  airline.data.settings.qsi = {{"close_minutes", 60 * (seed % 3)}, {"max_connections", 2 + below(8)}};
  return airline.data;
}

}  // namespace skyloom::core::demand::testing
