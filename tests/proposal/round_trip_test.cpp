#include "proposal/round_trip.hpp"

#include <gmock/gmock.h>

#include "../demand/one_answer.hpp"
#include "demand/rescheduler.hpp"
#include "proposal/extended_case.hpp"
#include "proposal/routes.hpp"
#include "support/repeated_day.hpp"

namespace skyloom::core::proposal::testing {
namespace {

using namespace demand::testing;

TEST(OneAnswer, AnAddedTripAProposalAndAFreshForecastAgree) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const CaseData day = random_sized_airline(seed);
    const auto anchor = std::make_shared<const Case>(forecast_afresh(seed % 4 == 2 ? as_a_week(day) : day));
    const AirportId base{0};
    const AirportId away{2};
    const Days days = anchor->weekly() ? Days::only(2) | Days::only(7) : Days::only(1);
    CaseData timetable = anchor->data();
    const auto added = add_round_trip(*anchor, {base, away, TimeOfDay(at(9)), TimeOfDay(at(16)), days}, timetable);
    const Travellers fresh = travellers_of(forecast_afresh(timetable));
    expect_alike(travellers_of(demand::Rescheduler(anchor).with_demand(timetable)), fresh);

    const Route route = route_between(*anchor, base, away).value();
    const Trip trip{&route, at(9) - anchor->airports()[base].utc_offset, at(16) - anchor->airports()[away].utc_offset,
                    days};
    const CaseData proposed = extended_case(OpenMarkets(*anchor), std::array{trip}).airline.data();
    for (const FlightId id : added) {
      expect_alike(on_flight(travellers_of(proposed), id), on_flight(fresh, id));
      compared += on_flight(fresh, id).size();
    }
    expect_alike(travellers_of(proposed, anchor->flights().size()), travellers_of(anchor->data()));
  }
  EXPECT_GT(compared, 24);  // More than the nonstops.
}

TEST(RoundTrip, KeepsLocalTimesAndReturnsAfterItHasLanded) {
  AirlineBuilder builder;
  builder.flight("A", "B", at(8), 120);
  builder.data.airports[builder.airport("B")].utc_offset = at(1);
  builder.airport("C");
  const Case airline(as_a_week(builder.data));
  CaseData timetable = airline.data();
  RoundTrip trip{AirportId{0}, AirportId{1}, TimeOfDay(at(20)), TimeOfDay(at(7)), Days::only(7)};
  const std::vector<FlightId> added = add_round_trip(airline, trip, timetable);
  ASSERT_EQ(added.size(), 2);
  EXPECT_EQ(timetable.flights[added[0]].name, "NEW1A@7");
  EXPECT_EQ(timetable.flights[added[1]].name, "NEW1B@1");
  EXPECT_EQ(timetable.flights[added[1]].departure.minutes(), at(6));
  EXPECT_EQ(timetable.flights[added[1]].block, 120);
  trip.destination = AirportId{2};
  EXPECT_THAT([&] { add_round_trip(airline, trip, timetable); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("no block time between A and C")));
}

TEST(RoundTrip, AFirstServiceOnSomeDaysDrawsOnTheWholeWeek) {
  AirlineBuilder builder;
  builder.itinerary({builder.flight("B", "A", at(8), 60)}, 100, 10);
  builder.data.markets.add({"A-B", {}, builder.airport("A"), builder.airport("B"), 100, 150});
  CaseData week = as_a_week(builder.data);
  for (Market& market : week.markets) market.span.reset();
  const auto anchor = std::make_shared<const Case>(week);
  const auto added = add_round_trip(
      *anchor, {builder.airport("A"), builder.airport("B"), TimeOfDay(at(9)), TimeOfDay(at(12)), Days::only(3)}, week);
  const CaseData edited = demand::Rescheduler(anchor).with_demand(week);
  // One nonstop, against the outside option's 0.1 on each of seven days.
  EXPECT_NEAR(travellers_of(edited).at({added[0]}), 700 / 1.7, 1e-9);
  EXPECT_EQ(edited.markets.size(), anchor->markets().size() + 1);
}

}  // namespace
}  // namespace skyloom::core::proposal::testing
