#include "workbench/repair.hpp"

#include "workbench/board.hpp"

namespace skyloom::workbench {
namespace {

/// Those that were moved, added or given another fleet since the plan could last be flown.
std::vector<std::string> flights_edited_since_flyable(const Scenario& scenario) {
  constexpr int kMostSteps = 12;
  Scenario earlier = scenario;
  for (int n = 0; n < kMostSteps && !earlier.edits().empty(); ++n) {
    if (earlier.undo().faults.empty()) break;
  }
  const core::scenario::Standing& was = standing_of(earlier);
  const core::scenario::Standing& is = standing_of(scenario);
  const auto& flights = is.built.airline->flights();
  core::IdVector<core::FlightId, char> untouched(flights.size());
  const auto same = is.draft.flights_of(was.draft);
  for (const core::FlightId old_id : same.ids()) {
    const core::FlightId id = same[old_id];
    if (!id || was.evaluation.plan[old_id] != is.evaluation.plan[id]) continue;
    untouched[id] = static_cast<char>(was.built.airline->flights()[old_id].shift == flights[id].shift);
  }
  std::vector<std::string> names;
  for (const core::FlightId id : flights.ids()) {
    if (untouched[id] == 0) names.push_back(flights[id].name);
  }
  return names;
}

}  // namespace

Result least_repair(const Scenario& scenario, SolveOptions options, std::vector<std::string>& notes) {
  // More than any one change can gain, in any currency.
  const core::Evaluation& scored = standing_of(scenario).evaluation;
  options.min_gain = std::max(1e9, scored.mix.revenue + scored.cost());
  const std::vector<std::string> kept = flights_edited_since_flyable(scenario);
  if (kept.empty()) return scenario.solve(options);
  Scenario locked = scenario;
  locked.apply(Json{{"plan", {{"flight", kept}, {"lock", true}}}}.dump());
  Result keeping = locked.solve(options);
  if (keeping.flyable() || keeping.stop() == "interrupted") return keeping;
  notes.emplace_back("No repair was found that leaves your last edits as they are, so this one may change them.");
  return scenario.solve(options);
}

}  // namespace skyloom::workbench
