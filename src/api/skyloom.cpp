#include "skyloom/skyloom.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "api/solve_retimed.hpp"
#include "api/what_if.hpp"
#include "calibration/fit.hpp"
#include "evaluation/risk.hpp"
#include "network/diagnosis/diagnosis.hpp"
#include "network/flyability.hpp"
#include "proposal/propose.hpp"
#include "solve/analyse.hpp"
#include "solve/compare.hpp"
#include "solve/two_plans.hpp"

namespace skyloom {
namespace {

Result finished(const Prepared& prepared, core::Result result, const core::Deadline& deadline,
                std::shared_future<core::NetworkValues> values = {}, const std::string& case_folder = "") {
  complete(prepared, result);
  result.seconds = deadline.elapsed();
  return Access::make<Result>(prepared.airline, std::move(result), std::move(values), case_folder);
}

Result with_proposals(const Prepared& prepared, const core::proposal::ProposalSettings& wanted,
                      const core::solve::SolveSettings& settings) {
  auto [airline, result] = core::proposal::propose(core_of(prepared.airline), wanted, settings);
  // The forecast's warnings are of markets without service, which proposals may have ended.
  const Case extended =
      Access::make<Case>(std::move(airline), prepared.airline.warnings(), Access::state(prepared.airline).source);
  return finished({extended, prepared.notes, {}, prepared.fit}, std::move(result), settings.limits.deadline, {},
                  kProposedCase);
}

Result solved(const Case& airline, const SolveOptions& options, bool is_what_if) {
  const core::Limits limits = limits_of(options);
  core::solve::SolveSettings settings = settings_of(core_of(airline), options, limits);
  settings.steps = steps_of(core_of(airline), options);
  Prepared prepared = prepare(airline, {options.max_changes, options.spread, options.correlation}, limits);
  const core::Case& ready = core_of(prepared.airline);
  settings.anchor = anchor_of(ready, options, settings.start);
  if (is_what_if && settings.start && !settings.anchor) {
    settings.anchor = core::search::Anchor::against_noise(ready, *settings.start);
  }
  if (options.propose == 0 && !options.bases.empty()) {
    throw core::InputError("bases are where proposals start, so give a number to propose");
  }
  if (asks_retiming(options)) {
    core::Result result = solve_retimed(prepared, options, std::move(settings));
    return finished(prepared, std::move(result), limits.deadline, {}, kRetimedCase);
  }
  if (options.propose != 0) return with_proposals(prepared, {options.propose, options.bases, true}, settings);
  return finished(prepared, core::solve::solve(ready, settings), limits.deadline);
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
  result.risk = core::evaluation::assess_risk(airline, *result.plan, result.today, settings, limits,
                                              random ? &result.expected : nullptr);
  if (std::ssize(result.risk->samples) == options.samples) return;
  result.stop = limits.deadline.interrupted() ? core::Stop::interrupted : core::Stop::time_limit;
  result.notes.push_back(
      fmt::format("The run was stopped after {} of {} samples.", result.risk->samples.size(), options.samples));
}

/// Maintenance makes the diagnosis's MIP too large for most airlines, so a search has a turn before it.
core::network::Diagnosis diagnosis_of(const core::Case& airline, const core::Limits& limits) {
  constexpr double kSecondsForAFlight = 0.004;
  if (airline.has_maintenance() && core::network::quick_obstacles(airline).empty() &&
      !core::network::check_flyability(airline, airline.empty_plan()).flyable()) {
    const double seconds = kSecondsForAFlight * static_cast<double>(airline.flights().size());
    const core::Limits first{.deadline = limits.deadline.within(std::min(seconds, limits.deadline.remaining() / 2)),
                             .gap = 1};
    if (core::solve::optimise({airline, core::Model::direct}, {}, first).plan) {
      return {.feasibility = core::network::Feasibility::plan_exists};
    }
  }
  return core::network::diagnose(airline, limits.deadline);
}

}  // namespace

const char* version() { return SKYLOOM_VERSION; }

Result solve(const Case& airline, const SolveOptions& options) {
  return guarded([&] { return solved(airline, options, /*is_what_if=*/false); });
}

Result what_if::solve_near_start(const Case& airline, const SolveOptions& options) {
  return guarded([&] { return solved(airline, options, /*is_what_if=*/true); });
}

Proposals propose(const Case& airline, const ProposeOptions& options) {
  return guarded([&] {
    const SolveOptions solving{
        .time_limit = options.work_limit ? options.time_limit : options.time_limit.value_or(kDefaultProposingTime),
        .work_limit = options.work_limit,
        .threads = options.threads,
        .seed = options.seed,
        .start = options.start,
        .on_progress = options.on_progress,
        .interrupt = options.interrupt};
    const core::solve::SolveSettings settings = settings_of(core_of(airline), solving, limits_of(solving));
    return Proposals{with_proposals(prepare(airline, {}, settings.limits), {options.flights, options.bases}, settings)};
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
    const Prepared prepared = prepare(airline, overrides, limits);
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

Result diff(const Case& airline, const Plan& a, const Plan& b, const DiffOptions& options) {
  return guarded([&] {
    const core::Limits limits = limits_of(CheckOptions{options.time_limit, options.interrupt});
    if (options.name_a.empty() || options.name_b.empty() || options.name_a == options.name_b) {
      throw core::InputError("the two plans need two different names");
    }
    const core::PlanNames names{.plan = options.name_b, .today = options.name_a};
    const Prepared first = prepare(airline, {}, limits);
    const Prepared second = options.case_b ? prepare(*options.case_b, {}, limits) : first;
    const core::Case& case_a = core_of(first.airline);
    const core::Case& case_b = core_of(second.airline);
    auto [shown, result] =
        options.case_b
            ? core::solve::two_plans(case_a, to_core(case_a, a), case_b, to_core(case_b, b), names, limits.deadline)
            : core::solve::two_plans(case_a, to_core(case_a, a), to_core(case_a, b), names, limits);
    if (limits.deadline.interrupted()) result.stop = core::Stop::interrupted;
    result.fit = first.fit ? first.fit : core::calibration::test_against_traffic(case_a);
    return finished({derived_case(second.airline, std::move(shown)), second.notes, second.warnings}, std::move(result),
                    limits.deadline);
  });
}

Findings check(const Case& airline, const CheckOptions& options) {
  return guarded([&] {
    const core::Limits limits = limits_of(options);
    const Prepared prepared = prepare(airline, {}, limits);
    core::network::Diagnosis diagnosis = diagnosis_of(core_of(prepared.airline), limits);
    Findings findings{.notes = std::move(diagnosis.notes),
                      .warnings = prepared.airline.warnings(),
                      .inputs = Access::state(airline).inputs};
    if (!prepared.fit) {
      for (Diagnostic& warning : to_public(core::calibration::check_traffic(core_of(prepared.airline))))
        findings.warnings.push_back(std::move(warning));
    }
    if (diagnosis.feasibility != core::network::Feasibility::unknown) {
      findings.feasible = diagnosis.feasibility == core::network::Feasibility::plan_exists;
    }
    return findings;
  });
}

Comparison compare(const Case& airline, const std::vector<std::string>& models, const SolveOptions& options) {
  return guarded([&] {
    if (!options.steps.empty()) throw core::InputError("steps are found by solve, not by compare");
    if (asks_retiming(options)) throw core::InputError("flights are retimed by solve, not by compare");
    if (options.propose != 0 || !options.bases.empty())
      throw core::InputError("flights are proposed by solve, not by compare");
    const std::vector<core::Model> chosen = models_named(models);
    core::solve::SolveSettings settings = settings_of(core_of(airline), options, limits_of(options));
    const Prepared prepared =
        prepare(airline, {options.max_changes, options.spread, options.correlation}, settings.limits);
    settings.anchor = anchor_of(core_of(prepared.airline), options, settings.start);
    std::vector<core::Result> results = core::solve::compare(core_of(prepared.airline), chosen, settings);
    for (core::Result& result : results) complete(prepared, result);
    return Access::make<Comparison>(prepared.airline, std::move(results));
  });
}

}  // namespace skyloom
