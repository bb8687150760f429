#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "io/tables/text.hpp"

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
  Json inputs = Json::array();
  for (const auto& [file, kind, name, read_as, note] : findings.inputs) {
    inputs.push_back({{"file", file}, {"kind", kind}, {"name", name}, {"read_as", read_as}, {"note", note}});
  }
  const Json report{{"feasible", findings.feasible ? Json(*findings.feasible) : Json()},
                    {"notes", findings.notes},
                    {"diagnostics", faults},
                    {"inputs", inputs}};
  return report.dump(2, ' ', false, Json::error_handler_t::replace);
}

std::string input_text(const Input& input) {
  std::string text = input.kind == "column"     ? core::io::in_quotes(input.name)
                     : input.kind == "comments" ? "the comments on " + input.name
                                                : "rows " + input.name;
  if (input.kind == "column" && !input.read_as.empty()) {
    text = input.name == input.read_as ? input.name : text + " as " + input.read_as;
  }
  return input.note.empty() ? text : text + " (" + input.note + ")";
}

/// A line for each file or sheet with what was read of it, and another with what was not.
std::string inputs_text(const std::vector<Input>& inputs) {
  std::string text;
  for (auto whole = inputs.begin(); whole != inputs.end();) {
    std::string read;
    std::string unread;
    auto part = whole + 1;
    for (; part != inputs.end() && part->kind != "file" && part->kind != "sheet"; ++part) {
      std::string& list = part->read_as.empty() ? unread : read;
      list += (list.empty() ? "" : ", ") + input_text(*part);
    }
    text += whole->file + ": " + (whole->read_as.empty() ? "not read" : read.empty() ? whole->read_as : read);
    text += whole->note.empty() ? "\n" : " (" + whole->note + ")\n";
    if (!unread.empty()) text += "  not read: " + unread + "\n";
    whole = part;
  }
  return text;
}

std::string findings_text(const Findings& findings) {
  std::string text = findings.warnings.empty() ? "The tables have no faults." : "The tables have no errors.";
  if (!findings.feasible) {
    text += " No flyable plan was found within the time limit, though one may exist.";
  } else {
    text += *findings.feasible ? " A flyable plan exists." : " But no flyable plan exists.";
  }
  for (const std::string& note : findings.notes) text.append("\n").append(note);
  return inputs_text(findings.inputs) + "\n" + text;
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
