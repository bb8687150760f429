#include "api/convert.hpp"

#include <system_error>
#include <utility>

namespace skyloom {

std::vector<Diagnostic> to_public(const core::Diagnostics& diagnostics) {
  std::vector<Diagnostic> converted;
  for (const auto& [severity, file, row, column, cause, message] : diagnostics) {
    converted.push_back({severity == core::Severity::error, file, row, column, cause, message});
  }
  return converted;
}

std::string describe(const std::vector<Diagnostic>& diagnostics) {
  core::Diagnostics converted;
  for (const auto& [is_error, file, row, column, cause, message] : diagnostics) {
    converted.push_back(
        {is_error ? core::Severity::error : core::Severity::warning, file, row, column, cause, message});
  }
  return core::describe(converted);
}

Plan to_public(const core::Case& airline, const core::Plan& plan) {
  Plan named;
  for (const core::FlightId flight : plan.ids()) {
    named.emplace(airline.flights()[flight].name, plan[flight] ? airline.fleets()[plan[flight]].name : "");
  }
  return named;
}

core::Plan to_core(const core::Case& airline, const Plan& plan, bool lenient) {
  const auto flights = ids_by_name(airline.flights());
  const auto fleets = ids_by_name(airline.fleets());
  const auto series = ids_by_name(airline.series());
  core::Plan converted = airline.empty_plan();
  core::Diagnostics faults;
  const auto unknown = [&faults](const std::string& kind, const std::string& name) {
    faults.push_back({.file = "plan",
                      .column = kind,
                      .cause = "unknown " + kind,
                      .message = "the case has no " + kind + " '" + name + "'"});
  };
  // A bare name sorts before its dated ones, which therefore win.
  for (const auto& [flight, fleet] : plan) {
    if (!flights.contains(flight) && !series.contains(flight)) {
      unknown("flight", flight);
      continue;
    }
    if (!fleet.empty() && !fleets.contains(fleet)) unknown("fleet", fleet);
    const auto days =
        flights.contains(flight) ? std::vector{flights.at(flight)} : airline.series()[series.at(flight)].flights;
    for (const core::FlightId id : days) converted[id] = fleets.contains(fleet) ? fleets.at(fleet) : core::FleetId{};
  }
  if (!faults.empty() && !lenient) throw core::InputError(std::move(faults));
  return converted;
}

Case derived_case(const Case& original, core::CaseData data, const core::Diagnostics& more_warnings) {
  std::vector<Diagnostic> warnings = original.warnings();
  for (Diagnostic& warning : to_public(more_warnings)) warnings.push_back(std::move(warning));
  return Access::make<Case>(core::Case(std::move(data)), std::move(warnings), Access::state(original).source);
}

const core::Plan& required_today(const core::Case& airline, const std::string& remedy) {
  if (!airline.today()) {
    throw core::InputError("the case has no today's schedule (no flight has a `fleet`): " + remedy);
  }
  return *airline.today();
}

void refuse_source(const Case& airline, const std::filesystem::path& output) {
  std::error_code missing;
  if (std::filesystem::equivalent(Access::state(airline).source, output, missing)) {
    throw core::InputError(output.string() + " is the case itself, which is never written over: choose another output");
  }
}

}  // namespace skyloom
