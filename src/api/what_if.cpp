#include "api/what_if.hpp"

#include <fmt/core.h>

#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "evaluation/evaluate.hpp"
#include "network/flyability.hpp"
#include "solve/random_demand.hpp"
#include "solve/score_plan.hpp"

namespace skyloom::what_if {
namespace {

Prepared prepared_for(const Case& airline, const SolveOptions& options) {
  return prepare(airline, {options.max_changes, options.spread, options.correlation});
}

Result completed(const Prepared& prepared, core::Result result) {
  complete(prepared, result);
  return Access::make<Result>(prepared.airline, std::move(result));
}

/// What `solve` maximises. With a spread, every plan of a case gets the same draws.
double worth_of(const core::Case& airline, core::Result& result, const core::Limits& limits) {
  if (!airline.has_spread()) return result.plan->objective();
  core::solve::add_expected(airline, result, limits);
  return result.expected->plan.mean.contribution() - result.plan->penalties;
}

core::Stop stop_named(const std::string& name) {
  for (const core::Stop stop : {core::Stop::gap, core::Stop::time_limit, core::Stop::work_limit}) {
    if (name == core::name_of(stop)) return stop;
  }
  return core::Stop::finished;
}

}  // namespace

Result solve_near_start(const Case& airline, const SolveOptions& options) {
  return guarded([&] {
    core::solve::SolveSettings settings = settings_of(core_of(airline), options, limits_of(options));
    settings.stays_near_start = true;
    const Prepared prepared = prepared_for(airline, options);
    return completed(prepared, core::solve::solve(core_of(prepared.airline), settings));
  });
}

std::optional<Result> adopt_best(const Case& airline, const SolveOptions& options, const EarlierRun& earlier,
                                 const std::vector<std::pair<std::string, Plan>>& offered) {
  return guarded([&]() -> std::optional<Result> {
    const Prepared prepared = prepared_for(airline, options);
    const core::Case& scenario = core_of(prepared.airline);
    const auto passengers = core::demand::PassengerModel::judged(scenario);
    const core::Plan own = to_core(scenario, earlier.plan, /*lenient=*/true);
    const core::Limits limits{.deadline = core::Deadline(core::Deadline::kNever, options.interrupt)};

    std::optional<core::Evaluation> best;
    std::string source;
    for (const auto& [name, named_plan] : offered) {
      const core::Plan plan = to_core(scenario, named_plan, /*lenient=*/true);
      if (limits.deadline.passed()) return std::nullopt;
      if (plan == own || !core::network::check_flyability(scenario, plan).flyable()) continue;
      core::Evaluation scored = core::evaluation::evaluate(scenario, passengers, plan);
      if (best && scored.objective() <= best->objective()) continue;
      best = std::move(scored);
      source = name;
    }
    if (!best) return std::nullopt;
    if (!earlier.plan.empty()) {
      core::Result kept{.plan = core::evaluation::evaluate(scenario, passengers, own)};
      core::Result other{.plan = best};
      const double rounding = 1e-9 * kept.plan->mix.revenue;
      if (worth_of(scenario, other, limits) <= worth_of(scenario, kept, limits) + rounding) return std::nullopt;
    }

    constexpr double kExplainingShare = 0.1;
    const core::Deadline explaining = limits.deadline.within(1 + kExplainingShare * earlier.seconds);
    core::Result result = core::solve::score_plan(scenario, best->plan, explaining, {});
    result.network_values = core::solve::value_scored(scenario, *result.plan, 0, {.deadline = explaining});
    worth_of(scenario, result, limits);
    result.status = core::Status::feasible;
    result.stop = stop_named(earlier.stop);
    result.model_objective = result.plan->contribution();
    if (earlier.bound >= result.plan->objective()) result.bound = earlier.bound;
    result.seconds = earlier.seconds + limits.deadline.elapsed();
    result.notes.push_back(fmt::format("The plan is that of the scenario '{}', which is better here too.", source));
    return completed(prepared, std::move(result));
  });
}

}  // namespace skyloom::what_if
