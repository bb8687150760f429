#include "api/closing_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "api/fit_text.hpp"
#include "api/proposal_text.hpp"
#include "api/review_text.hpp"
#include "api/text_table.hpp"
#include "report/changes.hpp"
#include "report/figures.hpp"
#include "report/step_tables.hpp"

namespace skyloom {
namespace {

using core::Evaluation;

constexpr const char* kAtMeanDemand = "  at mean demand";

enum class Unit { money, count, share };

struct Figure {
  std::string label;
  Unit unit;
  std::function<double(const Evaluation&)> of;
};

std::vector<Figure> main_figures(const core::Case& airline, bool with_penalties) {
  std::vector<Figure> figures{
      {"Contribution", Unit::money, &Evaluation::contribution},
      {"Revenue", Unit::money, [](const Evaluation& plan) { return plan.mix.revenue; }},
      {"  of which recaptured", Unit::money, [](const Evaluation& plan) { return plan.mix.recaptured_revenue; }},
      {"Cost", Unit::money, &Evaluation::cost},
      {"Passengers", Unit::count, &Evaluation::passengers},
      {"Spilled", Unit::count, &Evaluation::spilled},
      {"  of whom recaptured", Unit::count, &Evaluation::recaptured},
      {"Load factor", Unit::share, &Evaluation::load_factor},
      {"Flights", Unit::count, &Evaluation::flights_flown},
      {"Aircraft", Unit::count, [](const Evaluation& plan) {
         return std::accumulate(plan.flyability.aircraft.begin(), plan.flyability.aircraft.end(), 0.0);
       }}};
  auto after_load_factor = std::ranges::find(figures, Unit::share, &Figure::unit);
  for (const core::CabinId cabin : airline.cabins()) {
    if (!airline.has_cabins()) break;
    after_load_factor = figures.insert(after_load_factor + 1,
                                       {"  in cabin " + airline.data().cabins[cabin], Unit::share,
                                        [cabin](const Evaluation& plan) { return plan.cabins[cabin].load_factor(); }});
  }
  if (airline.weekly()) {
    figures.insert(figures.end() - 1, {"  of which exceptions", Unit::count,
                                       [](const Evaluation& plan) { return plan.flyability.exceptions; }});
  }
  if (with_penalties) figures.insert(figures.begin() + 4, {"Penalties, apart", Unit::money, &Evaluation::penalties});
  if (airline.data().settings.fuel_price > 0) {
    figures.insert(figures.begin() + 4, {"  of which fuel", Unit::money,
                                         [](const Evaluation& plan) { return plan.accounts->airline.fuel_cost; }});
  }
  return figures;
}

std::string figure_text(Unit unit, double value, int cents, bool is_change = false) {
  if (unit == Unit::share) return is_change ? grouped(100 * value, 1, true) + " pt" : percent(value);
  return grouped(value, unit == Unit::money ? cents : 0, is_change);
}

bool is_penalised(const std::optional<Evaluation>& plan) { return plan && plan->penalties > 0; }

std::string headline(const core::Result& result) {
  if (result.status == core::Status::evaluated) {
    return result.plan->flyability.flyable() ? "The plan is flyable.\n" : "The plan is not flyable.\n";
  }
  constexpr std::array kOutcomes{"An optimal plan", "A flyable plan", "", "No plan exists", "No plan was found"};
  constexpr std::array kStops{"finished",
                              "reached the gap",
                              "reached the time limit",
                              "reached the work limit",
                              "was interrupted",
                              "was stopped by the evaluator's failure"};
  const bool within_gap = result.status == core::Status::optimal && result.gap().value_or(0) > 1e-6;
  return fmt::format("{}. Model {} {} after {:.1f} s.\n",
                     within_gap ? "A plan within the gap" : kOutcomes.at(static_cast<std::size_t>(result.status)),
                     core::name_of(result.model), kStops.at(static_cast<std::size_t>(result.stop)), result.seconds);
}

std::string beside_today(const core::Case& airline, const core::Result& result, int cents) {
  std::vector<Figure> figures = main_figures(airline, is_penalised(result.plan) || is_penalised(result.today));
  for (const core::FleetId fleet : airline.fleets().ids()) {
    figures.push_back({fmt::format("  {} (of {})", airline.fleets()[fleet].name, airline.fleets()[fleet].aircraft),
                       Unit::count, [fleet](const Evaluation& plan) { return plan.flyability.aircraft[fleet]; }});
  }
  const std::string& currency = airline.data().settings.currency;
  const std::string period =
      std::string(result.expected ? "Expected each" : "Each") + (airline.weekly() ? " week" : " day");
  std::vector<TextRow> rows{{currency.empty() ? period : period + ", in " + currency, column_names(result).plan}};
  if (result.today) rows[0].insert(rows[0].end(), {column_names(result).today, "Change"});
  const auto add = [&](const Figure& figure, bool at_mean) {
    const auto& [label, unit, of] = figure;
    const double planned = of(at_mean ? *result.plan : result.expected->plan.mean);
    TextRow& row = rows.emplace_back(TextRow{label, figure_text(unit, planned, cents)});
    if (!result.today) return;
    const double today = of(at_mean ? *result.today : result.expected->today->mean);
    row.insert(row.end(), {figure_text(unit, today, cents), figure_text(unit, planned - today, cents, true)});
    if (unit == Unit::money && today > 0) row.push_back(percent(planned / today - 1, 1, true));
  };
  for (const Figure& figure : figures) {
    add(figure, !result.expected);
    if (result.expected && &figure == &figures.front()) add({kAtMeanDemand, figure.unit, figure.of}, true);
  }
  return aligned(rows);
}

/// From what time to what, for the first few flights that a scenario moves.
std::string moves_text(const core::Case& airline, const core::Result& result, int cents) {
  constexpr std::size_t kMostListed = 8;
  const std::vector<core::FlightId> moved = core::report::moved_flights(airline, result.plan->plan);
  std::string text;
  for (const core::FlightId id : std::span(moved).first(std::min(moved.size(), kMostListed))) {
    text += fmt::format("  {} moves from {} to {}.\n", airline.baseline().flights()[id].name,
                        core::clock_text(airline.baseline().local_departure(id)),
                        core::clock_text(airline.local_departure(id)));
  }
  if (moved.size() > kMostListed) text += fmt::format("  plan.csv has {} more.\n", moved.size() - kMostListed);
  if (!result.moves_gain) return text;
  return text + fmt::format("The moves alone, with today's fleets, change the contribution by {}{}.\n",
                            grouped(*result.moves_gain, cents, true), result.expected ? " at mean demand" : "");
}

std::string changes_text(const core::Case& airline, const core::Result& result, int cents) {
  if (!result.today) return "";
  const auto [dropped, added, refleeted, retimed] = core::report::count_changes(airline, result.plan->plan);
  const auto& names = result.names;
  if (!names && retimed == 0 && result.plan->plan == result.today->plan) return "The plan is today's schedule.\n";
  std::string text = fmt::format("Changes from {}: {} dropped, {} added, {} re-fleeted{}.\n",
                                 names ? names->today + " to " + names->plan : "today", dropped, added, refleeted,
                                 retimed > 0 ? fmt::format(", {} retimed", retimed) : "");
  text += moves_text(airline, result, cents);
  if (result.today->flyability.flyable()) return text;
  return text + (names ? names->today + " is not flyable.\n" : "Today's schedule is not flyable as it stands.\n");
}

std::string expected_text(const core::Case& airline, const core::Result& result, int cents) {
  if (!result.expected) return "";
  const core::Expected& expected = *result.expected;
  const core::CaseSettings& settings = airline.data().settings;
  const bool own =
      std::ranges::any_of(airline.markets(), [](const core::Market& row) { return row.spread.has_value(); });
  std::string text = fmt::format(
      "The figures are means over {} fresh draws of demand, with {} and a correlation of {:g}.\n", expected.draws,
      own ? "each market's spread" : fmt::format("a spread of {:g}", settings.spread), settings.correlation);
  if (!expected.plan.standard_error) return text + "That is too few to tell their error.\n";
  return text +
         fmt::format("The contribution has a standard error of {}{}.\n", grouped(*expected.plan.standard_error, cents),
                     expected.gain_error ? ", and its change one of " + grouped(*expected.gain_error, cents) : "");
}

/// The mix is concave in demand, so a bound at mean demand holds for the expected contribution too.
std::string sampled_text(const core::Result& result, int cents) {
  const core::SampledObjective& planned = *result.expected->planned;
  std::string text = fmt::format("The plan is made for {} other samples, on which its objective is {}", planned.samples,
                                 grouped(planned.objective, cents));
  text += planned.bound ? fmt::format("; on those alone, none passes {}.\n", grouped(*planned.bound, cents)) : ".\n";
  if (!result.bound) return text + "No bound was proven on the expected objective.\n";
  return text + fmt::format("Proven bound at mean demand, and so loosely on the expected objective: {}.\n",
                            grouped(*result.bound, cents));
}

std::string model_text(const core::Result& result, int cents) {
  if (result.status == core::Status::evaluated) return "";
  if (result.expected && result.expected->planned) return sampled_text(result, cents);
  std::string text;
  if (result.model != core::Model::direct && result.model_objective) {
    text += fmt::format("The model's own objective is {}: a revenue discrepancy of {}.\n",
                        grouped(*result.model_objective, cents), grouped(*result.revenue_discrepancy(), cents, true));
  }
  if (const auto& effort = result.generation) {
    text += fmt::format("Generation: {} rounds, {} rows, {} columns, {} nonzeros, {:.1f} s in the LP.\n",
                        effort->rounds, effort->rows, effort->columns, effort->nonzeros, effort->lp_seconds);
  }
  if (!result.bound) return text + "No bound was proven.\n";
  return text + fmt::format("Proven bound on the model's objective{}: {}{}.\n",
                            result.expected ? " at mean demand" : "", grouped(*result.bound, cents),
                            result.gap() ? ", a gap of " + percent(*result.gap(), 2) : "");
}

std::string risk_text(const core::Result& result, int cents) {
  if (!result.risk) return "";
  const core::Distribution& outcome = result.risk->outcome;
  const auto money = [cents](double value) { return grouped(value, cents); };
  return fmt::format("{} on {} random demands, with a spread of {}:\n",
                     result.risk->against_today ? "The gain on today" : "The contribution", result.risk->samples.size(),
                     percent(result.risk->settings.spread)) +
         aligned({{"", "Mean", "Std. dev.", "5%", "Median", "95%", "Chance of loss"},
                  {"", money(outcome.mean), money(outcome.standard_deviation), money(outcome.p05),
                   money(outcome.median), money(outcome.p95), percent(outcome.chance_of_loss)}});
}

std::string rules_text(const core::Case& airline, const Evaluation& plan, int cents) {
  if (airline.rules().empty()) return "";
  const auto amount = [](std::optional<double> value) {
    return value ? grouped(*value, *value == std::round(*value) ? 0 : 2) : "";
  };
  std::vector<TextRow> rows{{"Rule", "Count", "Min", "Max", "Breach", "Penalty"}};
  // A rule for each route and day would fill the screen, so of many only the first breaches are shown.
  constexpr std::size_t kMostRows = 24;
  const bool many = airline.rules().size() > kMostRows;
  for (const core::RuleId id : airline.rules().ids()) {
    const core::Rule& rule = airline.rules()[id];
    const core::RuleOutcome& outcome = plan.flyability.rules[id];
    if (many && (outcome.breach == 0 || rows.size() > kMostRows)) continue;
    rows.push_back({rule.name, amount(outcome.count), amount(rule.min), amount(rule.max), amount(outcome.breach),
                    rule.penalty ? grouped(outcome.penalty, cents) : "hard"});
  }
  if (!many) return aligned(rows);
  const auto broken = std::ranges::count_if(plan.flyability.rules, [](const auto& rule) { return rule.breach > 0; });
  return (broken > 0 ? aligned(rows) : "") +
         fmt::format("{} of {} rules are breached. rule_outcomes.csv has them all.\n", broken, airline.rules().size());
}

std::string lines_of(const std::vector<std::string>& lines, const std::string& prefix = "") {
  std::string text;
  for (const std::string& line : lines) text += fmt::format("{}{}\n", prefix, line);
  return text;
}

std::string steps_text(const core::Case& airline, const core::Result& result, int cents) {
  if (result.steps.empty()) return "";
  const bool penalised = is_penalised(result.plan) || is_penalised(result.today) ||
                         std::ranges::any_of(result.steps, is_penalised, &core::Step::plan);
  std::vector<TextRow> rows{{"Step", "Changes", result.expected ? "Expected gain" : "Gain", "Of the plan's gain"}};
  if (penalised) {
    rows[0].back() = "Penalties";
    rows[0].emplace_back("Of the plan's gain, less penalties");
  }
  for (const core::Step& step : result.steps) {
    const auto figures = core::report::step_figures(airline, result, step);
    TextRow& row = rows.emplace_back(
        TextRow{std::to_string(step.most_changes), figures ? std::to_string(figures->changes()) : "no plan"});
    if (!figures) continue;
    row.push_back(grouped(figures->expected_gain.value_or(figures->gain), cents, true));
    if (penalised) row.push_back(grouped(figures->penalties, cents));
    row.push_back(figures->share_of_gain ? percent(*figures->share_of_gain, 0) : "");
  }
  return aligned(rows);
}

/// Those that an import added are not the airline's, so a saving on them may be no real gain.
std::string positioning_gain_text(const core::Result& result, int cents) {
  if (!core::report::has_positioning(result)) return "";
  const Evaluation& plan = result.expected ? result.expected->plan.mean : *result.plan;
  const auto flown = [cents](const Evaluation& schedule) {
    const core::Account& empty = schedule.accounts->positioning;
    return fmt::format("{} at a cost of {}", empty.flights, grouped(empty.cost, cents));
  };
  if (!result.today) return fmt::format("Positioning flights: {}.\n", flown(plan));
  const Evaluation& today = result.expected ? result.expected->today->mean : *result.today;
  return fmt::format("Positioning flights: {}, against {} {}.\nThe {}gain is {} with them, and {} without them.\n",
                     flown(plan), flown(today), result.names ? "in " + result.names->today : "today",
                     result.expected ? "expected " : "",
                     grouped(plan.contribution() - today.contribution(), cents, true),
                     grouped(core::report::gain_without_positioning(plan, today), cents, true));
}

std::string maintenance_text(const core::Case& airline, const Evaluation& plan) {
  if (plan.flyability.routed != true) return "";
  const int spares = plan.flyability.aircraft_for_checks;
  return fmt::format("Every aircraft is checked in time. Checks each {}: {}{}.\n", airline.weekly() ? "week" : "day",
                     plan.checks.size(), spares > 0 ? fmt::format(", which take {} more aircraft", spares) : "");
}

std::string faults_text(const Evaluation& plan) {
  return plan.flyability.flyable() ? "" : "Why it cannot be flown:\n" + lines_of(plan.flyability.faults, "  ");
}

}  // namespace

std::string closing_text(const core::Case& airline, const core::Result& result) {
  std::string text = headline(result);
  const auto add = [&text](const std::string& paragraph) { text += paragraph.empty() ? "" : "\n" + paragraph; };
  if (result.plan) {
    const int cents = money_decimals(result.plan->mix.revenue);
    add(beside_today(airline, result, cents));
    add(positioning_gain_text(result, cents));
    add(expected_text(airline, result, cents));
    add(unit_figures_text(airline, result));
    add(review_text(result));
    add(changes_text(airline, result, cents) + model_text(result, cents));
    add(steps_text(airline, result, cents));
    add(proposal_text(airline, result, 5));
    add(risk_text(result, cents));
    add(rules_text(airline, *result.plan, cents));
    add(maintenance_text(airline, *result.plan));
    add(faults_text(*result.plan));
  }
  add(trust_text(airline, result.fit.get()));
  add(lines_of(result.notes));
  return text;
}

std::string comparison_text(const core::Case& airline, std::span<const core::Result> results) {
  const std::optional<core::Result> today = core::today_in(results);
  std::vector<const core::Result*> columns;
  if (today) columns.push_back(&*today);
  for (const core::Result& result : results) columns.push_back(&result);

  std::vector<TextRow> rows;
  const auto add = [&](const std::string& label, const std::function<std::string(const core::Result&)>& cell) {
    TextRow& row = rows.emplace_back(TextRow{label});
    for (const core::Result* column : columns) row.push_back(cell(*column));
  };
  const auto solved = [](const core::Result& result) { return result.status != core::Status::evaluated; };
  const auto money = [](std::optional<double> value) { return value ? grouped(*value) : ""; };
  add("", [&](const core::Result& result) { return solved(result) ? core::name_of(result.model) : "today"; });
  add("Status", [&](const core::Result& result) {
    if (solved(result)) return core::name_of(result.status);
    return result.plan->flyability.flyable() ? "flyable" : "not flyable";
  });
  const bool penalties = std::ranges::any_of(columns, [](const auto* result) { return is_penalised(result->plan); });
  const bool random = std::ranges::any_of(columns, [](const auto* result) { return result->expected.has_value(); });
  if (random) rows.front().front() = "Expected";
  for (const Figure& figure : main_figures(airline, penalties)) {
    add(figure.label, [&](const core::Result& result) {
      if (random) return result.expected ? figure_text(figure.unit, figure.of(result.expected->plan.mean), 0) : "";
      return result.plan ? figure_text(figure.unit, figure.of(*result.plan), 0) : "";
    });
  }
  if (random) {
    add("Standard error of contribution",
        [&](const core::Result& result) { return result.expected ? money(result.expected->plan.standard_error) : ""; });
    rows.push_back({"At mean demand:"});
    add("Contribution",
        [](const core::Result& result) { return result.plan ? grouped(result.plan->contribution()) : ""; });
  }
  add("Model's objective", [&](const core::Result& result) { return money(result.model_objective); });
  add("Revenue discrepancy", [&](const core::Result& result) { return money(result.revenue_discrepancy()); });
  add("Gap", [](const core::Result& result) { return result.gap() ? percent(*result.gap(), 2) : ""; });
  add("Seconds", [&](const core::Result& result) { return solved(result) ? grouped(result.seconds, 1) : ""; });

  std::string notes;
  for (const core::Result& result : results)
    notes += lines_of(result.notes, core::name_of(result.model) + std::string(": "));
  const std::string trust = trust_text(airline, results.empty() ? nullptr : results.front().fit.get());
  return aligned(rows) + "\n" + trust + (notes.empty() ? "" : "\n" + notes);
}

}  // namespace skyloom
