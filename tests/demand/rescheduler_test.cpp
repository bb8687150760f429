#include "demand/rescheduler.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "demand/retime.hpp"
#include "one_answer.hpp"
#include "support/repeated_day.hpp"

namespace skyloom::core::demand::testing {
namespace {

CaseData shifted(CaseData data, FlightId id, Minutes shift) {
  Flight& flight = data.flights[id];
  flight.departure = PeriodTime(flight.departure.minutes() + shift, data.period);
  if (flight.day == 0) return data;
  const int day = flight.departure.local_day(data.airports[flight.origin].utc_offset, data.period) + 1;
  flight = dated(flight, std::string(undated_name(flight)), day);
  return data;
}

CaseData rescheduled(const CaseData& anchor, CaseData timetable, Diagnostics* warnings = nullptr) {
  return Rescheduler(std::make_shared<const Case>(anchor)).with_demand(std::move(timetable), warnings);
}

TEST(OneAnswer, AShiftARetimedCopyAndAFreshForecastAgree) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    const CaseData day = random_sized_airline(seed);
    const CaseData anchor = forecast_afresh(seed % 4 == 3 ? as_a_week(day) : day);
    const Rescheduler rescheduler(std::make_shared<const Case>(anchor));
    for (const int number : {1, 9, 17, 25, 33}) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", flight " << number);
      const FlightId id{number};
      const Minutes shift = number == 9 ? 300 : 40;
      const CaseData timetable = shifted(anchor, id, shift);
      const Travellers fresh = travellers_of(forecast_afresh(timetable));
      expect_alike(travellers_of(rescheduler.with_demand(timetable)), fresh);

      Diagnostics warnings;
      const CaseData copied = retime(anchor, {shift}, warnings, {id});
      const FlightId later{copied.flights.size() - 1};
      expect_alike(on_flight(travellers_of(copied, anchor.flights.size(), id, later), id), on_flight(fresh, id));
      expect_alike(travellers_of(copied, anchor.flights.size()), travellers_of(anchor));
      compared += on_flight(fresh, id).size();
    }
  }
  EXPECT_GT(compared, 60);  // More than the nonstops.
}

TEST(OneAnswer, AnyEditsOfAForecastCaseGiveItsFreshForecast) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 dice(seed);
    CaseData sized = random_sized_airline(seed);
    if (seed % 4 >= 2) {
      sized = as_a_week(sized);
      sized.settings.day_factors = DayFactors{{1.1, 0.9, 1, 1, 1.3, 0.7, 1}};
      for (Market& market : sized.markets) market.span.reset();
      // Thin routes, whose markets span the week.
      for (Flight& flight : sized.flights) {
        if (flight.origin == AirportId{3} && flight.day > 2) flight.kind = FlightKind::positioning;
      }
    }
    const CaseData anchor = forecast_afresh(sized);
    const Rescheduler rescheduler(std::make_shared<const Case>(anchor));
    CaseData timetable = anchor;
    for (int step = 0; step < 10; ++step) {
      const FlightId id{dice() % timetable.flights.size()};
      const auto rival = timetable.competitors.begin() + std::ptrdiff_t(dice() % timetable.competitors.size());
      const auto minutes = static_cast<Minutes>(dice() % 600) - 300;
      if (step % 5 == 0) timetable = shifted(timetable, id, minutes);
      if (step % 5 == 1) timetable.flights[id].block -= 20;
      if (step % 5 == 2) rival->departure = PeriodTime(rival->departure.minutes() + minutes, anchor.period);
      if (step % 5 == 3) timetable.competitors.erase(rival);
      if (step % 5 == 4) {
        Flight added = dated(timetable.flights[id], "N" + std::to_string(step), timetable.flights[id].day);
        added.destination = AirportId{(added.origin.index() + 4) % 5};
        added.next = {};
        timetable.flights.add(added);
      }
      const CaseData edited = rescheduler.with_demand(timetable);
      expect_alike(travellers_of(edited), travellers_of(forecast_afresh(timetable)));
      std::set<std::string> names;
      for (const ItineraryId p : edited.itineraries.ids()) {
        const Itinerary& row = edited.itineraries[p];
        ASSERT_TRUE(names.insert(row.name).second) << row.name;
        ASSERT_EQ(row.day, edited.flights[row.flights.front()].day);
        if (p < ItineraryId{anchor.itineraries.size()}) {
          ASSERT_EQ(row.flights, anchor.itineraries[p].flights);
        }
      }
    }
  }
}

/// F1 lands 45 minutes before F2 leaves, and 15 minutes after F3 has left. 20 travellers connect to F2.
AirlineBuilder listed_connection(std::optional<double> share) {
  AirlineBuilder airline;
  airline.data.settings.qsi = {{"hour_lost", 0.5}};
  const FlightId in = airline.flight("A", "H", at(9), 60);
  airline.itinerary({in, airline.flight("H", "B", at(10, 45), 60)}, 100, 20);
  airline.flight("H", "B", at(9, 45), 60);
  airline.market("A-B", share);
  return airline;
}

constexpr FlightId kF1{0}, kF2{1}, kF3{2};

TEST(Rescheduler, AShiftLosesTheConnectionThatItMissesOnEveryDay) {
  const CaseData week = as_a_week(listed_connection(std::nullopt).data);
  CaseData timetable = week;
  for (const FlightId id : week.flights.ids()) {
    if (undated_name(week.flights[id]) == "F1") timetable = shifted(timetable, id, 50);
  }
  EXPECT_EQ(travellers_of(week).size(), 7);
  const CaseData edited = rescheduled(week, timetable);
  EXPECT_THAT(travellers_of(edited), ::testing::IsEmpty());
  EXPECT_EQ(edited.itineraries.size(), 7);
}

