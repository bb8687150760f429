#include "io/ssim/ssim_review.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/ssim/ssim_dates.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

/// Flight designators, each with the dates on which something is wrong.
using DatedFaults = std::map<std::string, std::set<Date>>;

struct FlightFaults {
  DatedFaults repeated;
  DatedFaults out_of_season;
};

/// A number may start once on each date, both by the local clock and by UTC.
void find_faults(const std::string& name, const std::vector<const Leg*>& first_legs, DateRange range,
                 FlightFaults& found) {
  std::set<Date> local_dates;
  std::set<Date> utc_dates;
  for (const Leg* leg : first_legs) {
    const std::chrono::days to_utc(whole_periods(leg->utc_time(leg->departure), kDay));
    for (Date date = range.first; date <= range.last; ++date) {
      if (!leg->operates(date)) continue;
      if (leg->season.days_outside(date) > 0) found.out_of_season[name].insert(date);
      if (first_legs.size() == 1) continue;
      if (!local_dates.insert(date + leg->local_lag()).second) found.repeated[name].insert(date + leg->local_lag());
      if (!utc_dates.insert(date + to_utc).second) found.repeated[name].insert(date + to_utc);
    }
  }
}

FlightFaults faults_of_flights(const std::vector<Leg>& legs, const std::string& airline, DateRange range) {
  std::map<std::string, std::vector<const Leg*>> by_number;
  for (const Leg& leg : legs) {
    if (leg.airline == airline && leg.sequence <= 1) by_number[leg.number].push_back(&leg);
  }
  // A flight may be moved off the range.
  constexpr std::chrono::days kMargin(3);
  FlightFaults found;
  for (const auto& [number, first_legs] : by_number) {
    find_faults(airline + number, first_legs, {range.first - kMargin, range.last + kMargin}, found);
  }
  return found;
}

std::vector<std::string> new_faults(const DatedFaults& after, const DatedFaults& before) {
  std::vector<std::string> lines;
  for (const auto& [name, all] : after) {
    std::set<Date> dates = all;
    if (const auto old = before.find(name); old != before.end()) {
      for (const Date date : old->second) dates.erase(date);
    }
    if (dates.empty()) continue;
    lines.push_back(fmt::format("{} {} {}", name, dates.size() == 1 ? "on" : "from", date_text(*dates.begin())));
  }
  return lines;
}

/// A flight as one schedule flies it. Times count from the start of the case's period.
struct Movement {
  FlightId flight;
  FleetId fleet;
  Minutes leaves = 0;
  Minutes ready = 0;
  Minutes dated = 0;  ///< The local time that decides on which date it counts.
};

/// How long after that local time each flight leaves. A through flight counts on the date of its first leg.
IdVector<FlightId, Minutes> leads_on_dates(const Case& airline) {
  const auto& flights = airline.flights();
  IdVector<FlightId, Minutes> leads;
  IdVector<FlightId, char> continues(flights.size());
  for (const Flight& flight : flights) {
    leads.push_back(-origin_clock(airline, flight));
    if (flight.next) continues[flight.next] = 1;
  }
  for (const FlightId head : flights.ids()) {
    for (FlightId id = head; continues[head] == 0 && flights[id].next; id = flights[id].next) {
      const Flight& next = flights[flights[id].next];
      const Minutes apart =
          filed_departure(next, airline.period()).minutes() - filed_departure(flights[id], airline.period()).minutes();
      if (next.number == flights[id].number) leads[flights[id].next] = leads[id] + wrap(apart, airline.period());
    }
  }
  return leads;
}

class Handover {
 public:
  Handover(const Case& airline, const Plan& plan, const PlanChanges& changes) : case_(airline) {
    const IdVector<FlightId, Minutes> leads = leads_on_dates(airline);
    for (const FlightId id : plan.ids()) {
      const Flight& flight = airline.flights()[id];
      const Minutes filed = filed_departure(flight, airline.period()).minutes();
      const auto movement = [&](FleetId fleet, Minutes leaves_later, Minutes lands_later) {
        const Minutes busy = airline.ready(id, fleet) - flight.departure.minutes();
        return Movement{id, fleet, filed + leaves_later, filed + busy + lands_later, filed - leads[id]};
      };
      if (flight.today) today_.push_back(movement(flight.today, 0, 0));
      const LegChange& change = changes.changed[id];
      if (flight.kind == FlightKind::positioning ? plan[id] : changes.added[id]) {
        planned_.push_back(movement(plan[id], flight.shift, flight.shift));
      } else if (flight.today && flight.kind == FlightKind::passenger && !change.dropped) {
        planned_.push_back(
            movement(change.fleet ? change.fleet : flight.today, change.later_departure, change.later_arrival));
      }
    }
  }

