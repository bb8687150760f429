#include "io/timetable/aircraft_of_legs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr std::string_view kUnknownType = "unknown";

std::vector<TableLeg*> legs_of_carrier(const std::string& airline, std::vector<TableLeg>& legs) {
  std::vector<TableLeg*> own;
  for (TableLeg& leg : legs) {
    if (leg.carrier == airline) own.push_back(&leg);
  }
  return own;
}

/// As `TU 320IMW`, in which an operations system runs together the owner, the type and the registration.
bool names_one_aircraft(std::string_view cell) {
  constexpr std::size_t kLength = 9;
  const auto capital_or_digit = [](char c) { return is_digit(c) || (c >= 'A' && c <= 'Z'); };
  return cell.size() == kLength && cell[2] == ' ' && std::ranges::all_of(cell.substr(3), capital_or_digit) &&
         is_letter(cell[6]) && is_letter(cell[7]) && std::ranges::any_of(cell.substr(3, 3), is_digit);
}

/// Gives the legs that lack a type the commonest among those with the same key, if that is not empty. Counts them.
template <class KeyOf>
int borrow_types(const std::vector<TableLeg*>& legs, const KeyOf& key_of) {
  std::map<std::string, std::map<std::string, int>> votes;
  for (const TableLeg* leg : legs) {
    if (!leg->type.empty()) ++votes[key_of(*leg)][leg->type];
  }
  votes.erase("");
  int borrowed = 0;
  for (TableLeg* leg : legs) {
    const auto found = leg->type.empty() ? votes.find(key_of(*leg)) : votes.end();
    if (found == votes.end()) continue;
    leg->type = std::ranges::max_element(found->second, {}, [](const auto& vote) { return vote.second; })->first;
    ++borrowed;
  }
  return borrowed;
}

}  // namespace

void complete_types(const std::string& file, const std::string& airline, std::vector<TableLeg>& legs,
                    Diagnostics& warnings) {
  const std::vector<TableLeg*> own = legs_of_carrier(airline, legs);
  const auto warn = [&](const char* cause, std::string message) {
    warnings.push_back({Severity::warning, file, 0, "fleet", cause, std::move(message)});
  };
  const auto typed = std::ranges::find_if(own, [](const TableLeg* leg) { return !leg->type.empty(); });
  const auto packed = [](const TableLeg* leg) { return leg->type.empty() || names_one_aircraft(leg->type); };
  if (typed != own.end() && std::ranges::all_of(own, packed)) {
    warn("types from registrations", fmt::format("each cell names one aircraft, so {} is taken for the type {}",
                                                 in_quotes((*typed)->type), (*typed)->type.substr(3, 3)));
    for (TableLeg* leg : own) {
      if (!leg->type.empty()) leg->tail = std::exchange(leg->type, leg->type.substr(3, 3));
    }
  }

  borrow_types(own, [](const TableLeg& leg) { return leg.tail; });
  // An aircraft of no known type is still one aircraft, and flies on in its own fleet.
  for (TableLeg* leg : own) {
    if (leg->type.empty() && !leg->tail.empty()) leg->type = kUnknownType;
  }
  const auto route = [](const TableLeg& leg) { return leg.origin + ' ' + leg.destination; };
  int guessed = borrow_types(own, [&](const TableLeg& leg) { return leg.number + ' ' + route(leg); });
  guessed += borrow_types(own, route);
  if (guessed > 0) {
    warn("guessed types",
         fmt::format("flights that name no aircraft are given their flight's or their route's commonest type: {}",
                     guessed));
  }
  int unknown = 0;
  for (TableLeg* leg : own) {
    if (leg->type.empty()) leg->type = kUnknownType;
    unknown += leg->type == kUnknownType ? 1 : 0;
  }
  if (unknown > 0) {
    warn("no aircraft type",
         fmt::format("flights with no aircraft type are given to a fleet called \"{}\": {}", kUnknownType, unknown));
  }
}

void find_through_flights(const std::string& airline, std::vector<TableLeg>& legs) {
  // After a longer stop, the number says little about the aircraft.
  constexpr Minutes kLongestStop = 180;
  std::vector<TableLeg*> own = legs_of_carrier(airline, legs);
  std::ranges::stable_sort(own, {}, [](const TableLeg* leg) { return std::tie(leg->number, leg->departure); });
  TableLeg* last = nullptr;
  std::set<std::string_view> visited;
  int flights = 0;
  for (TableLeg* leg : own) {
    const bool same_number = last != nullptr && last->number == leg->number;
    if (same_number && last->departure == leg->departure && last->origin == leg->origin) continue;
    const auto stop = same_number ? (leg->departure - last->departure).count() - last->block : -1;
    const bool goes_on = stop >= 0 && stop <= kLongestStop && last->destination == leg->origin &&
                         last->type == leg->type && last->tail == leg->tail;
    // A number that is flown out and back carries nobody through.
    if (goes_on && !visited.contains(leg->destination)) {
      if (last->sequence == 0) std::tie(last->sequence, last->variation) = std::pair(1, ++flights);
      leg->sequence = last->sequence + 1;
      leg->variation = last->variation;
    } else {
      visited.clear();
    }
    visited.insert(leg->origin);
    last = leg;
  }
}

}  // namespace skyloom::core::io
