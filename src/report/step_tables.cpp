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
  figures.penalties = step.plan->penalties;
  double whole = result.plan->contribution() - result.today->contribution();
  if (step.expected_contribution && result.expected && result.expected->today) {
    figures.expected_gain = *step.expected_contribution - result.expected->today->mean.contribution();
    whole = *result.expected->gain();
  }
  whole -= result.plan->penalties - result.today->penalties;
  const double own = figures.expected_gain.value_or(figures.gain) - (figures.penalties - result.today->penalties);
  if (whole > 0 && own >= 0) figures.share_of_gain = own / whole;

  IdVector<FlightId, char> replaced(airline.flights().size());
  for (const FlightId was : retimed_from(airline, step.plan->plan)) {
    if (!was) continue;
    replaced[was] = 1;
    ++figures.retimed;
  }
  figures.dropped -= figures.retimed;
  figures.added -= figures.retimed;
  for (const FlightId flight : airline.flights().ids()) {
    const FleetId fleet = step.plan->plan[flight];
    if (replaced[flight] != 0 || !airline.flights()[flight].changed_by(fleet)) continue;
    figures.also_in_plan += result.plan->plan[flight] == fleet ? 1 : 0;
  }
  return figures;
}

std::string step_table(const Case& airline, const Result& result) {
  std::vector<std::string_view> header{"step",         "changes", "dropped",       "added",       "refleeted",
                                       "contribution", "gain",    "share_of_gain", "also_in_plan"};
  const std::size_t figure_columns = header.size() - 1;
  if (result.expected) header.emplace_back("expected_contribution");
  header.insert(header.end(), {"retimed", "penalties"});
  if (result.expected) header.emplace_back("expected_gain");
  io::CsvWriter csv(header);
  for (const Step& step : result.steps) {
    csv.number(step.most_changes, 0);
    const auto figures = step_figures(airline, result, step);
    if (figures) {
      for (const int count : {figures->changes(), figures->dropped, figures->added, figures->refleeted})
        csv.number(count, 0);
      csv.number(figures->contribution, kTableDecimals).number(figures->gain, kTableDecimals);
      csv.number(figures->share_of_gain, kTableDecimals).number(figures->also_in_plan, 0);
    } else {
      for (std::size_t n = 0; n < figure_columns; ++n) csv.blank();
    }
    if (result.expected) csv.number(step.expected_contribution, kTableDecimals);
    if (figures) {
      csv.number(figures->retimed, 0).number(figures->penalties, kTableDecimals);
    } else {
      csv.blank().blank();
    }
    if (result.expected) csv.number(figures ? figures->expected_gain : std::nullopt, kTableDecimals);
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
