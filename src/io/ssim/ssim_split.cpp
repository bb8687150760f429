#include "io/ssim/ssim_split.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io::ssim {
namespace {

/// A flight's date is that of its first leg's record. All dates here are such, unless they are called local.
class VariationSplitter {
 public:
  VariationSplitter(std::span<const Leg> legs, const Splitting& how)
      : legs_(legs),
        how_(how),
        fortnightly_(std::ranges::all_of(legs, &Leg::fortnightly)),
        dated_as_first_(std::ranges::any_of(legs, &Leg::late_days)) {
    for (const Leg& leg : legs) lags_.push_back(leg.flight_days);
    find_span();
  }

  std::vector<Variation> split() const {
    std::map<Outcome, std::set<Date>> alike;
    for (Date date = span_.first; date <= span_.last; ++date) {
      Outcome outcome;
      for (std::size_t n = 0; n < legs_.size(); ++n) {
        const Date own = date + record_lag(n);
        const bool operates = legs_[n].operates(own);
        outcome.push_back(operates ? how_.change(legs_[n], own + legs_[n].local_lag()) : LegChange{.dropped = true});
      }
      alike[outcome].insert(date);
    }

    std::vector<Variation> variations;
    for (const auto& [outcome, dates] : alike) {
      for (const auto& [begin, end] : flights_left(outcome)) {
        for (const Period& period : periods_of(dates, step())) {
          variations.push_back(variation(outcome, begin, end, period, dates));
        }
      }
    }
    return variations;
  }

 private:
  /// For each leg on one date. A leg that does not operate counts as dropped.
  using Outcome = std::vector<LegChange>;

  std::chrono::days step() const { return std::chrono::weeks(fortnightly_ ? 2 : 1); }
  std::chrono::days record_lag(std::size_t n) const { return std::chrono::days(lags_[n] - legs_[n].late_days); }

  /// An open end is followed for some weeks past every stated date, after which nothing new happens.
  void find_span() {
    const std::chrono::weeks beyond(4);
    std::set<Date> ends;
    for (std::size_t n = 0; n < legs_.size(); ++n) {
      for (const std::optional<Date>& date : {legs_[n].first_date, legs_[n].last_date}) {
        if (date) ends.insert(*date - record_lag(n));
      }
    }
    const auto open = [&](auto end) { return std::ranges::any_of(legs_, [&](const Leg& leg) { return !(leg.*end); }); };
    if (open(&Leg::first_date))
      ends.insert((ends.empty() ? how_.range.first : std::min(*ends.begin(), how_.range.first)) - beyond);
    if (open(&Leg::last_date)) ends.insert(std::max(*ends.rbegin(), how_.range.last) + beyond);
    span_ = {*ends.begin(), *ends.rbegin()};
  }

  /// From the midnight before the flight starts, in UTC.
  Minutes leaves(std::size_t n, const LegChange& change) const {
    return lags_[n] * kDay + legs_[n].utc_time(legs_[n].departure) + change.later_departure;
  }

  /// The runs of legs that still follow each other, each of which is a flight.
  std::vector<std::pair<std::size_t, std::size_t>> flights_left(const Outcome& outcome) const {
    const auto follows = [&](std::size_t n) {
      const LegChange& before = outcome[n - 1];
      if (!before.retimed() && !outcome[n].retimed()) return true;
      return leaves(n - 1, {}) + legs_[n - 1].block() + before.later_arrival <= leaves(n, outcome[n]);
    };
    std::vector<std::pair<std::size_t, std::size_t>> runs;
    for (std::size_t n = 0; n < legs_.size(); ++n) {
      if (outcome[n].dropped) continue;
      if (runs.empty() || runs.back().second != n || !follows(n)) runs.emplace_back(n, n);
      ++runs.back().second;
    }
    return runs;
  }

