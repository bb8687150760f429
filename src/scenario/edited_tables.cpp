#include "scenario/edited_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/case/case_tables.hpp"
#include "io/tables/cell_days.hpp"
#include "io/tables/csv_reader.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/text.hpp"

namespace skyloom::core::scenario {
namespace {

using Row = std::map<std::string, std::string, std::less<>>;

std::string_view cell_in(const Row& row, std::string_view column) {
  const auto found = row.find(column);
  return found == row.end() ? std::string_view() : found->second;
}

std::string_view without_day(std::string_view name) {
  return is_dated_name(name) ? name.substr(0, name.size() - 2) : name;
}

bool spans_week(const Row& row) { return cell_in(row, "span") == "week" || cell_in(row, "per") == "week"; }

/// Zero for a row of several days, or one that is about the week as a whole.
int only_day(const Row& row) {
  const std::optional<Days> days = io::parse_days(cell_in(row, "days"));
  return days && days->size() == 1 && !spans_week(row) ? *days->begin() : 0;
}

bool is_id_filter(std::string_view name) {
  return name == "flight" || name == "itinerary" || name == "market" || name == "rule";
}

bool picks_days(const Filter& filter) {
  return filter.name == "day" || (is_id_filter(filter.name) && std::ranges::any_of(filter.values, is_dated_name));
}

CaseData without_traffic(CaseData data) {
  data.traffic.reset();
  return data;
}

std::string csv_text(const std::vector<Row>& rows) {
  std::set<std::string_view> columns;
  for (const Row& row : rows) {
    for (const auto& [column, cell] : row) columns.insert(column);
  }
  io::CsvWriter csv({columns.begin(), columns.end()});
  for (const Row& row : rows) {
    for (const std::string_view column : columns) csv.text(cell_in(row, column));
    csv.end_row();
  }
  return csv.str();
}

}  // namespace

EditedTables::EditedTables(const CaseData& data)
    : files_(data.traffic ? io::case_files(without_traffic(data)) : io::case_files(data)),
      weekly_(data.weekly()),
      traffic_(data.traffic) {}

EditedTables::Rows& EditedTables::rows_of(std::string_view table) {
  const auto [entry, fresh] = parsed_.try_emplace(std::string(table));
  const auto file = files_.find(entry->first + ".csv");
  if (!fresh || file == files_.end()) return entry->second;
  const io::Sheet sheet = io::parse_csv(file->first, file->second, io::columns_of(table));
  for (std::size_t at = 1; at < sheet.rows(); ++at) {
    Row& row = entry->second.emplace_back();
    for (std::size_t column = 0; column < sheet.width(0); ++column) {
      const std::string_view cell = sheet.cell(at, column);
      const bool guarded = cell.starts_with('\'') && io::looks_like_formula(cell);
      row.emplace(sheet.cell(0, column), cell.substr(guarded ? 1 : 0));
    }
  }
  files_.erase(file);
  return entry->second;
}

void EditedTables::split_into_days(std::string_view table) {
  Rows split;
  for (Row row : rows_of(table)) {
    const std::string_view listed = cell_in(row, "days");
    const std::optional<Days> days = listed.empty() ? Days::every() : io::parse_days(listed);
    if (!days || spans_week(row)) {
      split.push_back(std::move(row));
      continue;
    }
    for (const int day : *days) {
      row["days"] = days_text(Days::only(day));
      split.push_back(row);
    }
  }
  rows_of(table) = std::move(split);
}

std::vector<std::size_t> EditedTables::matches(const Edit& edit, std::string_view table) {
  if (weekly_ && std::ranges::any_of(edit.filters, picks_days)) split_into_days(table);
  const Rows& rows = rows_of(table);
  const auto bare = [&](std::string_view name) { return weekly_ ? without_day(name) : name; };
  std::map<std::string_view, const Row*> flights;
  if (table == "itineraries") {
    for (const Row& flight : rows_of("flights")) flights.emplace(cell_in(flight, "flight"), &flight);
  }
  const auto end_of = [&](const Row& row, std::string_view end) {
    if (table != "itineraries") return cell_in(row, end);
    const std::vector<std::string_view> legs = io::words(cell_in(row, "flights"));
    const auto leg = legs.empty() ? flights.end() : flights.find(bare(end == "origin" ? legs.front() : legs.back()));
    return leg == flights.end() ? std::string_view() : cell_in(*leg->second, end);
  };
  return matching_rows(edit, table, rows.size(), [&](std::size_t at, std::string_view filter, Offer& offer) {
    const Row& row = rows[at];
    if (weekly_ && (filter == "day" || is_id_filter(filter))) offer.day = only_day(row);
    if (table == "maintenance") {
      offer.names = io::words(cell_in(row, filter));
      offer.names.push_back(cell_in(row, filter));
    } else if (filter == "airport" && table != "airports") {
      offer.names = {end_of(row, "origin"), end_of(row, "destination")};
    } else {
      offer.names.push_back(filter == "origin" || filter == "destination" ? end_of(row, filter)
                                                                          : bare(cell_in(row, filter)));
    }
  });
}

/// A fleet's seats follow its cabins.
void EditedTables::free_seats(const std::string& fleet) {
  const auto is_its = [&](const Row& row) { return cell_in(row, "fleet") == fleet; };
  if (std::ranges::none_of(rows_of("cabins"), is_its)) return;
  for (Row& row : rows_of("fleets")) {
    if (is_its(row)) row["seats"].clear();
  }
}

void EditedTables::apply(const Edit& edit) {
  const std::string_view table = edit.kind == Kind::aircraft ? "fleets" : grammar_of(edit.kind).table;
  const bool adds_row = edit.action == Action::add && edit.kind != Kind::aircraft;
  if (adds_row) rows_of(table).emplace_back();
  const std::vector<std::size_t> chosen = adds_row ? std::vector{rows_of(table).size() - 1} : matches(edit, table);
  Rows& rows = rows_of(table);
  std::set<std::string> fleets;
  for (const std::size_t at : chosen) {
    Row& row = rows[at];
    fleets.emplace(cell_in(row, "fleet"));
    if (edit.kind == Kind::aircraft) {
      const std::optional<io::SpelledNumber> count = io::parse_number(cell_in(row, "aircraft"));
      if (!count) throw refusal(edit, fmt::format("aircraft '{}' is not a plain number", cell_in(row, "aircraft")));
      row["aircraft"] = fmt::format("{}", edit.adjusted(count->value));
    }
    for (const auto& [column, cell] : edit.cells) row[column] = cell;
    fleets.emplace(cell_in(row, "fleet"));
    if (edit.action == Action::remove) row.clear();
  }
  std::erase_if(rows, [](const Row& row) { return row.empty(); });
  if (edit.kind != Kind::cabins) return;
  for (const std::string& fleet : fleets) free_seats(fleet);
}

CaseData EditedTables::read(Diagnostics& warnings) const {
  io::CaseFiles files = files_;
  for (const auto& [table, rows] : parsed_) {
    if (!rows.empty()) files[table + ".csv"] = csv_text(rows);
  }
  CaseData data = io::read_case(files, warnings, io::CaseUse::timetable);
  data.traffic = traffic_;
  return data;
}

}  // namespace skyloom::core::scenario
