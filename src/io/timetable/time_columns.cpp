#include "io/timetable/time_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "io/tables/text.hpp"

namespace skyloom::core::io {
namespace {

/// Whether the text has one of the listed words. `DepUTC` and `dep_utc` have two words each.
bool mentions(std::string_view text, std::string_view list) {
  std::string spaced;
  char before = ' ';
  for (const char c : text) {
    if (before >= 'a' && before <= 'z' && c >= 'A' && c <= 'Z') spaced += ' ';
    spaced += is_letter(c) ? c : ' ';
    before = c;
  }
  spaced = lower_case(spaced);
  const auto found = words(spaced);
  return std::ranges::any_of(words(list), [&](std::string_view word) { return std::ranges::count(found, word) > 0; });
}

bool says_utc(std::string_view text) { return mentions(text, "utc gmt zulu"); }
bool says_local(std::string_view text) { return mentions(text, "local lt locale locales lokal lokalzeit ortszeit"); }
bool says_zone(std::string_view text) {
  return mentions(text, "cet cest mez mesz wet eet eest bst msk ist et est edt ct cst cdt mst mdt pt pst pdt aest jst");
}

/// The 0 of `STD (UTC)`, or the 120 of `STD UTC+2`.
std::optional<Minutes> clock_in_heading(std::string_view heading) {
  const std::string key = folded(heading);
  if (!says_utc(heading) && !mentions(heading, "z") && !key.ends_with("utc")) return std::nullopt;
  const std::size_t sign = heading.find_last_of("+-");
  if (sign == std::string_view::npos) return 0;
  const std::string_view offset = heading.substr(sign);
  return parse_utc_offset(trimmed(offset.substr(0, offset.find_first_of(")]")))).value_or(0);
}

void warn_of_clock(const Table& table, int row, std::string_view column, std::string message) {
  table.report({Severity::warning, "", row, std::string(column), "clock in doubt", std::move(message)});
}

std::optional<Minutes> clock_of_column(const Table& table, std::string_view column, bool utc) {
  const std::string_view heading = table.heading(column);
  if (const std::optional<Minutes> fixed = clock_in_heading(heading)) return fixed;
  if (utc && says_local(heading)) {
    warn_of_clock(table, 0, column,
                  in_quotes(heading) + " says that its times are local, so --utc is not applied to it");
    return std::nullopt;
  }
  if (says_zone(heading)) {
    warn_of_clock(table, 0, column,
                  fmt::format("{} names a time zone, but is read as {}; if it is all on one clock, put that clock's "
                              "offset in the header, as in \"STD (UTC+2)\"",
                              in_quotes(heading), utc ? "UTC" : "each airport's local time"));
  }
  return utc ? std::optional(0) : std::nullopt;
}

std::optional<Minutes> settle_clock(Table& table, const std::string& column, bool utc) {
  const std::string twin = column + "_utc";
  if (!table.has_column(twin)) return clock_of_column(table, column, utc);
  const std::vector<TableRow> rows = table.rows();
  const bool swap = utc || std::ranges::none_of(rows, [&](const TableRow& row) { return row.has(column); });
  const bool pair = !clock_in_heading(table.heading(column));
  for (const TableRow& row : rows) {
    const std::string local(row.raw(column));
    if (swap) table.rewrite(row, column, std::string(row.raw(twin)));
    // A blank time must be reported, whatever stands beside it.
    const bool dropped = !pair || !row.has(column);
    if (swap || dropped) table.rewrite(row, twin, dropped ? "" : local);
  }
  return swap ? std::optional(0) : clock_of_column(table, column, utc);
}

/// A title, a note or another column may say which clock the times are on.
void check_margins(const Table& table, bool utc) {
  std::vector<std::pair<int, std::string_view>> texts = table.margins();
  for (const UnreadColumn& column : table.unread_columns()) {
    const bool uniform = !column.samples.empty() &&
                         std::ranges::count(column.samples, column.samples.front()) == std::ssize(column.samples);
    if (uniform && mentions(column.heading, "time times mode zone tz")) texts.emplace_back(0, column.samples.front());
  }
  for (const auto& [row, text] : texts) {
    if (says_utc(text) == says_local(text) || says_utc(text) == utc) continue;
    return warn_of_clock(
        table, row, "",
        fmt::format("the table says {}, but its times are read as {}", in_quotes(text),
                    utc ? "UTC; if they are local, leave out --utc" : "local; if they are UTC, give --utc"));
  }
}

}  // namespace

ColumnClocks settle_clocks(Table& table, bool utc) {
  const ColumnClocks clocks{settle_clock(table, "departure", utc), settle_clock(table, "arrival", utc)};
  const std::string_view heading = table.heading("departure");
  const bool stated = table.has_column("departure_utc") || clock_in_heading(heading) || says_local(heading);
  if (!stated) check_margins(table, utc);
  const bool lands = table.has_column("arrival") || table.has_column("arrival_utc");
  if (lands && clocks.departure != clocks.arrival) {
    warn_of_clock(
        table, 0, "arrival",
        "by their headers, departures and arrivals are read on different clocks; if both are UTC, give --utc");
  }
  return clocks;
}

}  // namespace skyloom::core::io