  /// Moves one end of a leg. Returns the days from the date of its departure as it was.
  static int move_end(Record& record, const EndFields& fields, Minutes time, Minutes later, bool arrival) {
    const auto spelled = arrival ? as_arrival : as_departure;
    for (const Field field : {fields.passenger_time, fields.aircraft_time}) {
      const std::optional<ClockTime> old = parse_time(trimmed(record.get(field)));
      if (old) record.put(field, time_field(spelled(old->minutes + later).time));
    }
    return spelled(time + later).day;
  }

  /// The days from the flight's date to the leg's departure and arrival, once its times are changed.
  std::pair<int, int> apply(Record& record, std::size_t n, const LegChange& change) const {
    const Leg& leg = legs_[n];
    const bool utc = leg.season.utc;
    const Minutes lands = leg.departure.time + leg.block() + (utc ? 0 : leg.arrival.offset - leg.departure.offset);
    if (!change.retimed()) return {lags_[n], lags_[n] + (lands - leg.arrival.time) / kDay};
    if (change.origin_step != 0) record.put(kDeparture.offset, offset_field(leg.departure.offset + change.origin_step));
    if (change.destination_step != 0)
      record.put(kArrival.offset, offset_field(leg.arrival.offset + change.destination_step));
    const Minutes leaves_later = change.later_departure + (utc ? 0 : change.origin_step);
    const Minutes lands_later = change.later_arrival + (utc ? 0 : change.destination_step);
    return {lags_[n] + move_end(record, kDeparture, leg.departure.time, leaves_later, false),
            lags_[n] + move_end(record, kArrival, lands, lands_later, true)};
  }

  std::string label(std::size_t n) const {
    const Leg& leg = legs_[n];
    return fmt::format("{}{} {}-{}", leg.airline, leg.number, leg.departure.station, leg.arrival.station);
  }

  /// With one type on both legs, only element 210 tells that another aircraft flies on.
  void mark_plane_change(Variation& leg, const Outcome& outcome, std::size_t n) const {
    const auto type = [&](std::size_t at) {
      return outcome[at].fleet ? how_.equipment[outcome[at].fleet].type : legs_[at].aircraft;
    };
    if (!outcome[n].fleet && !outcome[n - 1].fleet) return;
    const bool was_one_aircraft = legs_[n].aircraft == legs_[n - 1].aircraft && !legs_[n].aircraft_change;
    if (type(n) != type(n - 1)) {
      std::erase_if(leg, [](const Record& it) { return it.type() == '4' && it.get(kDataElement) == "210"; });
      if (was_one_aircraft) how_.doubts.plane_changes.insert(label(n));
    } else if (!legs_[n].aircraft_change && (!was_one_aircraft || outcome[n].fleet != outcome[n - 1].fleet)) {
      add_data(leg, data_record(leg.front(), "210", ""));
    }
  }

  /// A leg and its data, on the aircraft that the plan gives it.
  Variation equipped(const Outcome& outcome, std::size_t n, bool first) const {
    Variation leg = records_of(how_.file, legs_[n]);
    bool whole = !outcome[n].fleet || equip(leg, how_.equipment[outcome[n].fleet]);
    const auto outdated = [&](const Record& record) {
      if (!overrides_segment(record)) return false;
      const int off_point = record.get(kOffPoint).front() - 'A';
      for (std::size_t at = n; at < legs_.size() && legs_[at].sequence <= off_point; ++at) {
        if (outcome[at].fleet) return true;
      }
      return false;
    };
    whole = std::erase_if(leg, outdated) == 0 && whole;
    if (!whole) how_.doubts.unequipped.insert(label(n));
    if (!first) mark_plane_change(leg, outcome, n);
    return leg;
  }

  /// Gives back an open end to a period that runs as far as the flight did.
  void keep_open_ends(Record& record, const Record& original, const Period& period, const std::set<Date>& dates) const {
    const auto reaches = [&](Date from, Date to, std::chrono::days onward) {
      for (Date date = from; date <= to; ++date) {
        if (dates.contains(date) && period.days.has(weekday_of(date)) && span_.contains(date + onward)) return false;
      }
      return true;
    };
    const std::chrono::days rest(kDaysInWeek - 1);
    if (original.get(kValidFrom) == kOpenDate && reaches(period.first, period.first + rest, -step())) {
      record.put(kValidFrom, kOpenDate);
    }
    if (original.get(kValidTo) == kOpenDate && reaches(period.last - rest, period.last, step())) {
      record.put(kValidTo, kOpenDate);
    }
  }

