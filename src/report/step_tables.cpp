#include "report/step_tables.hpp"

#include "io/tables/csv_writer.hpp"
#include "report/changes.hpp"
#include "report/result_tables.hpp"

namespace skyloom::core::report {

std::optional<StepFigures> step_figures(const Case& airline, const Result& result, const Step& step) {
  if (!step.plan || !result.plan || !result.today) return std::nullopt;
  const ByDecision<int> counts = count_decisions(airline, step.plan->plan);
  StepFigures figures{.dropped = counts[Decision::dropped],
                      .added = counts[Decision::added],
                      .refleeted = counts[Decision::refleeted],
                      .contribution = step.plan->contribution(),
                      .gain = step.plan->contribution() - result.today->contribution()};
  const double whole = result.plan->contribution() - result.today->contribution();
  if (whole > 0 && figures.gain >= 0) figures.share_of_gain = figures.gain / whole;
  for (const FlightId flight : airline.flights().ids()) {
    const FleetId fleet = step.plan->plan[flight];
    figures.also_in_plan += airline.flights()[flight].changed_by(fleet) && result.plan->plan[flight] == fleet;
  }
  return figures;
}

std::string step_table(const Case& airline, const Result& result) {
  std::vector<std::string_view> header{"step",         "changes", "dropped",       "added",       "refleeted",
                                       "contribution", "gain",    "share_of_gain", "also_in_plan"};
  const std::size_t figure_columns = header.size() - 1;
  if (result.expected) header.emplace_back("expected_contribution");
  io::CsvWriter csv(header);
  for (const Step& step : result.steps) {
    csv.number(step.most_changes, 0);
    if (const auto figures = step_figures(airline, result, step)) {
      for (const int count : {figures->changes(), figures->dropped, figures->added, figures->refleeted})
        csv.number(count, 0);
      csv.number(figures->contribution, kTableDecimals).number(figures->gain, kTableDecimals);
      csv.number(figures->share_of_gain, kTableDecimals).number(figures->also_in_plan, 0);
    } else {
      for (std::size_t n = 0; n < figure_columns; ++n) csv.blank();
    }
    if (result.expected) csv.number(step.expected_contribution, kTableDecimals);
    csv.end_row();
  }
  return csv.str();
}

std::map<std::string, std::string> step_plan_files(const Case& airline, const Result& result) {
  std::map<std::string, std::string> files;
  for (const Step& step : result.steps) {
    if (!step.plan || !result.plan) continue;
    files["steps/" + std::to_string(step.most_changes) + ".csv"] = plan_table(airline, {.plan = step.plan});
  }
  return files;
}

}  // namespace skyloom::core::report