TEST(Rescheduler, ListedDemandIsTheAnchorOfAShiftAndOfARetimedCopy) {
  const CaseData anchor = listed_connection(0.2).data;
  // An hour earlier, F1 waits an hour more for F2, which halves its 20, and meets F3 as it met F2. The rivals weigh 80.
  const Travellers wanted{{{kF1, kF2}, 100 * 10 / 110.0}, {{kF1, kF3}, 100 * 20 / 110.0}};
  const CaseData edited = rescheduled(anchor, shifted(anchor, kF1, -60));
  expect_alike(travellers_of(edited), wanted);
  EXPECT_NEAR(edited.markets.front().share.value(), 30 / 110.0, 1e-12);
  Diagnostics warnings;
  expect_alike(travellers_of(retime(anchor, {60}, warnings, {kF1}), 3, kF1, FlightId{3}), wanted);
}

TEST(Rescheduler, WithoutAShareANewConnectionTakesOnlyTheTravellersThatAreLost) {
  const CaseData anchor = listed_connection(std::nullopt).data;
  // F2 keeps 10 of its 20, as above.
  expect_alike(travellers_of(rescheduled(anchor, shifted(anchor, kF1, -60))), {{{kF1, kF2}, 10}, {{kF1, kF3}, 10}});
  expect_alike(travellers_of(rescheduled(anchor, shifted(anchor, kF3, 60))), {{{kF1, kF2}, 20}});
}

TEST(Rescheduler, ATightConnectionMayStayAsTightAndABrokenOneLosesItsRates) {
  AirlineBuilder airline = listed_connection(0.2);
  airline.data.flights[kF2].departure = PeriodTime(at(10, 20), kDay);
  const ItineraryId nonstop = airline.itinerary({airline.flight("A", "B", at(15), 90)}, 100, 30);
  airline.data.recapture = {{ItineraryId{0}, nonstop, 0.5}, {nonstop, ItineraryId{0}, 0.1}};
  const CaseData both = rescheduled(airline.data, shifted(shifted(airline.data, kF1, 30), kF2, 30));
  expect_alike(travellers_of(both), travellers_of(airline.data));
  EXPECT_EQ(both.recapture.size(), 2);
  // The market is 250, and the rivals weigh 200.
  const CaseData broken = rescheduled(airline.data, shifted(airline.data, kF1, 1));
  expect_alike(travellers_of(broken), {{{FlightId{3}}, 250 * 30 / 230.0}});
  EXPECT_TRUE(broken.recapture.empty());
}

TEST(Rescheduler, AFlightThatPassesMidnightSellsInTheNextDaysMarket) {
  AirlineBuilder airline;
  airline.data.settings.qsi = {{"night", 1}};
  airline.itinerary({airline.flight("A", "B", at(23, 50), 60)}, 100, 20);
  airline.market("A-B", 0.2);
  const CaseData week = as_a_week(airline.data);
  const CaseData edited = rescheduled(week, shifted(week, FlightId{0}, 20));
  const Itinerary& moved = edited.itineraries.front();
  EXPECT_EQ(edited.markets[moved.market].name, "A-B@2");
  EXPECT_EQ(moved.day, 2);
  EXPECT_NE(moved.name, edited.itineraries[ItineraryId{1}].name);
  EXPECT_NEAR(moved.demand, 100 * 20 / 120.0, 1e-9);
}

TEST(Rescheduler, AnAddedFlightAndANewRivalAreWeighedAgainstTheListedNonstops) {
  AirlineBuilder airline;
  airline.itinerary({airline.flight("A", "B", at(8), 60)}, 100, 10);
  airline.itinerary({airline.flight("A", "B", at(12), 60)}, 300, 30);
  airline.market("A-B", 0.4);
  CaseData timetable = airline.data;
  timetable.flights.add(timetable.flights[kF1]);
  // A nonstop weighs their mean of 20, against 60 in a market of 100.
  const CaseData added = rescheduled(airline.data, timetable);
  EXPECT_NEAR(travellers_of(added).at({kF3}), 100 * 20 / 120.0, 1e-9);
  EXPECT_EQ(added.itineraries.back().fare, 300);
  timetable = airline.data;
  timetable.competitors.push_back({"X", AirportId{0}, AirportId{1}, PeriodTime(at(15), kDay), 60});
  EXPECT_NEAR(travellers_of(rescheduled(airline.data, timetable)).at({kF2}), 100 * 30 / 120.0, 1e-9);
}

TEST(Rescheduler, SaysWhatItCannotTell) {
  AirlineBuilder airline = listed_connection(std::nullopt);
  const CaseData anchor = airline.data;
  airline.flight("B", "A", at(12), 60);
  const PeriodTime noon(at(12), kDay);
  airline.data.competitors = {{"X", airline.airport("A"), airline.airport("B"), noon, 60},
                              {"Y", airline.airport("B"), airline.airport("H"), noon, 60}};
  Diagnostics warnings;
  expect_alike(travellers_of(rescheduled(anchor, airline.data, &warnings)), travellers_of(anchor));
  using ::testing::HasSubstr;
  EXPECT_THAT(describe(warnings), ::testing::AllOf(HasSubstr("F4 has no market"), HasSubstr("A-B has no share"),
                                                   HasSubstr("Y from B to H is in none")));
}

}  // namespace
}  // namespace skyloom::core::demand::testing
