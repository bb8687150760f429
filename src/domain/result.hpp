#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "domain/evaluation.hpp"
#include "domain/expected.hpp"
#include "domain/limits.hpp"
#include "domain/proposal.hpp"
#include "domain/review.hpp"
#include "domain/risk.hpp"

namespace skyloom::core {

struct Fit;

enum class Model { direct, isd, asd, ifam, fam };

/// What is known of the problem, apart from why the run ended.
enum class Status {
  optimal,     ///< A plan, proven best within the gap asked for.
  feasible,    ///< A flyable plan.
  evaluated,   ///< A given plan was scored; nothing was solved.
  infeasible,  ///< Proven to have no plan.
  no_plan,     ///< None was found within the limits.
};

/// Why the run ended.
enum class Stop { finished, gap, time_limit, work_limit, interrupted, evaluator_failed };

/// The size and effort of column and row generation, as in the paper's Tables 2 and 5.
struct GenerationStats {
  int rounds = 0;
  int rows = 0;
  int columns = 0;
  long nonzeros = 0;
  double lp_seconds = 0;
  std::optional<double> lp_value;  ///< Of the full model's relaxation, if generation finished.
};

/// One pass of the paper's Figure 4.
struct Iteration {
  double model_objective = 0;
  double contribution = 0;
  int flights_flown = 0;
  int flights_changed = 0;  ///< From the pass before.
  int itineraries_revised = 0;
  double seconds = 0;
};

/// Changes from today's schedule that can be flown without the others.
struct ChangeGroup {
  std::vector<FlightId> flights;
  std::optional<double> gain;  ///< Judged, with this group alone applied to today; none if time ran out.
};

/// A plan on the way from today's schedule, with all the changes of the step before.
struct Step {
  int most_changes = 0;
  std::optional<Evaluation> plan;  ///< None if none was found.
  std::optional<double> expected_contribution;
};

/// What to call a result's two plans, where the second is not today's schedule.
struct PlanNames {
  std::string plan;
  std::string today;
};

/// All that `solve` or `evaluate` found.
struct Result {
  Status status = Status::no_plan;
  Stop stop = Stop::finished;
  Model model = Model::direct;
  std::optional<Evaluation> plan;  ///< None if infeasible or none was found.
  std::optional<Evaluation> today;
  std::optional<double> model_objective;  ///< In the model's own eyes, before penalties.
  std::optional<double> bound;            ///< Proven, on the model's objective less penalties.
  double seconds = 0;
  std::vector<std::string> notes;  ///< Why there is no plan and the least remedy, or what went wrong on the way.
  std::vector<Progress> progress;
  std::optional<GenerationStats> generation;
  std::vector<Iteration> iterations;
  std::vector<ChangeGroup> change_groups;  ///< Largest gain first.
  /// For flights that are not flown: an estimate of what each would add, aircraft aside. May be empty.
  IdVector<FlightId, std::optional<double>> estimated_gain;
  std::optional<Risk> risk;          ///< If samples were asked for.
  std::optional<Expected> expected;  ///< If the case has a spread.
  NetworkValues network_values;      ///< Of the plan, at mean demand.
  Review review;                     ///< Empty without a plan.
  std::vector<Step> steps;
  std::optional<PlanNames> names;
  std::vector<Proposal> proposals;  ///< At mean demand, best first.
  /// If a scenario moved flights: what that alone gains, with today's fleets. The change groups' gains come on top.
  std::optional<double> moves_gain;
  std::shared_ptr<const Fit> fit;  ///< Today's schedule against the case's traffic, if it has any.

  /// (bound - objective) / |objective|, where both exist and the ratio does.
  std::optional<double> gap() const;
  std::optional<double> revenue_discrepancy() const;
};

/// Today's schedule as a result of its own, to stand beside those of a comparison. None if no result has one.
std::optional<Result> today_in(std::span<const Result> results);

const char* name_of(Model model);
const char* name_of(Status status);
const char* name_of(Stop stop);

}  // namespace skyloom::core
