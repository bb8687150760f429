#include "io/ssim/ssim_changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim_dates.hpp"
#include "io/ssim/ssim_numbers.hpp"
#include "io/system/input.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

Minutes later_by(const Flight& before, const Flight& after, Minutes period) {
  return wrap(after.departure.minutes() - filed_departure(before, period).minutes() + period / 2, period) - period / 2;
}

/// Whether `after` is `before` at another time, given that they have one route.
bool is_retimed(const Flight& before, const Flight& after) {
  if (!before.number.empty() && !after.number.empty() && before.number != after.number) return false;
  return (before.choice && before.choice == after.choice) ||
         (!after.number.empty() && before.number == after.number && before.day == after.day);
}

/// The leg of the planned dates that a record and its repeats stand for.
struct PlannedLeg {
  DatedLeg leg;
  std::vector<const Leg*> records;
  FlightId flight;
};

std::vector<PlannedLeg> planned_legs(const std::vector<const Leg*>& legs, DateRange planned) {
  std::vector<PlannedLeg> found;
  std::map<std::tuple<std::string, std::string, std::string, UtcTime>, std::size_t> places;
  for (const Leg* record : legs) {
    for (Date date = planned.first; date <= planned.last; ++date) {
      if (!record->leaves_on(date)) continue;
      DatedLeg leg = record->dated(date);
      const auto [place, fresh] =
          places.try_emplace({leg.number, leg.origin, leg.destination, leg.departure}, found.size());
      if (fresh) found.push_back({std::move(leg)});
      found[place->second].records.push_back(record);
    }
  }
  return found;
}

/// `2026-06-01 to 2026-06-03`, for each run of dates.
std::vector<std::string> date_runs(const std::set<Date>& dates) {
  constexpr std::chrono::days kOneDay(1);
  std::vector<std::string> runs;
  for (const Date date : dates) {
    if (!dates.contains(date - kOneDay)) {
      runs.push_back(date_text(date));
    } else if (!dates.contains(date + kOneDay)) {
      runs.back() += " to " + date_text(date);
    }
  }
  return runs;
}

}  // namespace

PlanChanges plan_changes(const Case& airline, const Plan& plan) {
  const IdVector<FlightId, Flight>& flights = airline.flights();
  PlanChanges changes{IdVector<FlightId, LegChange>(plan.size()), airline.empty_plan(), airline.empty_plan()};
  std::map<std::pair<AirportId, AirportId>, std::vector<FlightId>> dropped;
  for (const FlightId id : plan.ids()) {
    const Flight& flight = flights[id];
    if (flight.kind != FlightKind::passenger || !flight.today) continue;
    if (plan[id] != flight.today) changes.written[id] = plan[id];
    const Minutes later = plan[id] ? flight.shift : 0;
    changes.changed[id] = {!plan[id], changes.written[id], later, later};
    if (!plan[id]) dropped[{flight.origin, flight.destination}].push_back(id);
  }
  for (const FlightId id : plan.ids()) {
    const Flight& flight = flights[id];
    if (flight.kind == FlightKind::positioning) changes.added[id] = changes.written[id] = plan[id];
    if (flight.kind == FlightKind::positioning || flight.today || !plan[id]) continue;
    std::vector<FlightId>& route = dropped[{flight.origin, flight.destination}];
    const auto old = std::ranges::find_if(route, [&](FlightId it) { return is_retimed(flights[it], flight); });
    if (old == route.end()) {
      changes.added[id] = changes.written[id] = plan[id];
      continue;
    }
    const Flight& before = flights[*old];
    const Minutes later = later_by(before, flight, airline.period());
    if (plan[id] != before.today) changes.written[id] = plan[id];
    changes.changed[*old] = {false, changes.written[id], later, later + flight.block - before.block};
    route.erase(old);
  }
  return changes;
}

MatchedFile::MatchedFile(const Case& airline, const PlanChanges& changes, const Codes& codes, const std::string& name,
                         const std::vector<const Leg*>& legs, DateRange planned, DateRange range, Diagnostics& warnings)
    : airline_(airline), name_(name), legs_(legs) {
  // Aircraft turn by the local clock, so a plan holds on after a change of clocks if the local times do.
  std::map<std::tuple<std::string, std::string, std::string, TimeOfDay, TimeOfDay, std::string>, int> kinds;
  for (const Leg* leg : legs) {
    const auto local = [&](const End& end) { return TimeOfDay(leg->utc_time(end) + end.offset); };
    kinds_[leg] = kinds
                      .try_emplace({leg->number, leg->departure.station, leg->arrival.station, local(leg->departure),
                                    local(leg->arrival), leg->aircraft},
                                   static_cast<int>(kinds.size()))
                      .first->second;
  }
  match_flights(changes, codes, planned, warnings);
  match_dates(planned, range, warnings);
}

