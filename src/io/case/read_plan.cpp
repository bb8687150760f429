#include <fmt/core.h>

#include <utility>

#include "io/case/case_files.hpp"
#include "io/case/case_tables.hpp"
#include "io/case/dated_rows.hpp"
#include "io/system/input.hpp"
#include "io/tables/cell_days.hpp"
#include "io/tables/name_index.hpp"
#include "io/tables/text.hpp"
#include "io/tables/workbook.hpp"

namespace skyloom::core::io {
namespace {

Table plan_table(const std::string& name, std::string_view bytes, Diagnostics& faults) {
  if (is_workbook(bytes)) {
    // Other sheets of a whole case, such as its costs, have the columns of a plan too.
    Workbook workbook(name, bytes);
    for (const char* sheet : {"plan", "flights"}) {
      if (const auto index = workbook.find(sheet)) return {workbook.sheet(*index), plan_columns(), faults};
    }
  }
  return {name, bytes, plan_columns(), faults};
}

struct Assigned {
  FlightId flight;
  FleetId fleet;
};

/// Those of `flights` that leave on the row's `day`, which is not blank.
std::vector<FlightId> on_row_days(const Case& airline, std::vector<FlightId> flights, const TableRow& row,
                                  Severity unknown) {
  const std::optional<Days> days = parse_days(row.text("day"));
  if (!days) {
    row.error("day", "not days of the week", in_quotes(row.text("day")) + " is not a day from 1, for Monday, to 7");
    return {};
  }
  std::erase_if(flights, [&](FlightId id) { return !days->has(airline.flights()[id].day); });
  if (flights.empty()) {
    const auto report = unknown == Severity::error ? &TableRow::error : &TableRow::warning;
    (row.*report)("day", "flight on another day",
                  fmt::format("{} does not leave on day {}", in_quotes(row.text("flight")), row.text("day")));
  }
  return flights;
}

/// A bare name means each of the flight's days, and a row with a day wins over it.
Plan weekly_plan(const Case& airline, const Table& table, const Names<FleetId>& fleets, Severity unknown) {
  NameIndex names("flight");
  for (const Flight& flight : airline.flights()) names.add(flight.name);
  for (const Series& series : airline.series()) names.add(series.name);

  std::vector<Assigned> assigned;
  DatedRows<FlightId, Assigned> rows(assigned);
  for (const TableRow row : table.rows()) {
    const int name = names.resolve(row, "flight", unknown);
    const FleetId fleet = fleets.id(row, "fleet", unknown);
    if (name < 0) continue;
    const int series = name - static_cast<int>(airline.flights().size());
    std::vector<FlightId> flights =
        series < 0 ? std::vector{FlightId{name}} : airline.series()[SeriesId{series}].flights;
    if (row.has("day")) flights = on_row_days(airline, std::move(flights), row, unknown);
    const bool dated = series < 0 || (row.has("day") && flights.size() == 1);
    for (const FlightId flight : flights) {
      if (!rows.add(flight, {flight, fleet}, dated, row, "flight", "flight")) break;
    }
  }
  Plan plan = airline.empty_plan();
  for (const auto& [flight, fleet] : assigned) plan[flight] = fleet;
  return plan;
}

Plan daily_plan(const Case& airline, const Table& table, const Names<FleetId>& fleets, Severity unknown) {
  Names<FlightId> flights("flight");
  for (const Flight& flight : airline.flights()) flights.add(flight.name);
  NameIndex listed("flight");
  Plan plan = airline.empty_plan();
  for (const TableRow row : table.rows()) {
    if (!listed.define(row, "flight")) continue;
    const FlightId flight = flights.id(row, "flight", unknown);
    const FleetId fleet = fleets.id(row, "fleet", unknown);
    if (flight) plan[flight] = fleet;
  }
  return plan;
}

}  // namespace

Plan read_plan(const Case& airline, const std::string& name, std::string_view bytes, Diagnostics& warnings,
               bool lenient) {
  Names<FleetId> fleets("fleet");
  for (const Fleet& fleet : airline.fleets()) fleets.add(fleet.name);

  Diagnostics faults;
  const Table table = plan_table(name, bytes, faults);
  const Severity unknown = lenient ? Severity::warning : Severity::error;
  Plan plan = (airline.weekly() ? weekly_plan : daily_plan)(airline, table, fleets, unknown);
  if (has_errors(faults)) throw InputError(std::move(faults));
  warnings.insert(warnings.end(), faults.begin(), faults.end());
  return plan;
}

Plan read_plan(const Case& airline, const std::filesystem::path& path, Diagnostics& warnings, bool lenient) {
  std::error_code unknown;
  const std::filesystem::path file = std::filesystem::is_directory(path, unknown) ? path / "plan.csv" : path;
  return read_plan(airline, file.filename().string(), read_file(file), warnings, lenient);
}

}  // namespace skyloom::core::io
