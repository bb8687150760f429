#include "api/what_if.hpp"

#include <fmt/core.h>

#include <utility>

#include "api/convert.hpp"
#include "api/prepare.hpp"
#include "api/settings.hpp"
#include "network/flyability.hpp"
#include "solve/analyse.hpp"

namespace skyloom::what_if {
namespace {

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

std::optional<Result> adopt_best(const Case& airline, const SolveOptions& options, const EarlierRun& earlier,
                                 const std::vector<std::pair<std::string, Plan>>& offered) {
  return guarded([&]() -> std::optional<Result> {
    const Prepared prepared = prepare(airline, {options.max_changes, options.spread, options.correlation});
    const core::Case& scenario = core_of(prepared.airline);
    const core::solve::PlanEvaluator judge(scenario, {});
    const core::Plan own = to_core(scenario, earlier.plan, /*lenient=*/true);
    // A minimum gain leaves gains untaken on purpose.
    if (options.min_gain > 0 && !earlier.plan.empty()) return std::nullopt;
    const core::Limits limits{.deadline = core::Deadline(core::Deadline::kNever, options.interrupt)};

    std::optional<core::Evaluation> best;
    std::string source;
    for (const auto& [name, named_plan] : offered) {
      const core::Plan plan = to_core(scenario, named_plan, /*lenient=*/true);
      if (limits.deadline.passed()) return std::nullopt;
      if (plan == own || !core::network::check_flyability(scenario, plan).flyable()) continue;
      core::Evaluation scored = judge.score(plan);
      if (best && scored.objective() <= best->objective()) continue;
      best = std::move(scored);
      source = name;
    }
    if (!best) return std::nullopt;
    if (!earlier.plan.empty()) {
      core::Result kept{.plan = judge.score(own)};
      core::Result other{.plan = best};
      const double rounding = 1e-9 * kept.plan->mix.revenue;
      if (worth_of(scenario, other, limits) <= worth_of(scenario, kept, limits) + rounding) return std::nullopt;
    }

    constexpr double kExplainingShare = 0.1;
    const core::solve::Wanted wanted{.groups = {.seconds = 1 + kExplainingShare * earlier.seconds},
                                     .values = core::solve::Effort{.scorings = 0},
                                     .pairs = core::solve::pairs_for_given_plan(scenario)};
    core::Result result = core::solve::analyse(
        judge,
        {.status = core::Status::feasible,
         .stop = stop_named(earlier.stop),
         .plan = best,
         .model_objective = best->contribution(),
         .bound = earlier.bound >= best->objective() ? earlier.bound : std::nullopt,
         .notes = {fmt::format("The plan is that of the scenario '{}', which is better here too.", source)}},
        wanted, limits);
    result.seconds += earlier.seconds;
    complete(prepared, result);
    return Access::make<Result>(prepared.airline, std::move(result));
  });
}

}  // namespace skyloom::what_if
