#include "io/ssim/ssim_dates.hpp"

#include <fmt/core.h>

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

Minutes Clocks::offset(AirportId airport, UtcTime time) {
  using std::chrono::days;
  // Half a week, so that a weekly flight tells of every day.
  constexpr std::chrono::hours kReach(84);
  if (const std::map<UtcTime, Minutes>& known = known_[airport]; !known.empty()) {
    auto nearest = known.lower_bound(time);
    if (nearest == known.end() ||
        (nearest != known.begin() && time - std::prev(nearest)->first < nearest->first - time)) {
      --nearest;
    }
    if (std::chrono::abs(nearest->first - time) <= kReach) return nearest->second;
  }
  const Airport& place = airline_.airports()[airport];
  const Date date = local_date(time, place.utc_offset);
  if (zoned_[airport] == 0) {
    // A flight of the planned dates may start before them, or land after them.
    if (!DateRange{planned_.first - days(2), planned_.last + days(2)}.contains(date)) guessed_.insert(airport);
    return place.utc_offset;
  }
  const std::optional<Minutes> before = noon_offset(airport, date - days(1));
  const bool steady = before == noon_offset(airport, date + days(1));
  return (steady ? before : zone_offset_at(place.timezone, time)).value_or(place.utc_offset);
}

UtcTime Clocks::moment(AirportId airport, Date date, TimeOfDay time) {
  const auto at = [&](Minutes ahead) { return date + std::chrono::minutes(time.minutes() - ahead); };
  return at(offset(airport, at(offset(airport, at(airline_.airports()[airport].utc_offset)))));
}

void Clocks::warn_of_guesses(Diagnostics& warnings) const {
  if (guessed_.empty()) return;
  std::vector<std::string> names;
  names.reserve(guessed_.size());
  for (const AirportId id : guessed_) names.push_back(airline_.airports()[id].name);
  warnings.push_back({Severity::warning, "airports.csv", 0, "timezone", "clocks may change",
                      "the case's UTC offsets are written on every date, and are wrong after a change of clocks; give "
                      "a time zone that agrees with the offset for " +
                          some_of(names)});
}

}  // namespace skyloom::core::io::ssim
