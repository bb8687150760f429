#include "api/settings.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <thread>

#include "api/convert.hpp"
#include "io/system/evaluator_command.hpp"

namespace skyloom {
namespace {

constexpr int kMostThreads = 1024;

/// In the order of the paper's experiment.
constexpr std::array kAllModels{core::Model::fam, core::Model::ifam, core::Model::asd, core::Model::isd,
                                core::Model::direct};

void require_positive(const char* name, std::optional<double> value) {
  if (value && !(*value > 0)) throw core::InputError(fmt::format("the {} must be above 0, not {}", name, *value));
}

/// A cluster's scheduler may confine a process to fewer cores than the machine has.
int usable_cores() {
#ifdef __linux__
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

template <class Options>
core::Limits common_limits(const Options& options, bool has_other_limit) {
  require_positive("time limit", options.time_limit);
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw core::InputError(fmt::format("threads must be from 0 (all) to {}, not {}", kMostThreads, options.threads));
  }
  const double seconds = options.time_limit.value_or(has_other_limit ? core::Deadline::kNever : kDefaultTimeLimit);
  core::Limits limits{.deadline = core::Deadline(seconds, options.interrupt),
                      .threads = options.threads > 0 ? options.threads : usable_cores(),
                      .seed = options.seed};
  if (options.on_progress) {
    limits.on_progress = [report = options.on_progress](const core::Progress& progress) {
      report({progress.seconds, progress.stage, progress.objective, progress.bound});
    };
  }
  return limits;
}

core::IdVector<core::ItineraryId, double> demand_from(const Evaluator& function, const core::Case& airline,
                                                      const core::Plan& plan) {
  std::map<std::string, double> reply;
  try {
    reply = function(to_public(airline, plan));
  } catch (const std::exception& error) {
    throw core::InputError(fmt::format("the evaluator failed: {}", error.what()));
  }
  const auto itineraries = ids_by_name(airline.itineraries());
  core::IdVector<core::ItineraryId, double> demand(airline.itineraries().size());
  for (const auto& [name, travellers] : reply) {
    if (!itineraries.contains(name)) {
      throw core::InputError(fmt::format("the evaluator named an itinerary '{}', which the case does not have", name));
    }
    if (!std::isfinite(travellers) || travellers < 0) {
      throw core::InputError(fmt::format("the evaluator gave itinerary '{}' a demand of {}", name, travellers));
    }
    demand[itineraries.at(name)] = travellers;
  }
  return demand;
}

}  // namespace

core::Model model_named(const std::string& name) {
  for (const core::Model model : kAllModels) {
    if (name == core::name_of(model)) return model;
  }
  throw core::InputError(fmt::format("there is no model '{}': choose direct, isd, asd, ifam or fam", name));
}

std::vector<core::Model> models_named(const std::vector<std::string>& names) {
  if (names.empty()) return {kAllModels.begin(), kAllModels.end()};
  std::vector<core::Model> models;
  for (const std::string& name : names) {
    const core::Model model = model_named(name);
    if (std::ranges::find(models, model) == models.end()) models.push_back(model);
  }
  return models;
}

core::solve::Algorithm algorithm_named(const std::string& name) {
  if (name == "best") return core::solve::Algorithm::best;
  if (name == "paper") return core::solve::Algorithm::paper;
  throw core::InputError(fmt::format("there is no algorithm '{}': choose best or paper", name));
}

core::Limits limits_of(const SolveOptions& options) {
  require_positive("work limit", options.work_limit);
  if (options.work_limit && std::isinf(*options.work_limit)) throw core::InputError("the work limit must be finite");
  if (std::isnan(options.gap) || options.gap < 0 || options.gap > 1) {
    throw core::InputError(fmt::format("the gap is a fraction from 0 to 1 (0.01 is 1%), not {}", options.gap));
  }
  core::Limits limits = common_limits(options, options.work_limit.has_value());
  limits.work = options.work_limit;
  limits.gap = options.gap;
  return limits;
}

core::Limits limits_of(const EvaluateOptions& options) {
  if (options.samples < 0) throw core::InputError(fmt::format("samples cannot be {}", options.samples));
  return common_limits(options, options.samples > 0);
}

core::Limits limits_of(const CheckOptions& options) {
  require_positive("time limit", options.time_limit);
  return {.deadline = core::Deadline(options.time_limit, options.interrupt)};
}

core::solve::ScheduleEvaluator evaluator_of(const Evaluator& function, const std::string& command) {
  if (function && !command.empty()) throw core::InputError("give an evaluator or an evaluator command, not both");
  if (!command.empty()) return core::io::EvaluatorCommand(command);
  if (!function) return {};
  return [function](const core::Case& airline, const core::Plan& plan, const core::Deadline&) {
    return demand_from(function, airline, plan);
  };
}

std::vector<int> steps_of(const core::Case& airline, const SolveOptions& options) {
  const std::set<int> sizes(options.steps.begin(), options.steps.end());
  if (sizes.empty()) return {};
  if (*sizes.begin() < 1) throw core::InputError(fmt::format("a step is at least 1 change, not {}", *sizes.begin()));
  required_today(airline, "steps start from one");
  return {sizes.begin(), sizes.end()};
}

core::solve::SolveSettings settings_of(const core::Case& airline, const SolveOptions& options,
                                       const core::Limits& limits) {
  if (options.rounds < 1) throw core::InputError(fmt::format("rounds must be at least 1, not {}", options.rounds));
  core::solve::SolveSettings settings{.model = model_named(options.model),
                                      .algorithm = algorithm_named(options.algorithm),
                                      .rounds = options.rounds,
                                      .limits = limits,
                                      .evaluator = evaluator_of(options.evaluator, options.evaluator_command)};
  if (options.start) settings.start = to_core(airline, *options.start, /*lenient=*/true);
  if (!std::isfinite(options.min_gain) || options.min_gain < 0) {
    throw core::InputError(fmt::format("the minimum gain is a sum of money, from 0 up, not {}", options.min_gain));
  }
  if (options.min_gain > 0 && !settings.start) {
    settings.start = required_today(airline, "a minimum gain needs that or a start, to count changes from");
  }
  return settings;
}

core::search::Anchor anchor_of(const core::Case& airline, const SolveOptions& options,
                               const std::optional<core::Plan>& start) {
  return options.min_gain > 0 ? core::search::Anchor::at_price(airline, *start, options.min_gain)
                              : core::search::Anchor{};
}

}  // namespace skyloom
