#include "io/ssim/ssim_flights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

/// A flight's records on one date, but for their periods.
struct UndatedLegs {
  std::size_t season = 0;
  std::vector<Variation> records;  ///< Each leg with its data.
  std::vector<int> days;           ///< From the first leg's departure to each one's, on the file's clock.

  auto operator<=>(const UndatedLegs&) const = default;
};

const char* service_type(const Flight& flight) {
  if (flight.kind == FlightKind::positioning) return "P";
  return flight.charter ? "C" : "J";
}

class FlightWriter {
 public:
  FlightWriter(const Case& airline, const Plan& plan, const FlightFormat& format, Clocks& clocks, Diagnostics& warnings)
      : case_(airline),
        plan_(plan),
        format_(format),
        clocks_(clocks),
        warnings_(warnings),
        flights_(numbered_flights(airline, plan, format.airline, format.reserved, warnings)),
        numbers_(plan.size()) {
    for (const NumberedFlight& flight : flights_) {
      for (const FlightId leg : flight.legs) numbers_[leg] = {flight.number, flight.suffix};
    }
  }

  FlightRecords write(const std::set<Date>& dates) && {
    for (auto flight = flights_.begin(); flight != flights_.end();) {
      const Number number = numbers_[flight->legs.front()];
      // The days of a week that are alike share their records.
      std::map<UndatedLegs, std::set<Date>> alike;
      for (; flight != flights_.end() && numbers_[flight->legs.front()] == number; ++flight) add(*flight, dates, alike);
      add_variations(number, alike);
    }
    warn("next", "through flight spans midnight", overnight_,
         "so that each leg leaves on every date asked for, these flights also start on a date next to them: ");
    warn("arrival", "clocks change", moved_,
         "where the clocks change at one end only, a flight keeps its local departure and its block time, and so "
         "lands at another local time; check the turns and connections of ");
    warn(
        "departure", "clocks change in the week", unclocked_,
        "the clocks change within the case's dates, and departures are written as the local times that the case gives. "
        "If an import put them on the airport's one offset, import the timetable again, or give origin_clock for ");
    return std::move(written_);
  }

 private:
  void warn(const char* column, const char* cause, const std::set<std::string>& names, const char* message) {
    if (names.empty()) return;
    warnings_.push_back(
        {Severity::warning, "flights.csv", 0, column, cause, message + some_of({names.begin(), names.end()})});
  }

  /// For each leg, the local days from the flight's first departure to its own.
  std::vector<std::chrono::days> local_lags(const NumberedFlight& flight) const {
    const Flight* before = &case_.flights()[flight.legs.front()];
    Minutes leaves = before->departure.local(origin_clock(case_, *before)).minutes() - origin_clock(case_, *before);
    std::vector<std::chrono::days> lags;
    for (const FlightId id : flight.legs) {
      const Flight& leg = case_.flights()[id];
      if (&leg != before) leaves += before->block + leg.departure.since(before->lands(), case_.period());
      lags.emplace_back(whole_periods(leaves + origin_clock(case_, leg), kDay));
      before = &leg;
    }
    return lags;
  }

  void add(const NumberedFlight& flight, const std::set<Date>& dates, std::map<UndatedLegs, std::set<Date>>& alike) {
    const Flight& first = case_.flights()[flight.legs.front()];
    const std::vector<std::chrono::days> lags = local_lags(flight);
    const int day = case_.weekly() ? first.departure.local_day(origin_clock(case_, first), case_.period()) + 1 : 0;
    std::set<Date> starts;
    for (const std::chrono::days lag : std::set(lags.begin(), format_.fills_dates ? lags.end() : lags.begin() + 1)) {
      for (const Date date : dates) {
        if (case_day(case_, date - lag) == day) starts.insert(date - lag);
      }
    }
    // To spell the records is the slow part, and only a change of clocks changes them.
    std::map<std::pair<std::size_t, std::vector<Minutes>>, std::set<Date>*> by_offsets;
    for (const Date start : starts) {
      if (!dates.contains(start)) overnight_.emplace(undated_name(first));
      std::vector<UtcTime> departures;
      std::vector<Minutes> offsets;
      for (std::size_t n = 0; n < lags.size(); ++n) {
        const Flight& leg = case_.flights()[flight.legs[n]];
        const Minutes ahead = origin_clock(case_, leg);
        const UtcTime leaves = clocks_.moment(leg.origin, start + lags[n], leg.departure.local(ahead), ahead);
        if (!leg.origin_clock && clocks_.differs_from_case(leg.origin, leaves)) unclocked_.insert(leg.name);
        departures.push_back(leaves);
        offsets.insert(offsets.end(),
                       {static_cast<Minutes>((leaves - start).count()), clocks_.offset(leg.origin, leaves),
                        clocks_.offset(leg.destination, leaves + std::chrono::minutes(leg.block))});
      }
      const auto date_in = [&](const Season& it) { return local_date(departures.front(), it.utc ? 0 : offsets[1]); };
      const Season& season = *std::ranges::min_element(format_.seasons, {},
                                                       [&](const Season& it) { return it.days_outside(date_in(it)); });
      const Date date = date_in(season);
      std::set<Date>*& held = by_offsets[{season.record, offsets}];
      if (held == nullptr) held = &alike[undated_legs(flight, departures, date, season)];
      held->insert(date);
      written_.starts.insert(date);
    }
  }

