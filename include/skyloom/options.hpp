#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/case.hpp"

namespace skyloom {

inline constexpr double kDefaultTimeLimit = 60;
inline constexpr double kDefaultProposingTime = 30;
inline constexpr double kDefaultSpread = 0.2;

struct Progress {
  double seconds = 0;
  std::string stage;
  std::optional<double> objective;  ///< Of the best plan so far. During the search it is an estimate.
  std::optional<double> bound;
};

/// The airline's own demand model: the demand of each itinerary, by name, for the flights that a plan flies. An
/// itinerary that it omits has none. If it throws, the run ends with the best plan so far, and says why.
using Evaluator = std::function<std::map<std::string, double>(const Plan&)>;

struct SolveOptions {
  std::string model = "direct";      ///< Or `isd`, `asd`, `ifam`, `fam`.
  std::string algorithm = "best";    ///< Or `paper`.
  std::optional<double> time_limit;  ///< Seconds. By default 60, or none where there is a work limit.
  std::optional<double> work_limit;  ///< With it, the same seed and threads give the same plan.
  double gap = 0;                    ///< Stop once the plan is proven to be within this fraction of the optimum.
  int threads = 0;                   ///< Zero for all of the machine's.
  std::uint64_t seed = 0;
  int rounds = 5;                  ///< Of solving and revising demand, at most, for `isd` and `asd`.
  std::optional<int> max_changes;  ///< From today's schedule.
  std::optional<Plan> start;       ///< It need not be flyable. Names that the case lacks are left out.

  Evaluator evaluator;
  std::string evaluator_command;  ///< Or a program and its arguments, split at spaces and run without a shell.

  std::function<void(const Progress&)> on_progress;  ///< Called on the caller's thread. It must not throw.
  const std::atomic<bool>* interrupt = nullptr;      ///< Set it, from any thread, to get the best plan at once.

  /// In place of the case's own. With a spread, `direct` maximises the expected contribution; 0 plans for mean demand.
  std::optional<double> spread;
  std::optional<double> correlation;

  /// For `solve`: also find a plan within each of these numbers of changes, with all the changes of the one before.
  std::vector<int> steps;

  /// For `solve`: first add up to this many flights, as `propose` does. The plan then belongs to `Result::airline`.
  int propose = 0;
  std::vector<std::string> bases;

  /// A flight changes from `start`, or else from today's schedule, only where that gains this much. In a week, a
  /// flight's days count once. With a large figure, the result is the least repair of a plan that cannot be flown.
  double min_gain = 0;

  /// For `solve`: a flight may also leave this many minutes earlier or later, on all its days alike. The plan then
  /// belongs to `Result::airline`. The three lists limit which flights may, as those of `ForecastOptions` do.
  std::vector<int> retime = {};
  std::vector<std::string> retime_flights = {};
  std::vector<std::string> retime_airports = {};
  std::vector<std::string> retime_hours = {};
};

struct ProposeOptions {
  int flights = 20;                  ///< At most. Two make a round trip, and in a week each has its days.
  std::vector<std::string> bases;    ///< Where the round trips start. By default, the hubs.
  std::optional<double> time_limit;  ///< Seconds. By default 30, or none where there is a work limit.
  std::optional<double> work_limit;  ///< With it, the same seed and threads give the same proposals.
  int threads = 0;
  std::uint64_t seed = 0;
  std::optional<Plan> start;  ///< A solved plan of the case, which saves time.

  std::function<void(const Progress&)> on_progress;
  const std::atomic<bool>* interrupt = nullptr;
};

struct EvaluateOptions {
  /// Seconds for the gains of the change groups, an evaluator and the samples. By default 60, or none with samples.
  std::optional<double> time_limit;
  int samples = 0;  ///< Also score the plan and today's schedule on this many random demands.
  /// The standard deviation of a market's demand, as a fraction of its mean, and the correlation between markets. Each
  /// replaces the case's own if it is changed. Left alone, they serve only the samples of a case that has none.
  double spread = kDefaultSpread;
  double correlation = 0;
  std::uint64_t seed = 0;
  int threads = 0;  ///< Zero for all of the machine's.

  Evaluator evaluator;
  std::string evaluator_command;

  std::function<void(const Progress&)> on_progress;
  const std::atomic<bool>* interrupt = nullptr;

  bool spread_given = false;  ///< `spread` replaces the case's even if it has its default value.
  bool correlation_given = false;
};

struct DiffOptions {
  std::string name_a = "A";
  std::string name_b = "B";
  std::optional<Case> case_b;             ///< The second plan's own case, such as a scenario of the first's.
  double time_limit = kDefaultTimeLimit;  ///< Seconds, for the gains of the change groups.
  const std::atomic<bool>* interrupt = nullptr;
};

struct CheckOptions {
  double time_limit = kDefaultTimeLimit;
  const std::atomic<bool>* interrupt = nullptr;
};

}  // namespace skyloom
