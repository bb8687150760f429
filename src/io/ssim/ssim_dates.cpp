#include "io/ssim/ssim_dates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "io/draft/draft_case.hpp"
#include "io/ssim/ssim_writing.hpp"
#include "io/tables/cell_days.hpp"
#include "io/tables/text.hpp"
#include "io/tables/time_zones.hpp"

namespace skyloom::core::io::ssim {

std::optional<DateRange> planned_dates(const Case& airline) {
  const std::optional<Date> date = parse_date(airline.data().settings.date);
  if (!date) return std::nullopt;
  return airline.weekly() ? week_around(*date) : DateRange{*date, *date};
}

DateRange export_dates(const Case& airline, const SsimExportOptions& options) {
  const std::optional<DateRange> planned = planned_dates(airline);
  if (options.from.empty() && !planned) {
    throw InputError("SSIM needs the period of operation: give --from and --to, as YYYY-MM-DD");
  }
  const Date first = options.from.empty() ? planned->first : date_option("the first date", options.from);
  const Date last = options.to.empty() ? first + std::chrono::days(airline.data().days() - 1)
                                       : date_option("the last date", options.to);
  if (last < first) {
    throw InputError(fmt::format("the period ends on {}, before it starts on {}", date_text(last), date_text(first)));
  }
  for (const Date date : {first, last}) {
    if (parse_date(date_field(date)) == date) continue;
    throw InputError(fmt::format("SSIM's years of two digits run from 1970 to 2069, unlike {}", date_text(date)));
  }
  return {first, last};
}

int case_day(const Case& airline, Date date) { return airline.weekly() ? weekday_of(date) : 0; }

Clocks::Clocks(const Case& airline, DateRange planned)
    : airline_(airline), planned_(planned), zoned_(airline.airports().size()), known_(airline.airports().size()) {
  for (const AirportId id : airline.airports().ids()) {
    if (airline.airports()[id].timezone.empty()) continue;
    for (Date date = planned.first; date <= planned.last; ++date) {
      const std::optional<Minutes> offset = noon_offset(id, date);
      // A case without a date may have been planned for any season.
      if (offset && (offset == airline.airports()[id].utc_offset || !planned_dates(airline))) zoned_[id] = 1;
    }
  }
}

std::optional<Minutes> Clocks::noon_offset(AirportId airport, Date date) {
  const auto [entry, fresh] = noons_.try_emplace({airport, date});
  if (fresh) entry->second = zone_offset(airline_.airports()[airport].timezone, date);
  return entry->second;
}

void Clocks::learn_from_case() {
  const auto has_clock = [](const Flight& flight) { return flight.origin_clock || flight.destination_clock; };
  if (!planned_dates(airline_) || std::ranges::none_of(airline_.flights(), has_clock)) return;
  for (const Flight& flight : airline_.flights()) {
    if (!flight.today || flight.kind != FlightKind::passenger) continue;
    const Minutes ahead = origin_clock(airline_, flight);
    const Minutes local = wrap(filed_departure(flight, airline_.period()).minutes() + ahead, airline_.period());
    const UtcTime leaves = planned_.first + std::chrono::minutes(local - ahead);
    learn(flight.origin, leaves, ahead);
    learn(flight.destination, leaves + std::chrono::minutes(flight.block), destination_clock(airline_, flight));
  }
}

Minutes Clocks::by_zone(AirportId airport, UtcTime time) {
  const Airport& place = airline_.airports()[airport];
  const Date date = local_date(time, place.utc_offset);
  const std::optional<Minutes> before = noon_offset(airport, date - std::chrono::days(1));
  const bool steady = before == noon_offset(airport, date + std::chrono::days(1));
  return (steady ? before : zone_offset_at(place.timezone, time)).value_or(place.utc_offset);
}

/// A flight of the planned dates may start before them, or land after them.
bool Clocks::near_planned(UtcTime time) const {
  constexpr std::chrono::days kMargin(2);
  return DateRange{planned_.first - kMargin, planned_.last + kMargin}.contains(local_date(time, 0));
}

Minutes Clocks::offset(AirportId airport, UtcTime time) {
  const std::map<UtcTime, Minutes>& known = known_[airport];
  const bool zoned = zoned_[airport] != 0;
  if (known.empty()) {
    if (!zoned && !near_planned(time)) guessed_.insert(airport);
    return zoned ? by_zone(airport, time) : airline_.airports()[airport].utc_offset;
  }
  const auto next = known.lower_bound(time);
  const auto after = next == known.end() ? std::prev(next) : next;
  const auto before = next == known.begin() || next == known.end() ? after : std::prev(next);
  const auto nearest = time - before->first < after->first - time ? before : after;
  if (nearest->first == time) return nearest->second;
  if (zoned && by_zone(airport, nearest->first) == nearest->second) return by_zone(airport, time);
  if (before->second == after->second) {
    if (before == after && !near_planned(time)) guessed_.insert(airport);
    return nearest->second;
  }
  // Most clocks change at about 02:00 standard time on a Sunday.
  const Minutes standard = std::min(before->second, after->second);
  const UtcTime change = week_around(local_date(before->first, standard)).last + std::chrono::minutes(120 - standard);
  const bool on_sunday = before->first < change && change <= after->first;
  const bool overnight = after->first - before->first < std::chrono::days(2);
  if (!on_sunday || !overnight || std::chrono::abs(time - change) < std::chrono::hours(4)) guessed_.insert(airport);
  if (!on_sunday) return nearest->second;
  return time < change ? before->second : after->second;
}

UtcTime Clocks::moment(AirportId airport, Date date, TimeOfDay time, Minutes ahead) {
  const auto at = [&](Minutes offset) -> UtcTime { return date + std::chrono::minutes(time.minutes() - offset); };
  const Minutes found = offset(airport, at(ahead));
  const Minutes then = found == ahead ? found : offset(airport, at(found));
  return at(std::min(found, then));
}

bool Clocks::differs_from_case(AirportId airport, UtcTime time) {
  const Minutes own = airline_.airports()[airport].utc_offset;
  return zoned_[airport] != 0 && !airline_.data().settings.date.empty() && planned_.contains(local_date(time, own)) &&
         by_zone(airport, time) != own;
}

void Clocks::warn_of_guesses(Diagnostics& warnings) const {
  if (guessed_.empty()) return;
  std::vector<std::string> names;
  names.reserve(guessed_.size());
  for (const AirportId id : guessed_) names.push_back(airline_.airports()[id].name);
  warnings.push_back({Severity::warning, "airports.csv", 0, "timezone", "clocks may change",
                      "some UTC offsets are taken from other dates, and may be wrong after a change of clocks; give "
                      "a time zone that agrees with the offset for " +
                          some_of(names)});
}

}  // namespace skyloom::core::io::ssim