  Variation variation(const Outcome& outcome, std::size_t begin, std::size_t end, const Period& period,
                      const std::set<Date>& dates) const {
    const bool moved = begin > 0 || std::ranges::any_of(outcome, &LegChange::retimed);
    Variation records;
    int start = 0;
    for (std::size_t n = begin; n < end; ++n) {
      const Leg& leg = legs_[n];
      Variation own = equipped(outcome, n, n == begin);
      Record& record = own.front();
      const Record original = record;
      const auto [departure_day, arrival_day] = apply(record, n, outcome[n]);
      if (n == begin) start = departure_day;
      const std::chrono::days lag = moved ? std::chrono::days(dated_as_first_ ? start : departure_day) : record_lag(n);
      record.put_period(period, lag);
      // An open date is counted from the first leg.
      if (lag == record_lag(n) && start == 0) keep_open_ends(record, original, period, dates);
      if (leg.fortnightly && !fortnightly_) record.put(kFrequency, "");
      const bool over_a_day = leg.block() + outcome[n].later_arrival - outcome[n].later_departure > kDay;
      if (moved && (leg.departure.date_variation || leg.arrival.date_variation || over_a_day)) {
        record.put_date_variation(kDeparture.date_variation, departure_day - start);
        record.put_date_variation(kArrival.date_variation, arrival_day - start);
      }
      records.insert(records.end(), own.begin(), own.end());
    }
    if (end - begin < legs_.size()) shorten(records, begin, end);
    return records;
  }

  /// Counts legs and stations from the flight's new start, and leaves out what is about a station that it lost.
  void shorten(Variation& records, std::size_t begin, std::size_t end) const {
    const int lost = static_cast<int>(begin);
    const int first = legs_[begin].sequence;
    const int last = legs_[end - 1].sequence;
    const auto station = [](const Record& record, Field field) { return record.get(field).front() - 'A'; };
    std::erase_if(records, [&](const Record& record) {
      if (record.type() != '4' || !is_letter(record.get(kBoardPoint).front())) return false;
      const int board = station(record, kBoardPoint);
      const bool first_change = lost > 0 && record.get(kDataElement) == "210" && board == first - 1;
      return board < first - 1 || station(record, kOffPoint) > last || first_change;
    });
    for (Record& record : records) {
      record.put(kLegSequence, fmt::format("{:02}", digits_value(trimmed(record.get(kLegSequence))) - lost));
      if (record.type() == '3') {
        const std::string codes = record.get(kRestrictions).substr(0, static_cast<std::size_t>(last));
        record.put(kRestrictions, codes.substr(std::min(begin, codes.size())));
        continue;
      }
      for (const Field field : {kBoardPoint, kOffPoint}) {
        const char letter = record.get(field).front();
        if (is_letter(letter)) record.put(field, std::string(1, static_cast<char>(letter - lost)));
      }
    }
  }

  std::span<const Leg> legs_;
  const Splitting& how_;
  bool fortnightly_;
  bool dated_as_first_;    ///< Whether the file gives every leg the dates of the first.
  std::vector<int> lags_;  ///< The days from the flight's date to each leg's departure.
  DateRange span_;
};

bool changes_in_range(const Leg& leg, const Splitting& how) {
  for (Date start = how.range.first; start <= how.range.last; ++start) {
    const Date date = start + leg.local_flight_days;
    if (leg.leaves_on(date) && how.change(leg, date) != LegChange{}) return true;
  }
  return false;
}

}  // namespace

std::optional<std::vector<Variation>> split_variation(std::span<const Leg> legs, const Splitting& how) {
  if (std::ranges::none_of(legs, [&](const Leg& leg) { return changes_in_range(leg, how); })) return std::nullopt;
  return VariationSplitter(legs, how).split();
}

}  // namespace skyloom::core::io::ssim
