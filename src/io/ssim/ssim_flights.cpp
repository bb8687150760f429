#include "io/ssim/ssim_flights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

/// A flight's records on one date, but for their periods.
struct UndatedLegs {
  Variation records;
  std::vector<int> days;  ///< From the first leg's departure to each one's, on the file's clock.

  auto operator<=>(const UndatedLegs&) const = default;
};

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
    Minutes leaves = case_.local_departure(flight.legs.front()).minutes() - case_.airports()[before->origin].utc_offset;
    std::vector<std::chrono::days> lags;
    for (const FlightId id : flight.legs) {
      const Flight& leg = case_.flights()[id];
      if (&leg != before) leaves += before->block + leg.departure.since(before->lands(), case_.period());
      lags.emplace_back(whole_periods(leaves + case_.airports()[leg.origin].utc_offset, kDay));
      before = &leg;
    }
    return lags;
  }

  void add(const NumberedFlight& flight, const std::set<Date>& dates, std::map<UndatedLegs, std::set<Date>>& alike) {
    const Flight& first = case_.flights()[flight.legs.front()];
    const std::vector<std::chrono::days> lags = local_lags(flight);
    std::set<Date> starts;
    for (const std::chrono::days lag : std::set(lags.begin(), lags.end())) {
      for (const Date date : dates) {
        if (case_day(case_, date - lag) == first.day) starts.insert(date - lag);
      }
    }
    // To spell the records is the slow part, and only a change of clocks changes them.
    std::map<std::vector<Minutes>, std::set<Date>*> by_offsets;
    for (const Date start : starts) {
      if (!dates.contains(start)) overnight_.emplace(undated_name(first));
      std::vector<UtcTime> departures;
      std::vector<Minutes> offsets;
      for (std::size_t n = 0; n < lags.size(); ++n) {
        const Flight& leg = case_.flights()[flight.legs[n]];
        const UtcTime leaves = clocks_.moment(leg.origin, start + lags[n], case_.local_departure(flight.legs[n]));
        departures.push_back(leaves);
        offsets.insert(offsets.end(),
                       {static_cast<Minutes>((leaves - start).count()), clocks_.offset(leg.origin, leaves),
                        clocks_.offset(leg.destination, leaves + std::chrono::minutes(leg.block))});
      }
      const Date date = local_date(departures.front(), format_.utc ? 0 : offsets[1]);
      std::set<Date>*& held = by_offsets[offsets];
      if (held == nullptr) held = &alike[undated_legs(flight, departures, date)];
      held->insert(date);
      written_.starts.insert(date);
    }
  }

  /// Returns the days from `date`, on which the flight starts.
  int put_end(Record& record, bool arrival, AirportId airport, UtcTime time, Date date) {
    const EndFields& fields = arrival ? kArrival : kDeparture;
    const Minutes offset = clocks_.offset(airport, time);
    const Minutes since = static_cast<Minutes>((time - date).count()) + (format_.utc ? 0 : offset);
    const auto [clock, day] = arrival ? as_arrival(since) : as_departure(since);
    record.put(fields.station, format_.codes.stations[airport]);
    record.put(fields.passenger_time, time_field(clock)).put(fields.aircraft_time, time_field(clock));
    record.put(fields.offset, (offset < 0 ? "-" : "+") + time_field(std::abs(offset)));
    record.put_date_variation(fields.date_variation, day);
    return day;
  }

  UndatedLegs undated_legs(const NumberedFlight& flight, const std::vector<UtcTime>& departures, Date date) {
    UndatedLegs legs;
    for (std::size_t n = 0; n < flight.legs.size(); ++n) {
      const FlightId id = flight.legs[n];
      const Flight& leg = case_.flights()[id];
      const UtcTime lands = departures[n] + std::chrono::minutes(leg.block);
      Record& record = legs.records.emplace_back(Record::of_type('3'));
      record.put(kSuffix, {&flight.suffix, 1}).put(kAirline, format_.airline);
      record.put(kFlightNumber, fmt::format("{:4}", flight.number));
      record.put(kLegSequence, fmt::format("{:02}", n + 1)).put(kServiceType, "J");
      legs.days.push_back(put_end(record, false, leg.origin, departures[n], date));
      put_end(record, true, leg.destination, lands, date);
      record.put(kAircraftType, format_.codes.types[plan_[id]]).put(kConfiguration, format_.configurations[plan_[id]]);
      if (id == flight.legs.back() && leg.next && plan_[leg.next]) {
        const auto& [number, suffix] = numbers_[leg.next];
        record.put(kOnwardAirline, format_.airline).put(kOnwardNumber, fmt::format("{:4}", number));
        record.put(kOnwardSuffix, {&suffix, 1});
      }
      const TimeOfDay arrives = period_time(lands, kDay).local(clocks_.offset(leg.destination, lands));
      if (arrives != case_.local_arrival(id)) moved_.emplace(undated_name(leg));
    }
    return legs;
  }

  void add_variations(Number number, const std::map<UndatedLegs, std::set<Date>>& alike) {
    std::multimap<Date, Variation> by_start;
    for (const auto& [legs, dates] : alike) {
      for (const Period& period : periods_of(dates)) {
        Variation& records = by_start.emplace(period.first, legs.records)->second;
        for (std::size_t n = 0; n < records.size(); ++n) records[n].put_period(period, std::chrono::days(legs.days[n]));
      }
    }
    for (auto& [start, records] : by_start) written_.variations[number].push_back(std::move(records));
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
};

}  // namespace

Plan passenger_flights(const Case& airline, Plan plan, Diagnostics& warnings) {
  std::vector<std::string> empty;
  for (const FlightId id : plan.ids()) {
    if (!plan[id] || airline.flights()[id].kind == FlightKind::passenger) continue;
    empty.push_back(airline.flights()[id].name);
    plan[id] = {};
  }
  if (!empty.empty()) {
    warnings.push_back({Severity::warning, "flights.csv", 0, "kind", "positioning flights",
                        "positioning flights are not exported, though the plan needs " + some_of(empty)});
  }
  return plan;
}

FlightRecords flight_records(const Case& airline, const Plan& plan, const std::set<Date>& dates,
                             const FlightFormat& format, Clocks& clocks, Diagnostics& warnings) {
  FlightRecords written = FlightWriter(airline, plan, format, clocks, warnings).write(dates);
  clocks.warn_of_guesses(warnings);
  return written;
}

}  // namespace skyloom::core::io::ssim