  /// Returns the days from `date`, on which the flight starts.
  int put_end(Record& record, bool arrival, AirportId airport, UtcTime time, Date date, bool utc) {
    const EndFields& fields = arrival ? kArrival : kDeparture;
    const Minutes offset = clocks_.offset(airport, time);
    const Minutes since = static_cast<Minutes>((time - date).count()) + (utc ? 0 : offset);
    const auto [clock, day] = arrival ? as_arrival(since) : as_departure(since);
    record.put(fields.station, format_.codes.stations[airport]);
    record.put(fields.passenger_time, time_field(clock)).put(fields.aircraft_time, time_field(clock));
    record.put(fields.offset, offset_field(offset));
    record.put_date_variation(fields.date_variation, day);
    return day;
  }

  UndatedLegs undated_legs(const NumberedFlight& flight, const std::vector<UtcTime>& departures, Date date,
                           const Season& season) {
    UndatedLegs legs{.season = season.record};
    for (std::size_t n = 0; n < flight.legs.size(); ++n) {
      const FlightId id = flight.legs[n];
      const Flight& leg = case_.flights()[id];
      const UtcTime lands = departures[n] + std::chrono::minutes(leg.block);
      Record& record = legs.records.emplace_back().emplace_back(Record::of_type('3'));
      record.put(kSuffix, {&flight.suffix, 1}).put(kAirline, format_.airline);
      record.put(kFlightNumber, fmt::format("{:4}", flight.number));
      record.put(kLegSequence, fmt::format("{:02}", n + 1)).put(kServiceType, service_type(leg));
      legs.days.push_back(put_end(record, false, leg.origin, departures[n], date, season.utc));
      put_end(record, true, leg.destination, lands, date, season.utc);
      if (id == flight.legs.back() && leg.next && plan_[leg.next]) {
        const auto& [number, suffix] = numbers_[leg.next];
        record.put(kOnwardAirline, format_.airline).put(kOnwardNumber, fmt::format("{:4}", number));
        record.put(kOnwardSuffix, {&suffix, 1});
      }
      const TimeOfDay arrives = period_time(lands, kDay).local(clocks_.offset(leg.destination, lands));
      if (arrives != TimeOfDay(leg.lands() + destination_clock(case_, leg))) moved_.emplace(undated_name(leg));
      equip(legs.records.back(), format_.equipment[plan_[id]]);
    }
    return legs;
  }

  void add_variations(Number number, const std::map<UndatedLegs, std::set<Date>>& alike) {
    for (const auto& [legs, dates] : alike) {
      for (const Period& period : periods_of(dates)) {
        Variation& records = written_.variations[{number.first, legs.season}].emplace_back();
        for (std::size_t n = 0; n < legs.records.size(); ++n) {
          const auto leg = records.insert(records.end(), legs.records[n].begin(), legs.records[n].end());
          leg->put_period(period, std::chrono::days(legs.days[n]));
        }
      }
    }
  }

  const Case& case_;
  const Plan& plan_;
  const FlightFormat& format_;
  Clocks& clocks_;
  Diagnostics& warnings_;
  std::vector<NumberedFlight> flights_;
  IdVector<FlightId, Number> numbers_;
  FlightRecords written_;
  std::set<std::string> overnight_;
  std::set<std::string> moved_;
  std::set<std::string> unclocked_;
};

}  // namespace

Plan exported_flights(const Case& airline, Plan plan, const SsimExportOptions& options, Diagnostics& warnings) {
  if (options.positioning) return plan;
  std::vector<std::string> empty;
  for (const FlightId id : plan.ids()) {
    if (!plan[id] || airline.flights()[id].kind == FlightKind::passenger) continue;
    empty.push_back(airline.flights()[id].name);
    plan[id] = {};
  }
  if (!empty.empty()) {
    warnings.push_back(
        {Severity::warning, "flights.csv", 0, "kind", "positioning flights",
         "positioning flights are not exported without --positioning, though the plan needs " + some_of(empty)});
  }
  return plan;
}

FlightRecords flight_records(const Case& airline, const Plan& plan, const std::set<Date>& dates,
                             const FlightFormat& format, Clocks& clocks, Diagnostics& warnings) {
  return FlightWriter(airline, plan, format, clocks, warnings).write(dates);
}

}  // namespace skyloom::core::io::ssim
