#include "io/case/case_files.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "io/tables/name_index.hpp"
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

}  // namespace

Plan read_plan(const Case& airline, const std::string& name, std::string_view bytes, Diagnostics& warnings,
               bool lenient) {
  Names<FlightId> flights("flight");
  Names<FleetId> fleets("fleet");
  for (const Flight& flight : airline.flights()) flights.add(flight.name);
  for (const Fleet& fleet : airline.fleets()) fleets.add(fleet.name);

  Diagnostics faults;
  const Table table = plan_table(name, bytes, faults);
  const Severity unknown = lenient ? Severity::warning : Severity::error;
  NameIndex listed("flight");
  Plan plan = airline.empty_plan();
  for (const TableRow row : table.rows()) {
    if (!listed.define(row, "flight")) continue;
    const FlightId flight = flights.id(row, "flight", unknown);
    const FleetId fleet = fleets.id(row, "fleet", unknown);
    if (flight) plan[flight] = fleet;
  }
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
