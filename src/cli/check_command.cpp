#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace skyloom::cli {
namespace {

std::string findings_json(const Findings& findings) {
  using Json = nlohmann::ordered_json;
  Json faults = Json::array();
  for (const Diagnostic& fault : findings.warnings) {
    faults.push_back({{"severity", fault.is_error ? "error" : "warning"},
                      {"file", fault.file},
                      {"row", fault.row},
                      {"column", fault.column},
                      {"cause", fault.cause},
                      {"message", fault.message}});
  }
  const Json report{{"feasible", findings.feasible ? Json(*findings.feasible) : Json()},
                    {"notes", findings.notes},
                    {"diagnostics", faults}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace);
}

std::string findings_text(const Findings& findings) {
  std::string text = findings.warnings.empty() ? "The tables have no faults." : "The tables have no errors.";
  if (!findings.feasible) {
    text += " No flyable plan was found within the time limit, though one may exist.";
  } else {
    text += *findings.feasible ? " A flyable plan exists." : " But no flyable plan exists.";
  }
  for (const std::string& note : findings.notes) text.append("\n").append(note);
  return text;
}

Findings checked(const Arguments& arguments) {
  const core::Deadline deadline(arguments.check.time_limit);
  const Case airline = Case::read(arguments.input);
  CheckOptions options = arguments.check;
  if (options.time_limit > 0) options.time_limit = std::max(1e-3, deadline.remaining());
  return check(airline, options);
}

}  // namespace

ExitStatus run_check(const Arguments& arguments) {
  Findings findings;
  try {
    findings = checked(arguments);
  } catch (const InputError& error) {
    if (arguments.json) print_output(findings_json({.warnings = error.diagnostics()}));
    throw;
  }
  print_diagnostics(findings.warnings);
  print_output(arguments.json ? findings_json(findings) : findings_text(findings));
  if (!findings.feasible) return kNoPlanFound;
  return *findings.feasible ? kDone : kNotFlyable;
}

}  // namespace skyloom::cli
