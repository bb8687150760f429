#include "solve/compare.hpp"

#include <string>
#include <utility>

namespace skyloom::core::solve {

std::vector<Result> compare(const Case& airline, const std::vector<Model>& models, const SolveSettings& settings) {
  const Deadline& clock = settings.limits.deadline;
  const double began = clock.elapsed();
  std::vector<Result> results;
  for (const Model model : models) {
    if (!results.empty() && clock.interrupted()) break;
    const double starts = clock.elapsed();
    SolveSettings own = settings;
    own.model = model;
    own.limits.deadline = clock.leaving(began - starts);
    if (settings.limits.on_progress) {
      own.limits.on_progress = [&](Progress progress) {
        progress.stage = std::string(name_of(model)) + ": " + progress.stage;
        settings.limits.on_progress(progress);
      };
    }
    Result result = solve(airline, own);
    result.seconds -= starts;
    for (Progress& progress : result.progress) progress.seconds -= starts;
    results.push_back(std::move(result));
  }
  return results;
}

}  // namespace skyloom::core::solve
