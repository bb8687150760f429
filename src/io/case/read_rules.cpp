#include <fmt/core.h>

#include <algorithm>

#include "domain/rule_instances.hpp"
#include "io/case/case_reader.hpp"
#include "io/system/size_limits.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

std::optional<Window> read_window(const TableRow& row) {
  const std::optional<ClockTime> from = row.time("from");
  const std::optional<ClockTime> to = row.time("to");
  if (!from && !to) return std::nullopt;
  // A blank end is midnight: from 22:00 alone means until the day's end.
  return Window{TimeOfDay(from ? from->minutes : 0), TimeOfDay(to ? to->minutes : 0)};
}

void check_bounds(const TableRow& row, const Rule& rule) {
  if (rule.min && rule.max && *rule.min > *rule.max) {
    row.error("min", "min above max", fmt::format("the min of {} is above the max of {}", *rule.min, *rule.max));
  }
  if (!row.has("min") && !row.has("max")) {
    row.warning("max", "rule without bounds",
                fmt::format("the rule {} has no min and no max, so it is only counted", in_quotes(rule.name)));
  }
}

void check_filters(const TableRow& row, const Rule& rule) {
  if (rule.count != RuleCount::on_ground) return;
  for (const char* column : {"origin", "destination", "flights"}) {
    if (!row.has(column)) continue;
    row.error(column, "filter does not suit the count",
              "on_ground counts aircraft, not flights: filter it by airport, fleet, from and to");
  }
}

RuleEach read_each(const TableRow& row, RuleCount count) {
  RuleEach each;
  std::string cell = lower_case(row.text("each"));
  std::ranges::replace_if(cell, [](char c) { return c == ',' || c == ';'; }, ' ');
  for (const std::string_view word : words(cell)) {
    const auto* known = std::ranges::find_if(kEachWords, [&](const auto& entry) { return entry.first == word; });
    if (known != kEachWords.end()) {
      each.*known->second = true;
      continue;
    }
    row.error("each", "unknown each",
              in_quotes(word) + " is not one of airport, route, pair, fleet" +
                  suggestion(word, {"airport", "route", "pair", "fleet"}));
  }
  const auto refuse = [&](const char* message) { row.error("each", "each does not suit the count", message); };
  if (each.route && each.pair) refuse("a route is one direction and a pair is both: give only one of them");
  if (count == RuleCount::on_ground && (each.route || each.pair))
    refuse("on_ground counts aircraft, which have no route");
  if (count == RuleCount::imbalance && each.route) refuse("imbalance compares both directions: write pair");
  if (count == RuleCount::exceptions && each.fleet) refuse("one fleet alone has no exceptions");
  return each;
}

Minutes read_closeness(const TableRow& row, RuleCount count) {
  if (count != RuleCount::close_departures) {
    if (row.has("minutes")) row.warning("minutes", "minutes not used", "only close_departures uses minutes");
    return 0;
  }
  if (!row.has("minutes")) {
    row.error("minutes", "missing value", "close_departures needs minutes: two departures less far apart are close");
  }
  return row.duration("minutes", {1, kDay}).value_or(0);
}

std::vector<FlightId> every_day_of(const std::vector<Named<FlightId>>& names) {
  std::vector<FlightId> flights;
  for (const Named<FlightId>& name : names) std::ranges::copy(name.ids(), std::back_inserter(flights));
  return flights;
}

/// How many rules its `each` makes of one.
std::size_t instance_count(const CaseData& data, const Rule& rule) {
  const std::size_t places = rule.each.by_place() ? std::max<std::size_t>(1, places_of(data, rule).size()) : 1;
  return places * (!rule.each.fleet ? 1 : rule.fleets.empty() ? data.fleets.size() : rule.fleets.size());
}

}  // namespace

void CaseReader::read_rules() {
  DatedIndex names("rule", calendar_);
  names.listed_in(table("rules"), "rule");
  const auto fleeted = [](const TableRow& row) { return row.has("fleet"); };
  const bool no_today = !data_.flights.empty() && std::ranges::none_of(rows("flights"), fleeted);
  std::size_t instances = 0;
  for (const TableRow row : rows("rules")) {
    const auto defined = names.define(row, "rule");
    Rule rule{.count = static_cast<RuleCount>(keyword(row, "count", count_words()).value_or(0)),
              .origins = airports_.ids(row, "origin"),
              .destinations = airports_.ids(row, "destination"),
              .airports = airports_.ids(row, "airport"),
              .fleets = fleets_.ids(row, "fleet"),
              .flights = every_day_of(flights_.find_all(row, "flights")),
              .window = read_window(row),
              .min = row.number("min"),
              .max = row.number("max"),
              .penalty = row.number("penalty")};
    rule.each = read_each(row, rule.count);
    rule.minutes = read_closeness(row, rule.count);
    if (!defined) continue;
    rule.name = defined->name;
    check_bounds(row, rule);
    check_filters(row, rule);
    if (rule.count == RuleCount::changes && no_today) {
      row.error("count", "no schedule to change",
                "changes are counted from today's schedule, but no flight has a fleet in flights.csv");
    }
    const std::size_t before = data_.rules.size();
    add_rules(row, std::move(rule), defined->days);
    if (data_.rules.size() == before || !row.has("each")) continue;
    const std::size_t made = (data_.rules.size() - before) * instance_count(data_, data_.rules.back());
    instances += made;
    if (instances <= kMaxRules) continue;
    return row.error("each", "too large",
                     fmt::format("this row makes {} rules, and `each` may make no more than the limit of {} in all",
                                 made, kMaxRules));
  }
}

}  // namespace skyloom::core::io