FlightId MatchedFile::flight(const Leg& leg, Date local_date) const {
  const auto kind = kinds_.find(&leg);
  if (kind == kinds_.end() || !dates_.contains(local_date - leg.local_flight_days)) return {};
  const auto found = flights_.find({kind->second, case_day(airline_, local_date)});
  if (found != flights_.end()) return found->second;
  // A leg after midnight goes with its flight, though its own date is left alone, and its times may be others.
  const auto onward =
      by_route_.find({leg.number, leg.departure.station, leg.arrival.station, case_day(airline_, local_date)});
  return leg.local_flight_days.count() != 0 && onward != by_route_.end() ? onward->second : FlightId{};
}

void MatchedFile::match_flights(const PlanChanges& changes, const Codes& codes, DateRange planned,
                                Diagnostics& warnings) {
  const Minutes period = airline_.period();
  const std::string& code = legs_.front()->airline;
  std::vector<PlannedLeg> legs = planned_legs(legs_, planned);
  std::map<std::pair<std::string_view, std::string_view>, std::vector<PlannedLeg*>> routes;
  for (PlannedLeg& it : legs) routes[{it.leg.origin, it.leg.destination}].push_back(&it);

  std::vector<FlightId> unmatched;
  for (const FlightId id : airline_.flights().ids()) {
    if (airline_.flights()[id].today && airline_.flights()[id].kind == FlightKind::passenger) unmatched.push_back(id);
  }
  std::vector<std::string> other_types;
  // A case that was not imported may lack the numbers, or the offsets.
  for (const auto& [by_number, by_utc] : {std::pair{true, true}, {true, false}, {false, false}}) {
    const auto match = [&, numbered = by_number, utc = by_utc](FlightId id) {
      const Flight& flight = airline_.flights()[id];
      const Minutes offset = airline_.airports()[flight.origin].utc_offset;
      const std::optional<Number> number = parse_flight_number(flight.number, code);
      for (PlannedLeg* it : routes[{codes.stations[flight.origin], codes.stations[flight.destination]}]) {
        const std::chrono::minutes ahead(utc ? 0 : it->leg.origin_offset - offset);
        if (it->flight || period_time(it->leg.departure + ahead, period) != filed_departure(flight, period)) continue;
        if ((numbered || number) && parse_flight_number(it->leg.number, code) != number) continue;
        it->flight = id;
        by_route_[{it->leg.number, it->leg.origin, it->leg.destination, case_day(airline_, it->leg.date())}] = id;
        for (const Leg* record : it->records) flights_[{kinds_.at(record), case_day(airline_, it->leg.date())}] = id;
        const LegChange& change = changes.changed[id];
        const bool keeps_type = !change.dropped && !change.fleet;
        if (keeps_type && it->leg.type != codes.types[flight.today]) other_types.push_back(flight.name);
        return true;
      }
      return false;
    };
    std::erase_if(unmatched, match);
  }

  std::vector<std::string> changed;
  std::vector<std::string> kept;
  for (const FlightId id : unmatched) {
    (changes.changed[id] == LegChange{} ? kept : changed).push_back(airline_.flights()[id].name);
  }
  const std::string missing = fmt::format("the file has no leg of {} {} with the number, stations and departure of ",
                                          code, dates_text(planned));
  if (!changed.empty()) {
    throw file_error(name_, "flight not in the file", missing + some_of(changed) + ", which the plan changes");
  }
  const auto warn = [&](const char* cause, const std::vector<std::string>& names, const std::string& message) {
    if (names.empty()) return;
    warnings.push_back({Severity::warning, name_, 0, "", cause,
                        message + some_of(names) + "; only the plan's changes from today's schedule are written"});
  };
  warn("flight not in the file", kept, missing);
  warn("another type in the file", other_types, "the file has another aircraft type than today's fleet for ");
}

void MatchedFile::match_dates(DateRange planned, DateRange range, Diagnostics& warnings) {
  const auto kinds_on = [&](Date date) {
    std::set<int> kinds;
    for (const auto& [leg, kind] : kinds_) {
      if (leg->leaves_on(date)) kinds.insert(kind);
    }
    return kinds;
  };
  std::map<int, std::set<int>> expected;
  for (Date date = planned.first; date <= planned.last; ++date) expected[case_day(airline_, date)] = kinds_on(date);
  std::set<Date> others;
  for (Date date = range.first; date <= range.last; ++date) {
    (kinds_on(date) == expected[case_day(airline_, date)] ? dates_ : others).insert(date);
  }
  if (others.empty()) return;
  warnings.push_back({Severity::warning, name_, 0, "", "dates left alone",
                      fmt::format("{} of the {} dates are left alone, because their flights differ from those planned "
                                  "{}: {}",
                                  others.size(), range.days(), dates_text(planned), some_of(date_runs(others)))});
}

}  // namespace skyloom::core::io::ssim
