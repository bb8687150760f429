#include "io/case/layouts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/case/dated_names.hpp"
#include "io/tables/cell_days.hpp"
#include "io/tables/lost_zeros.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

Table* readable_table(CaseTables& tables, std::string_view name) {
  const auto found = tables.find(name);
  return found != tables.end() && found->second.readable() ? &found->second : nullptr;
}

/// Whether one row goes on from where another lands, on a day that they share.
bool are_legs(const std::vector<TableRow>& rows) {
  std::unordered_map<std::string_view, Days> leaving;
  const auto days = [](const TableRow& row) { return parse_days(row.raw("days")).value_or(Days::every()); };
  for (const TableRow& row : rows) leaving[row.raw("origin")] = leaving[row.raw("origin")] | days(row);
  return std::ranges::any_of(rows, [&](const TableRow& row) {
    return row.raw("origin") != row.raw("destination") && !(leaving[row.raw("destination")] & days(row)).empty();
  });
}

void name_legs(Table& flights) {
  std::unordered_map<std::string, std::vector<TableRow>> numbered;
  for (const TableRow row : flights.rows()) numbered[std::string(row.raw("flight"))].push_back(row);
  for (const TableRow first : flights.rows()) {
    const std::string number(first.raw("flight"));
    const auto group = numbered.extract(number);
    if (!group || number.empty() || group.mapped().size() < 2 || !are_legs(group.mapped())) continue;
    const auto [bare, day] = split_dated(number);
    std::vector<std::string> names;
    for (const TableRow& row : group.mapped()) {
      const std::string name = dated_name(fmt::format("{}-{}", bare, row.raw("origin")), day);
      if (names.empty() || names.back() != in_quotes(name)) names.push_back(in_quotes(name));
      if (!row.has("number")) flights.rewrite(row, "number", std::string(bare));
      flights.rewrite(row, "flight", name);
    }
    first.warning(
        "flight", "one number on several legs",
        fmt::format("{} has several legs, which other tables must call {}", in_quotes(number), some_of(names)));
  }
}

void name_markets(Table& markets) {
  for (const TableRow row : markets.rows()) {
    if (row.has("market") || !row.has("origin")) continue;
    if (!row.has("destination")) {
      row.error("destination", "market without destination", "a market with no name needs its destination");
    }
    markets.rewrite(row, "market", fmt::format("{}-{}", row.text("origin"), row.text("destination")));
  }
}

/// The row of the fleet that a heading names, as `A320`, `Cost A320` or `A320 cost (EUR)` do.
std::optional<TableRow> fleet_headed(std::string_view heading, const CaseTables& tables) {
  const auto fleets = tables.find("fleets");
  const std::string key = heading_key(heading);
  if (fleets == tables.end() || key.empty()) return std::nullopt;
  std::optional<TableRow> found;
  for (const TableRow row : fleets->second.rows()) {
    if (row.raw("fleet") == heading) return row;
    const std::string name = folded(row.raw("fleet"));
    if (!name.empty() && (key == name || key == "cost" + name || key == name + "cost")) found = row;
  }
  return found;
}

/// With `unpriced_only`, a fleet that has an hourly cost keeps it: its column may then mean anything.
void take_cost_columns(Table& table, const CaseTables& tables, bool unpriced_only) {
  std::set<std::string_view> taken;
  for (const UnreadColumn& column : table.unread_columns()) {
    const std::optional<TableRow> fleet = fleet_headed(column.heading, tables);
    if (!fleet || column.samples.empty()) continue;
    if ((unpriced_only && (fleet->has("cost_per_hour") || tables.contains("costs"))) ||
        !taken.insert(fleet->raw("fleet")).second) {
      table.report(
          {Severity::warning, "", 0, std::string(column.heading), "unread column",
           fmt::format("it is not read as the costs of {}, which has others", in_quotes(fleet->raw("fleet")))});
    } else {
      table.take_column(column, fmt::format("{}{}", kFleetCostColumn, fleet->raw("fleet")));
    }
  }
}

}  // namespace

bool has_fleet_columns(const Table& table, const CaseTables& tables) {
  return std::ranges::any_of(table.unread_columns(), [&](const UnreadColumn& column) {
    return fleet_headed(column.heading, tables).has_value();
  });
}

void settle_layouts(CaseTables& tables) {
  for (auto& [name, table] : tables) restore_day_zeros(table);
  if (Table* flights = readable_table(tables, "flights")) {
    name_legs(*flights);
    take_cost_columns(*flights, tables, true);
  }
  if (Table* costs = readable_table(tables, "costs"); costs != nullptr && costs->columns().size() == 1) {
    take_cost_columns(*costs, tables, false);
  }
  if (Table* markets = readable_table(tables, "markets")) name_markets(*markets);
}

}  // namespace skyloom::core::io
