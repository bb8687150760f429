#include "workbench/drafting.hpp"

#include <fmt/core.h>

#include <set>

#include "api/convert.hpp"
#include "io/case/case_files.hpp"
#include "io/case/case_tables.hpp"
#include "io/system/input.hpp"
#include "io/tables/csv_writer.hpp"
#include "io/tables/table.hpp"
#include "skyloom/calibration.hpp"
#include "workbench/effect_json.hpp"
#include "workbench/spare_threads.hpp"

namespace skyloom::workbench {
namespace {

using FleetCells = std::map<std::string, std::string>;

std::vector<FleetCells> drafted_fleets(const Files& draft) {
  core::Diagnostics ignored;
  const core::io::Table table("fleets.csv", draft.at("fleets.csv"), core::io::columns_of("fleets"), ignored);
  std::vector<FleetCells> rows;
  for (const core::io::TableRow& row : table.rows()) {
    FleetCells& cells = rows.emplace_back();
    for (const core::io::ColumnSpec& column : table.columns()) {
      if (table.has_column(column.name)) cells[std::string(column.name)] = row.raw(column.name);
    }
  }
  return rows;
}

std::string fleets_as_typed(const Files& draft, const Json& typed) {
  std::vector<std::string_view> columns;
  for (const core::io::ColumnSpec& column : core::io::columns_of("fleets")) {
    if (!column.read_only) columns.push_back(column.name);
  }
  core::io::CsvWriter csv(columns);
  for (FleetCells& cells : drafted_fleets(draft)) {
    const FleetCells own = typed.value(cells["fleet"], FleetCells());
    for (const std::string_view name : columns) {
      const std::string column(name);
      csv.text(own.contains(column) ? own.at(column) : cells[column]);
    }
    csv.end_row();
  }
  return csv.str();
}

core::CaseData timetable_in(const Files& draft) {
  core::Diagnostics ignored;
  return core::io::read_case(draft, ignored, core::io::CaseUse::timetable);
}

std::string assumed_traffic(const core::CaseData& timetable, double load) {
  if (load <= 0 || load > 1) throw Refusal(kUnprocessable, "The assumed load must be above 0%, and at most 100%.");
  core::io::CsvWriter csv({"flight", "passengers"});
  for (const core::Flight& flight : timetable.flights) {
    if (!flight.today || !flight.on_sale()) continue;
    csv.text(flight.name).number(load * timetable.fleets[flight.today].seats, 1).end_row();
  }
  return csv.str();
}

Files with_name(core::CaseData data, const std::string& name) {
  data.settings.name = name;
  Files files = core::io::case_files(data);
  if (data.itineraries.empty()) files.erase("itineraries.csv");
  return files;
}

}  // namespace

Json outline_json(const TimetableOutline& outline) {
  Json columns = Json::array();
  for (const auto& [header, column] : outline.columns) columns.push_back(Json::array_t{header, column});
  return {{"ssim", outline.ssim},
          {"columns", columns},
          {"knownColumns", outline.known_columns},
          {"carriers", outline.carriers},
          {"firstDate", outline.first_date},
          {"lastDate", outline.last_date}};
}

Json draft_json(const Imported& imported) {
  const core::CaseData timetable = timetable_in(imported.files);
  Json with_cabins = Json::array();
  for (const core::Fleet& fleet : timetable.fleets) {
    if (!fleet.cabins.empty()) with_cabins.push_back(fleet.name);
  }
  return {{"text", imported.text},
          {"warnings", diagnostic_lines(imported.warnings)},
          {"flights", timetable.flights.size()},
          {"hasLoads", imported.files.contains("traffic.csv")},
          {"fleets", drafted_fleets(imported.files)},
          {"withCabins", with_cabins}};
}

CompletedCase completed_case(Files draft, const Completion& completion) {
  draft["fleets.csv"] = fleets_as_typed(draft, completion.fleets);
  if (!completion.markets.empty()) {
    draft.erase("markets.csv");
    draft[completion.markets.extension() == ".xlsx" ? "markets.xlsx" : "markets.csv"] =
        core::io::read_file(completion.markets);
  }
  const bool has_loads = draft.contains("traffic.csv");
  if (!has_loads && !completion.load) {
    const Case airline = Case::from_files(draft);
    // A forecast that fails should do so now, beside the form.
    forecast(airline);
    return {with_name(core_of(airline).data(), completion.name)};
  }
  if (!has_loads) draft["traffic.csv"] = assumed_traffic(timetable_in(draft), *completion.load);
  const Calibration fitted = calibrate(Case::from_files(draft), {.threads = spare_threads()});
  core::CaseData data = core_of(fitted.airline()).data();
  if (has_loads) return {with_name(std::move(data), completion.name), fitted.report()};
  // Nothing was observed, so no result may say that the demand was tested.
  data.traffic.reset();
  data.settings.guesses["loads"] =
      fmt::format("Demand assumes that every flight is {:g}% full.", *completion.load * 100);
  return {with_name(std::move(data), completion.name)};
}

}  // namespace skyloom::workbench
