#include "io/tables/time_zones.hpp"

#include <date/tz.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <span>
#include <stdexcept>
#include <vector>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Empty on a system without tzdata.
std::span<const date::time_zone> system_zones() {
  try {
    return date::get_tzdb().zones;
  } catch (const std::runtime_error&) {
    return {};
  }
}

/// The library reads only the transitions that the system's files list, and those end in 2037. Any later day keeps
/// the clock of the same day in the last year that has the same calendar.
Date within_listed_years(Date date) {
  using namespace std::chrono;
  constexpr year kLastListed{2037};
  const year_month_day given(date);
  if (given.year() <= kLastListed) return date;
  for (year earlier = kLastListed;; --earlier) {
    const year_month_day same = earlier / given.month() / given.day();
    if (earlier.is_leap() == given.year().is_leap() && weekday(Date(same)) == weekday(date)) return same;
  }
}

const date::time_zone* find_zone(std::string_view zone) {
  const auto zones = system_zones();
  auto found = std::ranges::find(zones, zone, &date::time_zone::name);
  if (found == zones.end()) {
    std::string key = lower_case(zone);
    std::ranges::replace(key, ' ', '_');
    found = std::ranges::find_if(zones, [&](const date::time_zone& it) {
      return it.name().size() == key.size() && lower_case(it.name()) == key;
    });
  }
  if (found == zones.end()) found = std::ranges::find(zones, linked_zone(zone), &date::time_zone::name);
  return found == zones.end() ? nullptr : &*found;
}

}  // namespace

std::string linked_zone(std::string_view name) {
  static const auto kLinks = [] {
    std::map<std::string, std::string> links;
    std::ifstream file("/usr/share/zoneinfo/tzdata.zi");
    for (std::string line; std::getline(file, line);) {
      if (!line.starts_with("L ")) continue;
      if (const auto parts = words(line); parts.size() == 3) links.emplace(lower_case(parts[2]), parts[1]);
    }
    return links;
  }();
  const auto found = kLinks.find(lower_case(name));
  return found == kLinks.end() ? "" : found->second;
}

std::optional<Minutes> zone_offset(std::string_view zone, Date date, Minutes time) {
  const date::time_zone* found = find_zone(zone);
  if (found == nullptr) return std::nullopt;
  const auto local = date::local_days(within_listed_years(date).time_since_epoch()) + std::chrono::minutes(time);
  try {
    return static_cast<Minutes>(std::chrono::round<std::chrono::minutes>(found->get_info(local).first.offset).count());
  } catch (const std::exception&) {
    return std::nullopt;  // The zone folder also holds files that are no zones.
  }
}

std::string unknown_zone_message(std::string_view zone) {
  if (system_zones().empty()) return "this system has no time zone data; install tzdata, or give utc_offset";
  // A name that is merely similar may lie hours away, as Europe/Kirov does from Europe/Kiev.
  const std::string start = "unknown time zone " + in_quotes(zone);
  const std::string key = folded(zone);
  for (const date::time_zone& known : system_zones()) {
    const std::string_view name = known.name();
    if (name.find('/') == std::string_view::npos || name.starts_with("Etc/")) continue;
    const Likeness alike = std::abs(std::ssize(name) - std::ssize(zone)) > 1 ? Likeness{} : likeness(key, folded(name));
    const bool slip = alike.near && alike.edits <= 1 && zone.find('/') != std::string_view::npos;
    if (slip || folded(name.substr(name.rfind('/') + 1)) == key) return start + suggestion(name, {name});
  }
  return start + "; use an IANA name such as Europe/Paris, or for an older name install tzdata-legacy";
}

std::optional<Minutes> zone_offset_at(std::string_view zone, std::chrono::sys_time<std::chrono::minutes> time) {
  const Date day = std::chrono::floor<std::chrono::days>(time);
  if (!zone_offset(zone, day)) return std::nullopt;
  const date::time_zone* found = find_zone(zone);
  const auto offset = found->get_info(within_listed_years(day) + (time - day)).offset;
  return static_cast<Minutes>(std::chrono::round<std::chrono::minutes>(offset).count());
}

}  // namespace skyloom::core::io
