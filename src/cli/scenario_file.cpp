#include "cli/scenario_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "cli/console.hpp"
#include "io/tables/text.hpp"

namespace skyloom::cli {
namespace {

void print_new_warnings(const Case& airline, const Case& edited) {
  std::vector<Diagnostic> fresh = edited.warnings();
  std::erase_if(fresh, [&](const Diagnostic& warning) {
    return std::ranges::find(airline.warnings(), warning.message, &Diagnostic::message) != airline.warnings().end();
  });
  print_diagnostics(fresh);
}

/// A solve may have undone an edit that was not locked, and a user who gives its plan expects that plan.
void warn_of_overruled(const Plan& given, const Plan& edited, const std::string& plan_file) {
  const auto is_overruled = [&](const Plan::value_type& row) {
    return edited.contains(row.first) && edited.at(row.first) != row.second;
  };
  const auto first = std::ranges::find_if(given, is_overruled);
  if (first == given.end()) return;
  print_message(fmt::format("warning: the scenario's edits overrule {} in {} of its flights, such as {}", plan_file,
                            std::ranges::count_if(given, is_overruled), first->first));
}

/// A plan that was solved for this scenario may name flights and fleets that only its edits add. `start` is what the
/// unedited case could read of that plan, and `whole` is all of it.
void fly_the_rest(Scenario& scenario, const Plan& start, const Plan& whole) {
  const Plan now = scenario.plan();
  std::map<std::string, std::vector<std::string>> flights_of;
  for (const auto& [flight, fleet] : whole) {
    const bool was_read = start.contains(flight) && start.at(flight) == fleet;
    if (!was_read && now.at(flight) != fleet) flights_of[fleet].push_back(flight);
  }
  std::vector<std::string> edits;
  edits.reserve(flights_of.size());
  for (const auto& [fleet, flights] : flights_of) {
    edits.push_back(nlohmann::json{{"plan", {{"flight", flights}, {"fleet", fleet}}}}.dump());
  }
  if (!edits.empty()) scenario.apply_all(edits);
}

}  // namespace

bool is_scenario_file(const std::string& path) { return core::io::lower_case(path).ends_with(".toml"); }

Scenario read_scenario_aloud(const Case& airline, const std::string& file, const std::string& plan_file, bool lenient) {
  std::vector<Diagnostic> skipped;
  std::optional<Plan> start;
  if (!plan_file.empty()) start = read_plan(airline, plan_file, &skipped);
  Scenario scenario = Scenario::read(airline, file, start);
  print_new_warnings(airline, scenario.airline());
  if (!lenient && !start && !airline.today()) {
    print_message(
        "warning: no flight has a fleet in flights.csv, so the scenario starts from a plan that flies nothing");
  }
  if (start && !lenient) warn_of_overruled(*start, scenario.plan(), plan_file);
  if (!start || skipped.empty()) return scenario;

  std::vector<Diagnostic> unknown;
  const Plan whole = read_plan(scenario.airline(), plan_file, lenient ? &unknown : nullptr);
  print_diagnostics(unknown);
  // A start that is only out of date says nothing of the flights that the scenario adds.
  if (!std::ranges::equal(unknown, skipped, {}, &Diagnostic::message, &Diagnostic::message)) {
    fly_the_rest(scenario, *start, whole);
  }
  return scenario;
}

}  // namespace skyloom::cli
