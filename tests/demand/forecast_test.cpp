#include "demand/forecast.hpp"

#include <gmock/gmock.h>

#include "support/tiny_airline.hpp"

namespace skyloom::core::demand::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pair;
using ::testing::ThrowsMessage;
using ::testing::UnorderedElementsAre;

/// A market A-B of 1000 travellers. Lost time does not count, so that weights can be worked by hand.
AirlineBuilder sized_market() {
  AirlineBuilder airline;
  airline.data.markets.add({"A-B", {}, airline.airport("A"), airline.airport("B"), 1000, 150});
  airline.data.settings.qsi = {{"hour_lost", 1}, {"outside", 0.5}};
  return airline;
}

/// Demand by the itinerary's flights.
std::map<std::string, double> forecast_demand(const AirlineBuilder& airline) {
  Diagnostics warnings;
  std::map<std::string, double> demand;
  for (const Itinerary& itinerary : forecast(airline.data, warnings).itineraries) {
    std::string flights;
    for (const FlightId id : itinerary.flights) flights += airline.data.flights[id].name;
    demand[flights] = itinerary.demand;
  }
  return demand;
}

auto draws(const char* flights, double demand) { return Pair(flights, DoubleNear(demand, 1e-9)); }

TEST(Forecast, SharesAMarketWithRivalsAndTheOutsideOption) {
  AirlineBuilder airline = sized_market();
  airline.flight("A", "B", at(8), 120);
  const FlightId in = airline.flight("A", "H", at(9), 60);
  airline.data.flights[in].next = FlightId{2};
  airline.flight("H", "B", at(10, 10), 70);  // Through, in ten minutes.
  airline.flight("H", "B", at(10, 34), 70);  // A minute too soon.
  airline.flight("H", "B", at(10, 35), 70);
  airline.flight("H", "B", at(14, 1), 70);  // A minute too late.
  const AirportId a{0}, b{1}, h{2};
  const auto leaves = [](int hour) { return PeriodTime(at(hour), kDay); };
  airline.data.competitors = {{"X", a, b, leaves(12), 120},
                              {"X", a, h, leaves(12), 60},
                              {"X", h, b, leaves(14), 70},
                              {"Y", h, b, leaves(15), 70}};
  airline.data.markets[MarketId{0}].share = 0.9;  // Rivals' flights overrule it.
  // Ours weigh 1 + 0.3 + 0.1, X's 1 + 0.1 and the outside 0.5. Nobody changes from X to Y.
  EXPECT_THAT(forecast_demand(airline),
              UnorderedElementsAre(draws("F1", 1000 / 3.0), draws("F2F3", 100), draws("F2F5", 100 / 3.0)));
  Diagnostics warnings;
  const CaseData result = forecast(airline.data, warnings);
  EXPECT_NEAR(result.markets[MarketId{0}].share.value(), 1.4 / 3, 1e-12);
  EXPECT_TRUE(needs_forecast(airline.data));
  EXPECT_FALSE(needs_forecast(result));
}

TEST(Forecast, MatchesAGivenShareAndWeighsNightAndLostTime) {
  AirlineBuilder airline = sized_market();
  airline.data.markets[MarketId{0}].share = 0.38;
  airline.data.settings.qsi["hour_lost"] = 0.5;
  airline.data.airports[AirportId{0}].utc_offset = -at(5);
  airline.flight("A", "B", at(13), 60);
  airline.flight("A", "B", at(7), 60);    // At 02:00 local: 0.4.
  airline.flight("A", "B", at(15), 120);  // An hour slower: 0.5.
  EXPECT_THAT(forecast_demand(airline), UnorderedElementsAre(draws("F1", 200), draws("F2", 80), draws("F3", 100)));
}

TEST(Forecast, BuildsTwoStopsOverMidnightOnlyWhereServiceIsThin) {
  AirlineBuilder airline = sized_market();
  airline.flight("A", "G", at(21), 60);
  airline.flight("G", "H", at(23), 50);
  airline.flight("H", "B", at(0, 30), 60);
  EXPECT_THAT(forecast_demand(airline), UnorderedElementsAre(draws("F1F2F3", 1000 * 0.01 / 0.51)));
  airline.flight("A", "B", at(9), 150);
  airline.data.settings.qsi["two_stop_below"] = 1;
  EXPECT_THAT(forecast_demand(airline), UnorderedElementsAre(draws("F4", 1000 / 1.5)));
  airline.data.flights[FlightId{0}].next = FlightId{1};
  airline.data.flights[FlightId{1}].next = FlightId{2};
  EXPECT_THAT(forecast_demand(airline), UnorderedElementsAre(draws("F4", 1000 / 1.59), draws("F1F2F3", 90 / 1.59)));
}

TEST(Forecast, LimitsDetourByDistanceOrElseByFlyingTime) {
  AirlineBuilder airline = sized_market();
  airline.flight("A", "B", at(8), 60);
  airline.flight("A", "H", at(8), 50);
  airline.flight("H", "B", at(10), 50);
  EXPECT_EQ(forecast_demand(airline).size(), 1);  // 100 minutes are over 1.6 * 60.
  airline.data.airports[AirportId{0}].position = {0, 0};
  airline.data.airports[AirportId{1}].position = {0, 10};
  airline.data.airports[AirportId{2}].position = {0, 12};  // 12 + 2 degrees.
  EXPECT_EQ(forecast_demand(airline).size(), 2);
  airline.data.airports[AirportId{2}].position = {0, 14};  // 14 + 4.
  EXPECT_EQ(forecast_demand(airline).size(), 1);
}

TEST(Forecast, KeepsTheItinerariesOfMarketsWithoutASize) {
  AirlineBuilder airline = sized_market();
  const ItineraryId old = airline.itinerary({airline.flight("A", "B", at(8), 60)}, 100, 5);
  const FlightId back = airline.flight("B", "A", at(10), 60);
  const ItineraryId dear = airline.itinerary({back}, 300, 7);
  const ItineraryId cheap = airline.itinerary({back}, 100, 9);
  airline.data.recapture = {{old, old, 0.1}, {cheap, dear, 0.2}};
  airline.data.markets.add({.name = "B-C", .size = 10, .fare = 10});
  airline.airport("C");
  Diagnostics warnings;
  const CaseData result = forecast(airline.data, warnings);
  ASSERT_EQ(result.itineraries.size(), 3);
  ASSERT_EQ(result.recapture.size(), 1);
  EXPECT_EQ(result.itineraries[result.recapture[0].to].demand, 7);
  EXPECT_THAT(describe(warnings), ::testing::AllOf(HasSubstr("replaced"), HasSubstr("B-C has no itinerary")));
}

TEST(Forecast, RefusesBadSettingsAndMarkets) {
  AirlineBuilder airline = sized_market();
  const auto run = [&] { forecast_demand(airline); };
  airline.data.settings.qsi = {{"onestop", 0.2}};
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("'onestop' is not one of")));
  airline.data.settings.qsi = {{"max_stops", 1.5}};
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("whole number from 0 to 2")));
  airline.data.settings.qsi = {};
  airline.data.markets[MarketId{0}].fare.reset();
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("A-B needs a fare")));
  airline.data.markets[MarketId{0}].size.reset();
  EXPECT_THAT(run, ThrowsMessage<InputError>(HasSubstr("no market has a size")));
}

}  // namespace
}  // namespace skyloom::core::demand::testing
