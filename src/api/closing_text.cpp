#include "api/closing_text.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "api/text_table.hpp"

namespace skyloom {
namespace {

using core::Evaluation;

enum class Unit { money, count, share };

struct Figure {
  std::string label;
  Unit unit;
  std::function<double(const Evaluation&)> of;
};

std::vector<Figure> main_figures(bool with_penalties, bool weekly) {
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
  if (weekly) {
    figures.insert(figures.end() - 1, {"  of which exceptions", Unit::count,
                                       [](const Evaluation& plan) { return plan.flyability.exceptions; }});
  }
  if (with_penalties) figures.insert(figures.begin() + 4, {"Penalties, apart", Unit::money, &Evaluation::penalties});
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
  std::vector<Figure> figures = main_figures(is_penalised(result.plan) || is_penalised(result.today), airline.weekly());
  for (const core::FleetId fleet : airline.fleets().ids()) {
    figures.push_back({fmt::format("  {} (of {})", airline.fleets()[fleet].name, airline.fleets()[fleet].aircraft),
                       Unit::count, [fleet](const Evaluation& plan) { return plan.flyability.aircraft[fleet]; }});
  }
  const std::string& currency = airline.data().settings.currency;
  const std::string period = airline.weekly() ? "Each week" : "Each day";
  std::vector<TextRow> rows{{currency.empty() ? period : period + ", in " + currency, "Plan"}};
  if (result.today) rows[0].insert(rows[0].end(), {"Today", "Change"});
  for (const auto& [label, unit, of] : figures) {
    const double planned = of(*result.plan);
    TextRow& row = rows.emplace_back(TextRow{label, figure_text(unit, planned, cents)});
    if (!result.today) continue;
    const double today = of(*result.today);
    row.insert(row.end(), {figure_text(unit, today, cents), figure_text(unit, planned - today, cents, true)});
    if (unit == Unit::money && today > 0) row.push_back(percent(planned / today - 1, 1, true));
  }
  return aligned(rows);
}

std::string changes_text(const core::Case& airline, const core::Result& result) {
  if (!result.today) return "";
  int dropped = 0;
  int added = 0;
  int refleeted = 0;
  for (const core::FlightId flight : result.plan->plan.ids()) {
    const core::FleetId now = result.plan->plan[flight];
    const core::FleetId before = result.today->plan[flight];
    if (!airline.flights()[flight].changed_by(now)) continue;
    ++(!now ? dropped : !before ? added : refleeted);
  }
  if (result.plan->plan == result.today->plan) return "The plan is today's schedule.\n";
  return fmt::format("Changes from today: {} dropped, {} added, {} re-fleeted.\n{}", dropped, added, refleeted,
                     result.today->flyability.flyable() ? "" : "Today's schedule is not flyable as it stands.\n");
}

std::string model_text(const core::Result& result, int cents) {
  if (result.status == core::Status::evaluated) return "";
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
  return text + fmt::format("Proven bound on the model's objective: {}{}.\n", grouped(*result.bound, cents),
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
  for (const core::RuleId id : airline.rules().ids()) {
    const core::Rule& rule = airline.rules()[id];
    const core::RuleOutcome& outcome = plan.flyability.rules[id];
    rows.push_back({rule.name, amount(outcome.count), amount(rule.min), amount(rule.max), amount(outcome.breach),
                    rule.penalty ? grouped(outcome.penalty, cents) : "hard"});
  }
  return aligned(rows);
}

std::string lines_of(const std::vector<std::string>& lines, const std::string& prefix = "") {
  std::string text;
  for (const std::string& line : lines) text += fmt::format("{}{}\n", prefix, line);
  return text;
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
    add(changes_text(airline, result) + model_text(result, cents));
    add(risk_text(result, cents));
    add(rules_text(airline, *result.plan, cents));
    add(faults_text(*result.plan));
  }
  add(lines_of(result.notes));
  return text;
}

std::string comparison_text(const core::Case& airline, std::span<const core::Result> results) {
  std::vector<core::Result> today;
  if (!results.empty() && results[0].today)
    today.push_back({.status = core::Status::evaluated, .plan = results[0].today});
  std::vector<const core::Result*> columns;
  columns.reserve(today.size() + results.size());
  for (const core::Result& result : today) columns.push_back(&result);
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
  for (const Figure& figure : main_figures(penalties, airline.weekly())) {
    add(figure.label, [&](const core::Result& result) {
      return result.plan ? figure_text(figure.unit, figure.of(*result.plan), 0) : "";
    });
  }
  add("Model's objective", [&](const core::Result& result) { return money(result.model_objective); });
  add("Revenue discrepancy", [&](const core::Result& result) { return money(result.revenue_discrepancy()); });
  add("Gap", [](const core::Result& result) { return result.gap() ? percent(*result.gap(), 2) : ""; });
  add("Seconds", [&](const core::Result& result) { return solved(result) ? grouped(result.seconds, 1) : ""; });

  std::string notes;
  for (const core::Result& result : results)
    notes += lines_of(result.notes, core::name_of(result.model) + std::string(": "));
  return aligned(rows) + (notes.empty() ? "" : "\n" + notes);
}

}  // namespace skyloom
