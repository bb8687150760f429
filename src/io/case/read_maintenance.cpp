#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/case/case_reader.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

constexpr int kLongestCheckInterval = 120;
constexpr int kLargestCapacity = 100'000;

void read_hours(const TableRow& row, Maintenance& base) {
  const std::optional<double> hours = row.number("hours");
  if (!hours) return;
  const double minutes = std::round(*hours * 60);
  if (minutes < 1 || minutes > kDay) {
    row.error("hours", "check too short or too long",
              fmt::format("a check lasts from a minute to 24 hours, not {} hours", *hours));
    return;
  }
  base.duration = static_cast<Minutes>(minutes);
  base.any_time = !row.has("from") && !row.has("to");
  if (row.has("from") != row.has("to")) {
    row.error(row.has("from") ? "to" : "from", "half a window",
              "with hours, give both from and to, or neither for a check at any time");
  } else if (!base.any_time && *base.duration > base.window.length()) {
    row.error("hours", "check longer than its window",
              fmt::format("a check of {} hours does not fit between {} and {}", *hours, clock_text(base.window.from),
                          clock_text(base.window.to)));
  }
}

void check_capacity(const CaseData& data, const TableRow& row, const Maintenance& own, const Maintenance& earlier,
                    int earlier_row) {
  const auto base = std::ranges::find_first_of(own.airports, earlier.airports);
  if (base == own.airports.end() || !own.capacity || !earlier.capacity || own.capacity == earlier.capacity) return;
  row.error("capacity", "two capacities at one base",
            fmt::format("row {} gives {} a capacity of {}, and a base has one, for all fleets together", earlier_row,
                        data.airports[*base].name, *earlier.capacity));
}

/// Holds a row against an earlier one that speaks of the same fleet.
void check_against(const CaseData& data, const TableRow& row, const Maintenance& own, const Maintenance& earlier,
                   int earlier_row) {
  FleetId shared;
  for (const FleetId fleet : data.fleets.ids()) {
    if (!shared && passes_filter(own.fleets, fleet) && passes_filter(earlier.fleets, fleet)) shared = fleet;
  }
  if (!shared) return;
  const std::string fleet = in_quotes(data.fleets[shared].name);
  if (own.every_days != earlier.every_days) {
    row.warning("every_days", "two intervals for one fleet",
                fmt::format("row {} gives fleet {} another interval: the shorter, {}, holds at all its bases",
                            earlier_row, fleet, std::min(own.every_days, earlier.every_days)));
  }
  const auto base = std::ranges::find_first_of(own.airports, earlier.airports);
  if (base == own.airports.end()) return;
  if (own.duration != earlier.duration) {
    row.error("hours", "two checks at one base",
              fmt::format("row {} gives fleet {} other hours at {}, and a base has one check for each fleet",
                          earlier_row, fleet, data.airports[*base].name));
    return;
  }
  if (own.any_time == earlier.any_time && own.window.from == earlier.window.from && own.window.to == earlier.window.to)
    return;
  row.error("from", "two windows at one base",
            fmt::format("row {} gives fleet {} another window at {}, and a base has one for each fleet", earlier_row,
                        fleet, data.airports[*base].name));
}

}  // namespace

void CaseReader::read_maintenance() {
  std::vector<int> row_numbers;
  for (const TableRow row : rows("maintenance")) {
    Maintenance base{.airports = airports_.ids(row, "airport"), .fleets = fleets_.ids(row, "fleet")};
    const std::optional<int> every_days = row.whole("every_days", {1, kLongestCheckInterval});
    if (const auto from = row.time("from")) base.window.from = TimeOfDay(from->minutes);
    if (const auto to = row.time("to")) base.window.to = TimeOfDay(to->minutes);
    read_hours(row, base);
    base.capacity = row.whole("capacity", {0, kLargestCapacity});
    if (!every_days || base.airports.empty() || std::ranges::count(base.airports, AirportId{}) > 0) continue;
    base.every_days = *every_days;
    for (std::size_t n = 0; n < row_numbers.size(); ++n) {
      check_against(data_, row, base, data_.maintenance[n], row_numbers[n]);
      check_capacity(data_, row, base, data_.maintenance[n], row_numbers[n]);
    }
    data_.maintenance.push_back(std::move(base));
    row_numbers.push_back(row.row_number());
  }
}

}  // namespace skyloom::core::io
