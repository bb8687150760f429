#include <fmt/core.h>

#include "api/positioning_text.hpp"
#include "api/state.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/scenario_file.hpp"
#include "cli/signals.hpp"
#include "io/system/output.hpp"
#include "io/tables/text.hpp"
#include "synthetic/flight_log.hpp"

namespace skyloom::cli {
namespace {

ExitStatus write_new_case(const Case& airline, const std::string& folder, const char* kind) {
  defer_interrupts();
  airline.write(folder);
  const core::Case& tables = core_of(airline);
  print_output(fmt::format("Wrote {} to {}: {} flights{}, {} airports, {} itineraries in {} markets.", kind, folder,
                           tables.flights().size(), tables.weekly() ? " a week" : "", tables.airports().size(),
                           tables.itineraries().size(), tables.markets().size()));
  return kDone;
}

/// SSIM holds no demand, so an imported timetable may go back out before it has any.
Case read_for_export(const Arguments& arguments) {
  if (!core::io::lower_case(arguments.out).ends_with(".ssim")) return read_aloud(arguments.input);
  Case timetable = read_timetable(arguments.input);
  print_diagnostics(timetable.warnings());
  return timetable;
}

/// A model holds no plan.
bool is_model_file(const std::string& file) {
  const std::string name = core::io::lower_case(file);
  return name.ends_with(".mps") || name.ends_with(".lp");
}

}  // namespace

ExitStatus run_forecast(const Arguments& arguments) {
  const Case airline = forecast(Case::read(arguments.input), arguments.forecast);
  print_diagnostics(airline.warnings());
  return write_new_case(airline, arguments.out, "the forecast case");
}

ExitStatus run_calibrate(const Arguments& arguments) {
  const Calibration fitted = calibrate(Case::read(arguments.input), arguments.calibrated);
  if (!arguments.quiet) print_diagnostics(fitted.airline().warnings());
  defer_interrupts();
  fitted.write(arguments.out);
  print_output(arguments.json ? fitted.summary_json()
                              : fmt::format("{}\nWrote the calibrated case to {}, with fit.csv and report.html.",
                                            fitted.text(), arguments.out));
  return kDone;
}

ExitStatus run_generate(const Arguments& arguments) {
  const Case airline = generate(arguments.flights, arguments.seed, arguments.week, arguments.generated);
  if (arguments.log_days == 0) return write_new_case(airline, arguments.out, "a synthetic airline");
  Files files = airline.files();
  files["log.csv"] = core::synthetic::flight_log(core_of(airline), arguments.log_days, arguments.seed);
  defer_interrupts();
  core::io::write_case(arguments.out, files);
  return write_new_case(airline, arguments.out, "a synthetic airline and its log.csv");
}

ExitStatus run_import(const Arguments& arguments) {
  const Imported draft = import_timetable(arguments.input, arguments.imported);
  print_diagnostics(draft.warnings);
  defer_interrupts();
  draft.write(arguments.out);
  print_output(draft.text);
  const char* next = draft.files.contains("traffic.csv") ? "solve it. Its demand is fitted to traffic.csv"
                                                         : "add markets.csv with market sizes";
  print_output(
      fmt::format("Wrote a draft case to {}. Next: correct fleets.csv, and {}.\n"
                  "Results name the draft's guesses until you delete them from [guesses] in case.toml.",
                  arguments.out, next));
  return kDone;
}

ExitStatus run_balance(const Arguments& arguments) {
  const Case open = read_timetable(arguments.input);
  const Case closed = balance(open);
  print_diagnostics(closed.warnings());
  write_new_case(closed, arguments.out, "the balanced case");
  print_output(positioning_text(core_of(closed).data(), core_of(open).flights().size()));
  return kDone;
}

ExitStatus run_export(const Arguments& arguments) {
  core::io::check_output_file(arguments.out, {arguments.input, arguments.plan, arguments.scenario});
  Case airline = read_for_export(arguments);
  ExportOptions options = arguments.exported;
  if (!arguments.scenario.empty()) {
    const Scenario scenario = read_scenario_aloud(airline, arguments.scenario, arguments.plan);
    airline = scenario.airline();
    if (!is_model_file(arguments.out) || !arguments.plan.empty()) options.plan = scenario.plan();
  } else if (!arguments.plan.empty()) {
    options.plan = read_plan(airline, arguments.plan);
  }
  defer_interrupts();
  print_diagnostics(export_case(airline, arguments.out, options));
  print_output("Wrote " + arguments.out + ".");
  return kDone;
}

}  // namespace skyloom::cli
