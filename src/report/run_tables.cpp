#include "io/tables/csv_writer.hpp"
#include "report/figures.hpp"
#include "report/result_tables.hpp"

namespace skyloom::core::report {
namespace {

constexpr int kSecondsDecimals = 3;
constexpr int kGapDecimals = 8;

/// The paper's Tables 4 and 7, and the parts of the contribution. Blank where there is no schedule.
void write_schedule_terms(io::CsvWriter& csv, const Case& airline, const std::optional<Evaluation>& schedule) {
  const Evaluation none;
  const Evaluation& plan = schedule ? *schedule : none;
  const double not_flown = static_cast<double>(airline.flights().size()) - plan.flights_flown;
  const double unused = aircraft_owned(airline) - aircraft_used(plan);
  csv.verbatim(!schedule ? "" : plan.flyability.flyable() ? "yes" : "no");
  for (const double value : {plan.mix.revenue, plan.mix.recaptured_revenue, plan.cost(), plan.penalties, not_flown,
                             unused, plan.load_factor}) {
    csv.number(schedule ? std::optional(value) : std::nullopt, kTableDecimals);
  }
}

/// The paper's Tables 2 and 5.
void write_generation_terms(io::CsvWriter& csv, const std::optional<GenerationStats>& stats) {
  if (!stats) {
    csv.blank().blank().blank().blank().blank();
    return;
  }
  csv.number(stats->columns, 0).number(stats->rows, 0).number(stats->nonzeros, 0).number(stats->rounds, 0);
  csv.number(stats->lp_seconds, kSecondsDecimals);
}

void write_expected_terms(io::CsvWriter& csv, const std::optional<Expected>& expected) {
  if (!expected) {
    csv.blank().blank().blank().blank().blank();
    return;
  }
  const Evaluation& mean = expected->plan.mean;
  csv.number(mean.contribution(), kTableDecimals).number(expected->plan.standard_error, kTableDecimals);
  csv.number(expected->gain(), kTableDecimals)
      .number(mean.load_factor, kTableDecimals)
      .number(mean.spilled, kTableDecimals);
}

void write_comparison_row(io::CsvWriter& csv, const Case& airline, std::string_view name, const Result& result) {
  const std::optional<Evaluation>& plan = result.plan;
  csv.verbatim(name).number(plan ? std::optional(plan->contribution()) : std::nullopt, kTableDecimals);
  csv.number(result.model_objective, kTableDecimals).number(result.revenue_discrepancy(), kTableDecimals);
  if (plan) {
    csv.number(plan->flights_flown, 0).number(aircraft_used(*plan), 0);
  } else {
    csv.blank().blank();
  }
  const bool solved = result.status != Status::evaluated;
  csv.number(solved ? std::optional(result.seconds) : std::nullopt, kSecondsDecimals).verbatim(name_of(result.status));
  csv.number(gain_on_today(result), kTableDecimals);
  csv.number(result.bound, kTableDecimals).number(result.gap(), kGapDecimals);
  write_schedule_terms(csv, airline, plan);
  write_generation_terms(csv, result.generation);
  if (airline.has_spread()) write_expected_terms(csv, result.expected);
  csv.end_row();
}

}  // namespace

std::string rule_outcome_table(const Case& airline, const Result& result) {
  io::CsvWriter csv({"rule", "counts", "hard", "count", "min", "max", "breach", "penalty", "today_count"});
  for (const RuleId id : airline.rules().ids()) {
    const Rule& rule = airline.rules()[id];
    const RuleOutcome& outcome = result.plan->flyability.rules[id];
    csv.text(rule.name).verbatim(count_word(rule.count)).verbatim(rule.penalty ? "no" : "yes");
    csv.number(outcome.count, kTableDecimals).number(rule.min).number(rule.max);
    csv.number(outcome.breach, kTableDecimals).number(outcome.penalty, kTableDecimals);
    csv.number(result.today ? std::optional(result.today->flyability.rules[id].count) : std::nullopt, kTableDecimals);
    csv.end_row();
  }
  return csv.str();
}

std::string iteration_table(const Case& /*airline*/, const Result& result) {
  io::CsvWriter csv({"round", "model_objective", "contribution", "revenue_discrepancy", "flights_flown",
                     "flights_changed", "itineraries_revised", "seconds"});
  int round = 0;
  for (const Iteration& pass : result.iterations) {
    csv.number(++round, 0).number(pass.model_objective, kTableDecimals).number(pass.contribution, kTableDecimals);
    csv.number(pass.model_objective - pass.contribution, kTableDecimals);
    csv.number(pass.flights_flown, 0).number(pass.flights_changed, 0).number(pass.itineraries_revised, 0);
    csv.number(pass.seconds, kSecondsDecimals).end_row();
  }
  return csv.str();
}

std::string comparison_table(const Case& airline, std::span<const Result> results) {
  std::vector<std::string_view> header({"model",
                                        "contribution",
                                        "model_objective",
                                        "revenue_discrepancy",
                                        "flights_flown",
                                        "aircraft",
                                        "seconds",
                                        "status",
                                        "gain",
                                        "bound",
                                        "gap",
                                        "flyable",
                                        "revenue",
                                        "recaptured_revenue",
                                        "cost",
                                        "penalties",
                                        "flights_not_flown",
                                        "aircraft_not_used",
                                        "load_factor",
                                        "columns",
                                        "rows",
                                        "nonzeros",
                                        "generation_rounds",
                                        "lp_seconds"});
  if (airline.has_spread()) {
    header.insert(header.end(), {"expected_contribution", "standard_error", "expected_gain", "expected_load_factor",
                                 "expected_spilled"});
  }
  io::CsvWriter csv(header);
  if (const auto today = today_in(results)) write_comparison_row(csv, airline, "today", *today);
  for (const Result& result : results) write_comparison_row(csv, airline, name_of(result.model), result);
  return csv.str();
}

}  // namespace skyloom::core::report