  /// Such as `1 320 at AMS`: what the schedule that starts on `date` needs, and the one before does not leave there.
  std::vector<std::string> missing(Date date, bool to_plan) const {
    const Minutes cut = std::max(case_day(case_, date) - 1, 0) * kDay;
    const std::vector<Movement>& first = to_plan ? today_ : planned_;
    Stocks there = needed(first, first, cut);
    std::vector<std::string> lines;
    for (const auto& [place, count] : needed(first, to_plan ? planned_ : today_, cut)) {
      if (count <= there[place]) continue;
      lines.push_back(fmt::format("{} of {} at {}", count - there[place], case_.fleets()[place.first].name,
                                  case_.airports()[place.second].name));
    }
    return lines;
  }

 private:
  using Place = std::pair<FleetId, AirportId>;
  using Stocks = std::map<Place, int>;

  /// The aircraft with which each station must start, to fly `first` for some time before `cut` and `second` after it.
  Stocks needed(const std::vector<Movement>& first, const std::vector<Movement>& second, Minutes cut) const {
    const Minutes period = case_.period();
    const Minutes reach = period + 2 * kDay;
    std::map<Place, std::vector<std::pair<Minutes, int>>> events;
    const auto add = [&](const std::vector<Movement>& schedule, Minutes from) {
      for (const Movement& it : schedule) {
        const Flight& flight = case_.flights()[it.flight];
        for (Minutes dated = from + wrap(it.dated - from, period); dated < from + reach; dated += period) {
          events[{it.fleet, flight.origin}].emplace_back(it.leaves + dated - it.dated, 1);
          events[{it.fleet, flight.destination}].emplace_back(it.ready + dated - it.dated, -1);
        }
      }
    };
    add(first, cut - reach);
    add(second, cut);
    Stocks stocks;
    for (auto& [place, steps] : events) {
      std::ranges::sort(steps);
      int gone = 0;
      for (const auto& [time, step] : steps) {
        gone += step;
        // Later on, flights that lie beyond the reach would count too.
        if (time < cut + period + kDay) stocks[place] = std::max(stocks[place], gone);
      }
    }
    return stocks;
  }

  const Case& case_;
  std::vector<Movement> today_;
  std::vector<Movement> planned_;
};

bool flies_in_week_from(const std::vector<const Leg*>& legs, Date first) {
  for (Date date = first; date < first + std::chrono::weeks(1); ++date) {
    if (std::ranges::any_of(legs, [&](const Leg* leg) { return leg->leaves_on(date + leg->local_flight_days); }))
      return true;
  }
  return false;
}

}  // namespace

void review_export(std::string_view bytes, const std::vector<Leg>& original, const std::string& airline,
                   DateRange range, Diagnostics& warnings) {
  Diagnostics said_of_the_original;
  const FlightFaults after =
      faults_of_flights(parse_file("the export", bytes, said_of_the_original).legs, airline, range);
  const FlightFaults before = faults_of_flights(original, airline, range);
  const auto warn = [&](const char* cause, const std::vector<std::string>& lines, const char* message) {
    if (!lines.empty()) warnings.push_back({Severity::warning, "", 0, "", cause, message + some_of(lines)});
  };
  warn(
      "flights share a number", new_faults(after.repeated, before.repeated),
      "some systems refuse a number twice in a day, by the local clock or by UTC, and these flights share a number so; "
      "give one of each pair another number, or the suffix Z: ");
  warn("outside the season", new_faults(after.out_of_season, before.out_of_season),
       "some systems drop a flight that starts outside the validity of its carrier's record, as these do: ");
}

void warn_of_missing_aircraft(const Case& airline, const Plan& plan, const PlanChanges& changes,
                              const std::set<Date>& dates, const std::vector<const Leg*>& legs, Diagnostics& warnings) {
  const Handover handover(airline, plan, changes);
  const auto check = [&](Date date, bool to_plan) {
    if (!flies_in_week_from(legs, to_plan ? date - std::chrono::weeks(1) : date)) return;
    const std::vector<std::string> missing = handover.missing(date, to_plan);
    if (missing.empty()) return;
    warnings.push_back(
        {Severity::warning, "", 0, "", "aircraft not in place",
         fmt::format("where the plan {} on {}, these aircraft are not in place: {}",
                     to_plan ? "starts" : "gives way to the file's own flights", date_text(date), some_of(missing))});
  };
  constexpr std::chrono::days kNextDay(1);
  for (const Date date : dates) {
    if (!dates.contains(date - kNextDay)) check(date, true);
    if (!dates.contains(date + kNextDay)) check(date + kNextDay, false);
  }
}

}  // namespace skyloom::core::io::ssim
