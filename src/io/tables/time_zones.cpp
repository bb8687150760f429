#include "io/tables/time_zones.hpp"

#include <date/tz.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <mutex>
#include <span>
#include <stdexcept>
#include <vector>

#include "io/tables/text.hpp"
#include "io/tables/zone_rule.hpp"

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

/// The last line of a zone's file, in the folder that holds the system's own zone, or else in the usual one.
std::string read_closing_rule(const std::string& zone) {
  std::error_code unknown;
  std::filesystem::path own = std::filesystem::canonical("/etc/localtime", unknown);
  while (own.has_relative_path() && own.filename() != "zoneinfo") own = own.parent_path();
  std::string rule;
  for (const std::filesystem::path& folder : {own, std::filesystem::path("/usr/share/zoneinfo")}) {
    if (!rule.empty() || !folder.has_relative_path()) continue;
    std::ifstream file(folder / zone, std::ios::binary);
    for (std::string line; std::getline(file, line);) rule = line;
  }
  return rule;
}

const std::string& closing_rule(const std::string& zone) {
  static std::mutex guard;
  static std::map<std::string, std::string> rules;
  const std::scoped_lock lock(guard);
  const auto [entry, fresh] = rules.try_emplace(zone);
  if (fresh) entry->second = read_closing_rule(zone);
  return entry->second;
}

/// The library reads only the changes of clocks that a file lists. A fat file's end in 2037, and a slim one's as soon
/// as its closing rule can take over.
Minutes offset_in_zone(const date::time_zone& zone, std::chrono::sys_time<std::chrono::minutes> time) {
  constexpr Date kNever{std::chrono::year{9999} / 1 / 1};
  const date::sys_info listed = zone.get_info(time);
  const auto offset = static_cast<Minutes>(std::chrono::round<std::chrono::minutes>(listed.offset).count());
  return listed.end < kNever ? offset : offset_by_rule(closing_rule(zone.name()), time).value_or(offset);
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
  const auto before_clock = [&](Minutes minutes) {
    return offset_in_zone(*found, date + std::chrono::minutes(time - minutes));
  };
  try {
    // A time that a change of clocks skips or repeats takes the offset before the change.
    const Minutes before = before_clock(kDay);
    if (before_clock(before) == before) return before;
    const Minutes after = before_clock(-kDay);
    return before_clock(after) == after ? after : before;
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
  const date::time_zone* found = find_zone(zone);
  try {
    return found == nullptr ? std::nullopt : std::optional(offset_in_zone(*found, time));
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

}  // namespace skyloom::core::io
