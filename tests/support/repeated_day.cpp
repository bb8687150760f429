#include "support/repeated_day.hpp"

#include <string>

namespace skyloom::core::inline fixtures {
namespace {

/// Appends one day's copy of the rows of a daily case.
class DayCopier {
 public:
  DayCopier(const CaseData& daily, int day) : daily_(daily), day_(day) {}

  void add_schedule(CaseData& week) const {
    for (const FlightId id : daily_.flights.ids()) {
      Flight flight = daily_.flights[id];
      date(flight);
      flight.departure = departure_on(day_, flight);
      if (flight.next) flight.next = onward(week_id(daily_.flights, id), flight.next);
      if (flight.choice) flight.choice = week_id(daily_.choices, flight.choice);
      week.flights.push_back(flight);
    }
    for (const std::string& choice : daily_.choices) week.choices.push_back(dated_name(choice, day_ + 1));
    for (const CostOverride& row : daily_.costs) {
      week.costs.push_back({week_id(daily_.flights, row.flight), row.fleet, row.cost});
    }
    for (CompetitorFlight rival : daily_.competitors) {
      rival.departure = departure_on(day_, rival);
      week.competitors.push_back(rival);
    }
  }

  void add_demand(CaseData& week) const {
    for (Market market : daily_.markets) {
      date(market);
      week.markets.push_back(market);
    }
    for (Itinerary itinerary : daily_.itineraries) {
      date(itinerary);
      itinerary.market = week_id(daily_.markets, itinerary.market);
      std::vector<FlightId>& legs = itinerary.flights;
      legs.front() = week_id(daily_.flights, legs.front());
      for (std::size_t n = 1; n < legs.size(); ++n) legs[n] = onward(legs[n - 1], legs[n]);
      week.itineraries.push_back(itinerary);
    }
    const auto copy = [&](ItineraryId id) { return week_id(daily_.itineraries, id); };
    for (const Recapture& row : daily_.recapture) week.recapture.push_back({copy(row.from), copy(row.to), row.rate});
    for (Correction row : daily_.corrections) {
      row.itinerary = copy(row.itinerary);
      for (ItineraryId& id : row.dropped) id = copy(id);
      week.corrections.push_back(row);
    }
  }

 private:
  template <class Row>
  void date(Row& row) const {
    row = dated(row, row.name, day_ + 1);
  }

  template <class AnyFlight>
  PeriodTime departure_on(int day, const AnyFlight& flight) const {
    const Minutes offset = daily_.airports[flight.origin].utc_offset;
    return {day * kDay + flight.departure.local(offset).minutes() - offset, kWeek};
  }

  template <class Key, class Row>
  Key week_id(const IdVector<Key, Row>& table, Key id) const {
    return Key{day_ * static_cast<int>(table.size()) + id.index()};
  }

  /// The first copy of the daily flight `out` to leave once the week's flight `in` has landed.
  FlightId onward(FlightId in, FlightId out) const {
    const int flights = static_cast<int>(daily_.flights.size());
    const Flight& first = daily_.flights[FlightId{in.index() % flights}];
    const Minutes lands = departure_on(in.index() / flights, first).minutes() + first.block;
    int day = 0;
    while (departure_on(day, daily_.flights[out]).since(lands, kWeek) >= kDay) ++day;
    return FlightId{day * flights + out.index()};
  }

  const CaseData& daily_;
  int day_;
};

}  // namespace

CaseData as_a_week(const CaseData& day) {
  CaseData week{
      .settings = day.settings, .period = kWeek, .airports = day.airports, .fleets = day.fleets, .turns = day.turns};
  for (int n = 0; n < kDaysInWeek; ++n) {
    const DayCopier copier(day, n);
    copier.add_schedule(week);
    copier.add_demand(week);
  }
  return week;
}

Plan every_day(const Plan& day) {
  Plan week;
  for (int n = 0; n < kDaysInWeek; ++n) week.insert(week.end(), day.begin(), day.end());
  return week;
}

}  // namespace skyloom::core::inline fixtures
