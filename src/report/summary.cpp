#include "report/summary.hpp"

#include <nlohmann/json.hpp>

#include "report/account_figures.hpp"
#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/fit_report.hpp"
#include "report/step_tables.hpp"

namespace skyloom::core::report {
namespace {

using Summary = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

Summary figure(std::optional<double> value, double steps = 1e6) {
  return value ? Summary(rounded(*value, steps)) : Summary();
}

Summary aircraft_by_fleet(const Case& airline, const Evaluation& evaluation) {
  Summary aircraft = Summary::object();
  for (const FleetId fleet : evaluation.flyability.aircraft.ids()) {
    aircraft[airline.fleets()[fleet].name] = evaluation.flyability.aircraft[fleet];
  }
  return aircraft;
}

Summary rule_outcomes(const Case& airline, const Evaluation& evaluation) {
  Summary outcomes = Summary::array();
  for (const RuleId id : evaluation.flyability.rules.ids()) {
    const Rule& rule = airline.rules()[id];
    const RuleOutcome& outcome = evaluation.flyability.rules[id];
    outcomes.push_back({{"rule", rule.name},
                        {"counts", count_word(rule.count)},
                        {"hard", !rule.penalty},
                        {"count", figure(outcome.count)},
                        {"min", figure(rule.min)},
                        {"max", figure(rule.max)},
                        {"breach", figure(outcome.breach)},
                        {"penalty", figure(outcome.penalty)}});
  }
  return outcomes;
}

/// Null for a case with one cabin.
Summary cabin_figures(const Case& airline, const Evaluation& evaluation) {
  Summary cabins;
  if (!airline.has_cabins()) return cabins;
  for (const CabinId id : evaluation.cabins.ids()) {
    const CabinTraffic& cabin = evaluation.cabins[id];
    cabins[airline.data().cabins[id]] = {{"seats", figure(cabin.seats)},
                                         {"passengers", figure(cabin.passengers)},
                                         {"spilled", figure(cabin.spilled)},
                                         {"revenue", figure(cabin.revenue)},
                                         {"load_factor", figure(cabin.load_factor())}};
  }
  return cabins;
}

Summary account_summary(const Account& account) {
  Summary figures;
  // Prices by the kilometre need more places than money does.
  for (const AccountFigure& own : fleet_figures())
    figures[own.key] = figure(own.of(account), own.decimals > 4 ? 1e9 : 1e6);
  return figures;
}

Summary unit_figures(const Case& airline, const Evaluation& evaluation) {
  if (!evaluation.accounts) return nullptr;
  Summary figures = account_summary(evaluation.accounts->airline);
  Summary fleets = Summary::object();
  for (const FleetId fleet : airline.fleets().ids()) {
    fleets[airline.fleets()[fleet].name] = account_summary(evaluation.accounts->fleets[fleet]);
  }
  figures["fleets"] = std::move(fleets);
  return figures;
}

Summary review_counts(const Result& result) {
  Summary review;
  const auto with_today = [&](int count) { return result.today ? Summary(count) : Summary(); };
  for (const ReviewTopic& topic : result.review) {
    review[topic.key] = {{"count", topic.count},
                         {"today", with_today(topic.today_count)},
                         {"new", with_today(topic.gained)},
                         {"gone", with_today(topic.lost)}};
  }
  return review;
}

/// Null for a case without it, and for a plan that does not balance.
Summary maintenance_figures(const Evaluation& evaluation) {
  if (!evaluation.flyability.routed) return nullptr;
  return {{"routed", *evaluation.flyability.routed},
          {"checks", evaluation.checks.size()},
          {"aircraft_for_checks", evaluation.flyability.aircraft_for_checks}};
}

Summary judged_figures(const Case& airline, const Evaluation& evaluation) {
  return {{"flyable", evaluation.flyability.flyable()},
          {"contribution", figure(evaluation.contribution())},
          {"revenue", figure(evaluation.mix.revenue)},
          {"recaptured_revenue", figure(evaluation.mix.recaptured_revenue)},
          {"cost", figure(evaluation.cost())},
          {"aircraft_cost", figure(evaluation.aircraft_cost)},
          {"penalties", figure(evaluation.penalties)},
          {"flights_flown", evaluation.flights_flown},
          {"aircraft", aircraft_by_fleet(airline, evaluation)},
          {"passengers", figure(evaluation.passengers)},
          {"spill", figure(evaluation.spilled)},
          {"recapture", figure(evaluation.recaptured)},
          {"load_factor", figure(evaluation.load_factor)},
          {"faults", evaluation.flyability.faults},
          {"rules", rule_outcomes(airline, evaluation)},
          {"exceptions", evaluation.flyability.exceptions},
          {"cabins", cabin_figures(airline, evaluation)},
          {"unit_figures", unit_figures(airline, evaluation)},
          {"maintenance", maintenance_figures(evaluation)}};
}

/// The same keys, for a result that has no plan.
Summary absent_figures(const Case& airline) {
  Summary figures = judged_figures(airline, Evaluation{});
  for (Summary& value : figures) {
    if (!value.is_array()) value = nullptr;
  }
  figures["flyable"] = false;
  return figures;
}

Summary change_counts(const Case& airline, const Result& result) {
  if (!result.plan || !airline.today()) return nullptr;
  const auto [dropped, added, refleeted, retimed] = count_changes(airline, result.plan->plan);
  return {{"dropped", dropped + retimed}, {"added", added + retimed}, {"refleeted", refleeted}};
}

Summary move_list(const Case& airline, const Result& result) {
  if (!result.plan) return nullptr;
  Summary flights = Summary::array();
  for (const FlightId id : moved_flights(airline, result.plan->plan)) {
    flights.push_back({{"flight", airline.flights()[id].name},
                       {"today_departure", clock_text(airline.baseline().local_departure(id))},
                       {"departure", clock_text(airline.local_departure(id))},
                       {"shift", airline.flights()[id].shift}});
  }
  if (flights.empty() && !result.moves_gain) return nullptr;
  return {{"gain", figure(result.moves_gain)}, {"flights", std::move(flights)}};
}

Summary generation_figures(const GenerationStats& stats) {
  return {{"rounds", stats.rounds},
          {"rows", stats.rows},
          {"columns", stats.columns},
          {"nonzeros", stats.nonzeros},
          {"lp_value", figure(stats.lp_value)},
          {"lp_seconds", figure(stats.lp_seconds, 1e3)}};
}

Summary risk_figures(const Risk& risk) {
  const Distribution& outcome = risk.outcome;
  return {{"of", risk.against_today ? "gain" : "contribution"},
          {"samples", risk.samples.size()},
          {"spread", risk.settings.spread},
          {"correlation", risk.settings.correlation},
          {"seed", risk.settings.seed},
          {"mean", figure(outcome.mean)},
          {"standard_deviation", figure(outcome.standard_deviation)},
          {"standard_error", figure(outcome.standard_error)},
          {"min", figure(outcome.min)},
          {"p05", figure(outcome.p05)},
          {"p25", figure(outcome.p25)},
          {"median", figure(outcome.median)},
          {"p75", figure(outcome.p75)},
          {"p95", figure(outcome.p95)},
          {"max", figure(outcome.max)},
          {"chance_of_loss", figure(outcome.chance_of_loss)}};
}

Summary expected_schedule(const Case& airline, const ExpectedSchedule& schedule) {
  const Evaluation& mean = schedule.mean;
  return {{"contribution", figure(mean.contribution())},
          {"standard_error", figure(schedule.standard_error)},
          {"revenue", figure(mean.mix.revenue)},
          {"load_factor", figure(mean.load_factor)},
          {"spilled", figure(mean.spilled)},
          {"recaptured", figure(mean.recaptured)},
          {"passengers", figure(mean.passengers)},
          {"cabins", cabin_figures(airline, mean)},
          {"recaptured_revenue", figure(mean.mix.recaptured_revenue)},
          {"unit_figures", unit_figures(airline, mean)}};
}

Summary expected_figures(const Case& airline, const Result& result) {
  const Expected& expected = *result.expected;
  Summary figures = expected_schedule(airline, expected.plan);
  figures["today"] = expected.today ? expected_schedule(airline, *expected.today) : Summary();
  figures["gain"] = figure(expected.gain());
  figures["gain_standard_error"] = figure(expected.gain_error);
  figures["draws"] = expected.draws;
  figures["spread"] = airline.data().settings.spread;
  figures["correlation"] = airline.data().settings.correlation;
  figures["search"] = nullptr;
  if (const auto& planned = expected.planned) {
    figures["search"] = {{"samples", planned->samples},
                         {"objective_on_samples", figure(planned->objective)},
                         {"bound_on_samples", figure(planned->bound)}};
  }
  return figures;
}

Summary step_list(const Case& airline, const Result& result) {
  Summary steps = Summary::array();
  for (const Step& step : result.steps) {
    const auto figures = step_figures(airline, result, step);
    steps.push_back({{"step", step.most_changes},
                     {"changes", figures ? Summary(figures->changes()) : Summary()},
                     {"contribution", figures ? figure(figures->contribution) : Summary()},
                     {"gain", figures ? figure(figures->gain) : Summary()},
                     {"share_of_gain", figures ? figure(figures->share_of_gain) : Summary()},
                     {"also_in_plan", figures ? Summary(figures->also_in_plan) : Summary()},
                     {"retimed", figures ? Summary(figures->retimed) : Summary()},
                     {"penalties", figures ? figure(figures->penalties) : Summary()},
                     {"expected_gain", figures ? figure(figures->expected_gain) : Summary()}});
  }
  return steps;
}

Summary positioning_figures(const Result& result) {
  if (!has_positioning(result)) return nullptr;
  const Account& plan = result.plan->accounts->positioning;
  Summary figures{{"flights", plan.flights}, {"cost", figure(plan.cost)}, {"today_flights", nullptr},
                  {"today_cost", nullptr},   {"gain_without", nullptr},   {"expected_gain_without", nullptr}};
  if (!result.today) return figures;
  figures["today_flights"] = result.today->accounts->positioning.flights;
  figures["today_cost"] = figure(result.today->accounts->positioning.cost);
  figures["gain_without"] = figure(gain_without_positioning(*result.plan, *result.today));
  if (const auto& expected = result.expected; expected && expected->today) {
    figures["expected_gain_without"] = figure(gain_without_positioning(expected->plan.mean, expected->today->mean));
  }
  return figures;
}

Summary summary_of(const Case& airline, const Result& result) {
  Summary summary{{"format_version", kFormatVersion},
                  {"case", airline.data().settings.name},
                  {"currency", airline.data().settings.currency},
                  {"status", name_of(result.status)},
                  {"stop", name_of(result.stop)},
                  {"model", name_of(result.model)}};
  summary.update(result.plan ? judged_figures(airline, *result.plan) : absent_figures(airline));
  summary["model_objective"] = figure(result.model_objective);
  summary["revenue_discrepancy"] = figure(result.revenue_discrepancy());
  summary["bound"] = figure(result.bound);
  summary["gap"] = figure(result.gap(), 1e12);
  summary["gain"] = figure(gain_on_today(result));
  summary["changes"] = change_counts(airline, result);
  summary["today"] = result.today ? judged_figures(airline, *result.today) : Summary();
  summary["generation"] = result.generation ? generation_figures(*result.generation) : Summary();
  summary["risk"] = result.risk ? risk_figures(*result.risk) : Summary();
  summary["notes"] = result.notes;
  summary["seconds"] = figure(result.seconds, 1e3);
  summary["period"] = airline.weekly() ? "week" : "day";
  summary["expected"] = result.expected ? expected_figures(airline, result) : Summary();
  summary["distance_unit"] = airline.data().settings.in_miles() ? "mi" : "km";
  summary["retimed"] =
      result.plan && airline.today() ? Summary(count_changes(airline, result.plan->plan).retimed) : Summary();
  summary["review"] = review_counts(result);
  summary["steps"] = step_list(airline, result);
  summary["names"] = result.names ? Summary{{"plan", result.names->plan}, {"today", result.names->today}} : Summary();
  summary["moves"] = move_list(airline, result);
  summary["fit"] = fit_figures(result.fit.get());
  summary["guesses"] = airline.data().settings.guesses;
  summary["station_cost"] = result.plan ? figure(result.plan->station_cost) : Summary();
  if (result.today) summary["today"]["station_cost"] = figure(result.today->station_cost);
  summary["positioning"] = positioning_figures(result);
  return summary;
}

/// A note may quote an evaluator's output, which need not be UTF-8.
std::string summary_text(const Summary& summary, int indent = 2) {
  return summary.dump(indent, ' ', false, Summary::error_handler_t::replace) + '\n';
}

}  // namespace

std::string summary_json(const Case& airline, const Result& result) {
  return summary_text(summary_of(airline, result));
}

std::string compact_summary_json(const Case& airline, const Result& result) {
  return summary_text(summary_of(airline, result), -1);
}

std::string comparison_summary_json(const Case& airline, std::span<const Result> results) {
  Summary models = Summary::array();
  for (const Result& result : results) models.push_back(summary_of(airline, result));
  return summary_text({{"format_version", kFormatVersion}, {"models", std::move(models)}});
}

}  // namespace skyloom::core::report
