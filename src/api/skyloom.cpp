#include "skyloom/skyloom.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "evaluation/accounts.hpp"
#include "evaluation/review.hpp"
#include "evaluation/risk.hpp"
#include "network/diagnosis/diagnosis.hpp"
#include "solve/compare.hpp"
#include "solve/random_demand.hpp"
#include "solve/score_plan.hpp"

namespace skyloom {
namespace {

/// Adds what every result has, however it came about.
void complete(const Prepared& prepared, core::Result& result) {
  const core::Case& airline = core_of(prepared.airline);
  result.notes.insert(result.notes.begin(), prepared.notes.begin(), prepared.notes.end());
  core::evaluation::add_accounts(airline, result);
  if (result.plan) result.review = core::evaluation::review_plan(airline, result.plan->plan);
}

Result finished(const Prepared& prepared, core::Result result, const core::Deadline& deadline,
                std::shared_future<core::NetworkValues> values = {}) {
  complete(prepared, result);
  result.seconds = deadline.elapsed();
  return Access::make<Result>(prepared.airline, std::move(result), std::move(values));
}

/// They get half of the time that the run has left, whenever they are asked for.
std::shared_future<core::NetworkValues> values_on_demand(const Case& airline, const core::Evaluation& plan,
                                                         const EvaluateOptions& options, const core::Limits& limits) {
  constexpr double kLongestLimit = 3600;
  const double limit = std::ceil(std::min(options.time_limit.value_or(kDefaultTimeLimit), kLongestLimit));
  const double seconds = limits.deadline.interrupted() ? 0 : limits.deadline.remaining() / 2;
  return std::async(std::launch::deferred, [airline, plan, limit, seconds, threads = limits.threads] {
    return core::solve::value_scored(core_of(airline), plan, limit,
                                     {.deadline = core::Deadline(seconds), .threads = threads});
  });
}

/// Also before a forecast has given the markets their itineraries.
bool has_any_spread(const core::Case& airline) {
  const auto has_own = [](const core::Market& market) { return market.spread.has_value(); };
  return airline.data().settings.spread > 0 || std::ranges::any_of(airline.markets(), has_own);
}

Overrides overrides_of(const EvaluateOptions& options) {
  Overrides overrides;
  if (options.spread_given || options.spread != kDefaultSpread) overrides.spread = options.spread;
  if (options.correlation_given || options.correlation != 0) overrides.correlation = options.correlation;
  return overrides;
}

void add_risk(const core::Case& airline, const EvaluateOptions& options, const core::Limits& limits,
              core::Result& result) {
  const core::CaseSettings& stated = airline.data().settings;
  const bool random = airline.has_spread();
  const double correlation = overrides_of(options).correlation.value_or(stated.correlation);
  const core::RiskSettings settings{options.samples, random ? stated.spread : options.spread, correlation,
                                    options.seed};
  result.risk =
      core::evaluation::assess_risk(airline, result.plan->plan, settings, limits, random ? &result.expected : nullptr);
  if (std::ssize(result.risk->samples) == options.samples) return;
  result.stop = limits.deadline.interrupted() ? core::Stop::interrupted : core::Stop::time_limit;
  result.notes.push_back(
      fmt::format("The run was stopped after {} of {} samples.", result.risk->samples.size(), options.samples));
}

}  // namespace

const char* version() { return SKYLOOM_VERSION; }

Result solve(const Case& airline, const SolveOptions& options) {
  return guarded([&] {
    const core::Limits limits = limits_of(options);
    const core::solve::SolveSettings settings = settings_of(core_of(airline), options, limits);
    const Prepared prepared = prepare(airline, {options.max_changes, options.spread, options.correlation});
    return finished(prepared, core::solve::solve(core_of(prepared.airline), settings), limits.deadline);
  });
}

Result evaluate(const Case& airline, const std::optional<Plan>& plan, const EvaluateOptions& options) {
  return guarded([&] {
    const core::Limits limits = limits_of(options);
    const core::solve::ScheduleEvaluator evaluator = evaluator_of(options.evaluator, options.evaluator_command);
    if (evaluator && options.samples > 0) {
      throw core::InputError("samples are drawn from the built-in demand model, so they cannot go with an evaluator");
    }
    const core::Plan scored =
        plan ? to_core(core_of(airline), *plan) : required_today(core_of(airline), "give a plan to evaluate");
    Overrides overrides = overrides_of(options);
    // Samples have a spread even where the case has none, and then take the correlation themselves.
    if (options.samples > 0 && !overrides.spread && !has_any_spread(core_of(airline))) overrides.correlation.reset();
    const Prepared prepared = prepare(airline, overrides);
    const bool random = core_of(prepared.airline).has_spread();
    // The samples were asked for and the change groups were not, so the groups may not use up the time.
    const core::Deadline for_groups =
        options.samples > 0 || random
            ? limits.deadline.within(std::min(limits.deadline.remaining(), kDefaultTimeLimit) / 2)
            : limits.deadline;
    core::Result result = core::solve::score_plan(core_of(prepared.airline), scored, for_groups, evaluator);
    if (options.samples > 0) {
      add_risk(core_of(prepared.airline), options, limits, result);
    } else if (random) {
      core::solve::add_expected(core_of(prepared.airline), result, limits);
    }
    if (limits.deadline.interrupted()) result.stop = core::Stop::interrupted;
    std::shared_future<core::NetworkValues> values;
    if (!evaluator) values = values_on_demand(prepared.airline, *result.plan, options, limits);
    return finished(prepared, std::move(result), limits.deadline, std::move(values));
  });
}

Findings check(const Case& airline, const CheckOptions& options) {
  return guarded([&] {
    const core::Limits limits = limits_of(options);
    const Prepared prepared = prepare(airline);
    core::network::Diagnosis diagnosis = core::network::diagnose(core_of(prepared.airline), limits.deadline);
    Findings findings{.notes = std::move(diagnosis.notes),
                      .warnings = prepared.airline.warnings(),
                      .inputs = Access::state(airline).inputs};
    if (diagnosis.feasibility != core::network::Feasibility::unknown) {
      findings.feasible = diagnosis.feasibility == core::network::Feasibility::plan_exists;
    }
    return findings;
  });
}

Comparison compare(const Case& airline, const std::vector<std::string>& models, const SolveOptions& options) {
  return guarded([&] {
    const std::vector<core::Model> chosen = models_named(models);
    const core::solve::SolveSettings settings = settings_of(core_of(airline), options, limits_of(options));
    const Prepared prepared = prepare(airline, {options.max_changes, options.spread, options.correlation});
    std::vector<core::Result> results = core::solve::compare(core_of(prepared.airline), chosen, settings);
    for (core::Result& result : results) complete(prepared, result);
    return Access::make<Comparison>(prepared.airline, std::move(results));
  });
}

}  // namespace skyloom
