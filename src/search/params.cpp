#include "search/params.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "domain/diagnostics.hpp"

namespace skyloom::core::search {
namespace {

constexpr const char* kParamsVariable = "SKYLOOM_SEARCH_PARAMS";

struct Interval {
  double least = 0;
  double most = 0;
};

constexpr double kHuge = 1e6;
constexpr Interval kShare{0, 1};
constexpr Interval kFraction{1e-6, 0.99};
constexpr Interval kNotNegative{0, kHuge};
constexpr Interval kPositive{1e-6, kHuge};
constexpr Interval kCount{1, kHuge};

struct NamedParam {
  std::string_view name;
  std::variant<double*, float*, int*> field;
  Interval allowed;
  bool given = false;
};

std::vector<NamedParam> named_params(SearchParams& params) {
#define SKYLOOM_PARAM(name, allowed) \
  {                                  \
    #name, &params.name, allowed     \
  }
  return {
      SKYLOOM_PARAM(stages.dive_share, kFraction),
      SKYLOOM_PARAM(stages.rounding_share, kFraction),
      SKYLOOM_PARAM(stages.most_dive_share, kFraction),
      SKYLOOM_PARAM(stages.integral_share, kNotNegative),
      SKYLOOM_PARAM(stages.bound_share, kFraction),
      SKYLOOM_PARAM(stages.most_bound_share, kFraction),
      SKYLOOM_PARAM(stages.polish_share, kFraction),
      SKYLOOM_PARAM(stages.most_polish_time, kPositive),
      SKYLOOM_PARAM(stages.polish_temperature, kPositive),
      SKYLOOM_PARAM(aircraft_lp.steps, kCount),
      SKYLOOM_PARAM(aircraft_lp.primal_weight, kPositive),
      SKYLOOM_PARAM(aircraft_lp.inactive_loss, kPositive),
      SKYLOOM_PARAM(aircraft_lp.averaging, kFraction),
      SKYLOOM_PARAM(aircraft_lp.last_penalty, kPositive),
      SKYLOOM_PARAM(aircraft_lp.fleet_share, kShare),
      SKYLOOM_PARAM(aircraft_lp.proximity_bonus, kNotNegative),
      SKYLOOM_PARAM(aircraft_lp.stall_iterations, kCount),
      SKYLOOM_PARAM(aircraft_lp.first_group_price, kPositive),
      SKYLOOM_PARAM(aircraft_lp.last_group_price, kPositive),
      SKYLOOM_PARAM(aircraft_lp.group_price_pace, kPositive),
      SKYLOOM_PARAM(aircraft_lp.most_exception_price, kPositive),
      SKYLOOM_PARAM(aircraft_lp.exception_price_pace, kFraction),
      SKYLOOM_PARAM(dive.most_steps, kCount),
      SKYLOOM_PARAM(dive.fewest_steps, kCount),
      SKYLOOM_PARAM(dive.least_steps, kCount),
      SKYLOOM_PARAM(dive.pricing_iterations, kCount),
      SKYLOOM_PARAM(dive.most_pricing_share, kShare),
      SKYLOOM_PARAM(dive.first_price, kNotNegative),
      SKYLOOM_PARAM(dive.first_price_step, kPositive),
      SKYLOOM_PARAM(dive.least_price_step, kPositive),
      SKYLOOM_PARAM(dive.most_price_step, kPositive),
      SKYLOOM_PARAM(dive.revenue_averaging, kFraction),
      SKYLOOM_PARAM(dive.likeliest_weight, kPositive),
      SKYLOOM_PARAM(dive.opening_share, kFraction),
      SKYLOOM_PARAM(dive.opening_reward, kNotNegative),
      SKYLOOM_PARAM(dive.first_penalty, kPositive),
      SKYLOOM_PARAM(dive.perturbation, kNotNegative),
      SKYLOOM_PARAM(rounding.first_price_stride, kPositive),
      SKYLOOM_PARAM(rounding.most_bisections, kNotNegative),
      SKYLOOM_PARAM(rounding.mandatory_reward, kPositive),
      SKYLOOM_PARAM(rounding.near_regret, kNotNegative),
      SKYLOOM_PARAM(rounding.middle_regret, kNotNegative),
      SKYLOOM_PARAM(rounding.far_regret, kNotNegative),
      SKYLOOM_PARAM(rounding.drop_factor, kNotNegative),
      SKYLOOM_PARAM(rounding.small_loss, kNotNegative),
      SKYLOOM_PARAM(rounding.solves_with_rules, kCount),
      SKYLOOM_PARAM(rounding.solves_on_split_fleets, kCount),
      SKYLOOM_PARAM(rounding.solves_on_all_fleets, kCount),
      SKYLOOM_PARAM(rounding.least_work, kNotNegative),
      SKYLOOM_PARAM(rounding.mip_regret, kNotNegative),
      SKYLOOM_PARAM(rounding.mip_gap, kShare),
      SKYLOOM_PARAM(rounding.mip_nodes, kCount),
      SKYLOOM_PARAM(estimator.softness, kPositive),
      SKYLOOM_PARAM(estimator.sensitivity, kPositive),
      SKYLOOM_PARAM(estimator.most_steps, kCount),
      SKYLOOM_PARAM(estimator.step_attempts, kCount),
      SKYLOOM_PARAM(annealing.usual_temperature, kPositive),
      SKYLOOM_PARAM(annealing.usual_time, kPositive),
      SKYLOOM_PARAM(annealing.time_exponent, kNotNegative),
      SKYLOOM_PARAM(annealing.least_temperature, kPositive),
      SKYLOOM_PARAM(annealing.final_temperature, kPositive),
      SKYLOOM_PARAM(annealing.first_band, kPositive),
      SKYLOOM_PARAM(annealing.last_band, kPositive),
      SKYLOOM_PARAM(annealing.band_steps, kCount),
      SKYLOOM_PARAM(annealing.tolerance, kNotNegative),
      SKYLOOM_PARAM(annealing.least_tolerance, kPositive),
      SKYLOOM_PARAM(annealing.row_pricing_end, kShare),
      SKYLOOM_PARAM(annealing.row_pricing_slope, kNotNegative),
      SKYLOOM_PARAM(annealing.round_seconds, kPositive),
      SKYLOOM_PARAM(annealing.first_sweeps, kCount),
      SKYLOOM_PARAM(annealing.first_dual_updates, kCount),
      SKYLOOM_PARAM(annealing.upkeep_share, kFraction),
      SKYLOOM_PARAM(annealing.dual_costs_share, kShare),
      SKYLOOM_PARAM(annealing.large_neighbourhood_share, kShare),
      SKYLOOM_PARAM(annealing.benefit_of_doubt, kNotNegative),
      SKYLOOM_PARAM(annealing.discount, kShare),
      SKYLOOM_PARAM(annealing.most_pairs, kCount),
      SKYLOOM_PARAM(reheating.interval, kPositive),
      SKYLOOM_PARAM(reheating.growth, kCount),
      SKYLOOM_PARAM(reheating.most_temperature, kPositive),
      SKYLOOM_PARAM(reheating.end, kShare),
      SKYLOOM_PARAM(repair.first_reward, kPositive),
      SKYLOOM_PARAM(repair.last_reward, kPositive),
      SKYLOOM_PARAM(repair.cycles, kCount),
      SKYLOOM_PARAM(cyclic_swap.noise, kNotNegative),
      SKYLOOM_PARAM(cyclic_swap.pruning_threshold, kNotNegative),
      SKYLOOM_PARAM(cyclic_swap.least_pruning_threshold, kNotNegative),
      SKYLOOM_PARAM(cyclic_swap.unseen_chance, kShare),
      SKYLOOM_PARAM(cyclic_swap.chance_of_three, kShare),
      SKYLOOM_PARAM(cyclic_swap.chance_of_unflown, kShare),
      SKYLOOM_PARAM(cyclic_swap.start_attempts, kCount),
      SKYLOOM_PARAM(cyclic_swap.most_steps, kCount),
      SKYLOOM_PARAM(large_neighbourhood.strings, kCount),
      SKYLOOM_PARAM(large_neighbourhood.most_fleet_draws, kCount),
      SKYLOOM_PARAM(large_neighbourhood.unflown_chance, kShare),
      SKYLOOM_PARAM(large_neighbourhood.window_chance, kShare),
      SKYLOOM_PARAM(large_neighbourhood.proposals, kCount),
      SKYLOOM_PARAM(large_neighbourhood.most_change_penalty, kNotNegative),
      SKYLOOM_PARAM(large_neighbourhood.whole_flight_chance, kShare),
      SKYLOOM_PARAM(large_neighbourhood.whole_flight_strings, kCount),
      SKYLOOM_PARAM(large_neighbourhood.most_roundings, kCount),
      SKYLOOM_PARAM(lagrangian.most_steps, kCount),
      SKYLOOM_PARAM(lagrangian.fewest_steps, kNotNegative),
      SKYLOOM_PARAM(lagrangian.least_time, kNotNegative),
      SKYLOOM_PARAM(lagrangian.short_last_step, kNotNegative),
      SKYLOOM_PARAM(lagrangian.first_step, kPositive),
      SKYLOOM_PARAM(lagrangian.last_step, kPositive),
      SKYLOOM_PARAM(lagrangian.averaging, (Interval{1, 10})),
      SKYLOOM_PARAM(lagrangian.primal_weight, kPositive),
      SKYLOOM_PARAM(lagrangian.first_price, kNotNegative),
      SKYLOOM_PARAM(lagrangian.path_step, kPositive),
      SKYLOOM_PARAM(lagrangian.steps_per_effort, kCount),
      SKYLOOM_PARAM(lagrangian.least_effort, kCount),
      SKYLOOM_PARAM(lagrangian.most_effort, kCount),
      SKYLOOM_PARAM(memetic.member_time, kPositive),
      SKYLOOM_PARAM(memetic.least_member_time, kNotNegative),
      SKYLOOM_PARAM(memetic.fewest_members, (Interval{2, kHuge})),
      SKYLOOM_PARAM(memetic.most_members, (Interval{2, kHuge})),
      SKYLOOM_PARAM(memetic.initial_share, kFraction),
      SKYLOOM_PARAM(memetic.relaxed_dive_share, kFraction),
      SKYLOOM_PARAM(memetic.fresh_dive_share, kFraction),
      SKYLOOM_PARAM(memetic.relaxed_temperature, kPositive),
      SKYLOOM_PARAM(memetic.member_temperature, kPositive),
      SKYLOOM_PARAM(memetic.tolerated_lag, kNotNegative),
      SKYLOOM_PARAM(memetic.reheat_temperature, kPositive),
      SKYLOOM_PARAM(memetic.reheat_spread, kShare),
      SKYLOOM_PARAM(memetic.reheat_time, kPositive),
      SKYLOOM_PARAM(memetic.scoring_reserve, kNotNegative),
      SKYLOOM_PARAM(relaxed_dive.most_steps, kCount),
      SKYLOOM_PARAM(relaxed_dive.perturbation, kNotNegative),
      SKYLOOM_PARAM(relaxed_dive.first_penalty, kPositive),
      SKYLOOM_PARAM(relaxed_dive.fleet_share, kShare),
      SKYLOOM_PARAM(relaxed_dive.multiplier_step, kPositive),
      SKYLOOM_PARAM(crossover.attempts, kCount),
      SKYLOOM_PARAM(crossover.most_roundings, kCount),
      SKYLOOM_PARAM(crossover.noise, kNotNegative),
      SKYLOOM_PARAM(crossover.change_penalty, kNotNegative),
      SKYLOOM_PARAM(crossover.least_gain, kNotNegative),
      SKYLOOM_PARAM(crossover.band, kPositive),
      SKYLOOM_PARAM(crossover.sweeps, kCount),
      SKYLOOM_PARAM(crossover.tolerance, kPositive),
      SKYLOOM_PARAM(crossover.least_pair_term, kNotNegative),
      SKYLOOM_PARAM(anchor.most_linear_price, kPositive),
      SKYLOOM_PARAM(anchor.repair_share, kPositive),
      SKYLOOM_PARAM(anchor.least_repair_price, kPositive),
      SKYLOOM_PARAM(anchor.most_repair_price, kPositive),
      SKYLOOM_PARAM(anchor.repair_gap, kPositive),
      SKYLOOM_PARAM(checks.missing_night_penalty, kPositive),
      SKYLOOM_PARAM(checks.first_price, kPositive),
      SKYLOOM_PARAM(checks.last_price, kPositive),
      SKYLOOM_PARAM(checks.rising_share, kFraction),
      SKYLOOM_PARAM(checks.tries, kCount),
      SKYLOOM_PARAM(checks.tries_again, kCount),
      SKYLOOM_PARAM(checks.improving_share, kShare),
      SKYLOOM_PARAM(checks.temperature, kPositive),
      SKYLOOM_PARAM(what_if.change_penalty, kNotNegative),
      SKYLOOM_PARAM(what_if.least_temperature, kPositive),
      SKYLOOM_PARAM(what_if.temperatures, kCount),
      SKYLOOM_PARAM(what_if.cycle_time, kPositive),
  };
#undef SKYLOOM_PARAM
}

[[noreturn]] void refuse_param(const std::string& cause) {
  throw InputError(fmt::format("{}: {}", kParamsVariable, cause));
}

void set_param(const NamedParam& param, std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole = std::holds_alternative<int*>(param.field);
  const bool allowed = value >= param.allowed.least && value <= param.allowed.most;
  if (error != std::errc{} || end != text.data() + text.size() || !allowed || (whole && value != std::round(value))) {
    refuse_param(fmt::format("{} is '{}', and must be a {}number from {} to {}", param.name, text,
                             whole ? "whole " : "", param.allowed.least, param.allowed.most));
  }
  std::visit([&]<class Number>(Number* field) { *field = static_cast<Number>(value); }, param.field);
}

}  // namespace

SearchParams SearchParams::parse(std::string_view settings) {
  SearchParams params;
  std::vector<NamedParam> known = named_params(params);
  while (!settings.empty()) {
    const std::string_view setting = settings.substr(0, settings.find(','));
    settings.remove_prefix(std::min(setting.size() + 1, settings.size()));
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos)
      refuse_param(fmt::format("'{}' is not of the form stage.name=value", setting));
    const std::string_view name = setting.substr(0, equals);
    const auto param = std::ranges::find(known, name, &NamedParam::name);
    if (param == known.end()) refuse_param(fmt::format("'{}' is not a parameter of the search", name));
    if (std::exchange(param->given, true)) refuse_param(fmt::format("{} is given twice", name));
    set_param(*param, setting.substr(equals + 1));
  }
  if (params.memetic.fewest_members > params.memetic.most_members) {
    refuse_param("memetic.fewest_members is above memetic.most_members");
  }
  if (params.lagrangian.least_effort > params.lagrangian.most_effort) {
    refuse_param("lagrangian.least_effort is above lagrangian.most_effort");
  }
  return params;
}

SearchParams SearchParams::from_environment() {
  const char* settings = std::getenv(kParamsVariable);
  return parse(settings != nullptr ? settings : "");
}

}  // namespace skyloom::core::search
