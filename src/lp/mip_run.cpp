#include "lp/mip_run.hpp"

#include <cmath>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace skyloom::core::lp {
namespace {

/// What the solving thread and the caller share. It outlives a caller who leaves early.
struct MipJob {
  HighsHandle highs;
  std::vector<double> lower, upper;
  std::vector<Term> start;
  std::optional<int> node_limit;
  std::optional<int> root_limit;
  std::atomic<int> root_steps = 0;
  Deadline deadline;  ///< Without the caller's flag, which may not last.
  std::atomic<bool> stop = false;
  std::atomic<bool> restricted = false;  ///< While so, HiGHS's bounds are not bounds on the real model.

  std::mutex mutex;  ///< Guards all below.
  std::condition_variable changed;
  MipOutcome outcome;
  double objective = -kInfinity;
  std::vector<std::pair<double, double>> improvements;
  std::exception_ptr failure;
  bool finished = false;

  void offer(double found, std::span<const double> values) {
    const std::scoped_lock lock(mutex);
    if (found <= objective) return;
    objective = found;
    outcome.status = SolveStatus::feasible;
    outcome.values.assign(values.begin(), values.end());
    improvements.emplace_back(found, std::max(found, outcome.bound.value_or(kInfinity)));
    changed.notify_one();
  }

  void prove(double bound) {
    const std::scoped_lock lock(mutex);
    if (!restricted && std::isfinite(bound)) outcome.bound = bound;
  }
};

void on_mip_event(int type, const char*, const HighsCallbackDataOut* out, HighsCallbackDataIn* in, void* data) {
  MipJob& job = *static_cast<MipJob*>(data);
  job.prove(out->mip_dual_bound);
  if (type == kHighsCallbackMipImprovingSolution) {
    job.offer(out->objective_function_value, {out->mip_solution, job.lower.size()});
  }
  const bool asked = type == kHighsCallbackMipInterrupt;
  const bool counted_out = asked && job.root_limit && out->mip_node_count == 0 && ++job.root_steps > *job.root_limit;
  if (in != nullptr) in->user_interrupt = asked && (counted_out || job.stop || job.deadline.passed());
}

void copy_model(const HighsHandle& from, const std::vector<HighsInt>& integrality, MipJob& job) {
  HighsInt columns = Highs_getNumCol(from.get());
  HighsInt rows = Highs_getNumRow(from.get());
  HighsInt nonzeros = Highs_getNumNz(from.get());
  HighsInt sense = 0;
  double offset = 0;
  job.lower.resize(columns);
  job.upper.resize(columns);
  std::vector<double> profit(columns), row_lower(rows), row_upper(rows), value(nonzeros);
  std::vector<HighsInt> start(columns + 1), index(nonzeros);
  require_highs(Highs_getLp(from.get(), kHighsMatrixFormatColwise, &columns, &rows, &nonzeros, &sense, &offset,
                            profit.data(), job.lower.data(), job.upper.data(), row_lower.data(), row_upper.data(),
                            start.data(), index.data(), value.data(), nullptr),
                "reading the model");
  require_highs(Highs_passMip(job.highs.get(), columns, rows, nonzeros, kHighsMatrixFormatColwise, sense, offset,
                              profit.data(), job.lower.data(), job.upper.data(), row_lower.data(), row_upper.data(),
                              start.data(), index.data(), value.data(), integrality.data()),
                "the integer model");
}

HighsInt run_with_node_limit(MipJob& job, std::optional<int> nodes) {
  job.root_steps = 0;
  job.highs.set("mip_max_nodes", nodes.value_or(std::numeric_limits<int>::max()));
  const HighsInt status = job.highs.run(job.deadline);
  if (job.highs.has_solution()) job.offer(Highs_getObjectiveValue(job.highs.get()), job.highs.column_values());
  std::int64_t visited = 0;
  Highs_getInt64InfoValue(job.highs.get(), "mip_node_count", &visited);
  const std::scoped_lock lock(job.mutex);
  job.outcome.nodes += std::max<std::int64_t>(0, visited);
  return status;
}

/// HiGHS can complete a partial start itself, but reports that restricted model's bounds as if they were the whole's.
void complete_start(MipJob& job) {
  constexpr int kCompletionNodes = 200;
  std::vector<double> lower = job.lower, upper = job.upper;
  for (const Term& given : job.start) {
    if (given.value < lower[given.index] || given.value > upper[given.index]) return;
    lower[given.index] = upper[given.index] = given.value;
  }
  const HighsInt last = static_cast<HighsInt>(lower.size()) - 1;
  job.restricted = true;
  Highs_changeColsBoundsByRange(job.highs.get(), 0, last, lower.data(), upper.data());
  run_with_node_limit(job, kCompletionNodes);
  Highs_changeColsBoundsByRange(job.highs.get(), 0, last, job.lower.data(), job.upper.data());
  Highs_clearSolver(job.highs.get());
  job.restricted = false;
  const std::scoped_lock lock(job.mutex);
  if (job.outcome.values.empty()) return;
  Highs_setSolution(job.highs.get(), job.outcome.values.data(), nullptr, nullptr, nullptr);
}

/// Without an objective, the model can only be feasible or not.
SolveStatus unbounded_or_infeasible(MipJob& job) {
  const std::vector<double> zeros(job.lower.size());
  Highs_stopCallback(job.highs.get(), kHighsCallbackMipImprovingSolution);
  job.restricted = true;
  Highs_changeColsCostByRange(job.highs.get(), 0, static_cast<HighsInt>(zeros.size()) - 1, zeros.data());
  if (job.highs.run(job.deadline) == kHighsModelStatusInfeasible) return SolveStatus::infeasible;
  return job.highs.has_solution() ? SolveStatus::unbounded : SolveStatus::unknown;
}

bool has_bound(const MipJob& job) {
  double bound = kInfinity;
  Highs_getDoubleInfoValue(job.highs.get(), "mip_dual_bound", &bound);
  return std::isfinite(bound);
}

/// The presolve of HiGHS 1.15 calls some feasible fleet models infeasible, but only with its aggregator. Given a start,
/// it then calls the start optimal, with no bound. That rule is worth its speed, so it is turned off only to confirm
/// such a verdict.
HighsInt run_doubting_presolve(MipJob& job) {
  constexpr int kAggregatorRule = 1 << 12;
  const HighsInt status = run_with_node_limit(job, job.node_limit);
  const bool unproven = status == kHighsModelStatusOptimal && !has_bound(job);
  if (!unproven && status != kHighsModelStatusInfeasible && status != kHighsModelStatusUnboundedOrInfeasible)
    return status;
  {
    const std::scoped_lock lock(job.mutex);
    job.outcome.bound.reset();
  }
  job.highs.set("presolve_rule_off", kAggregatorRule);
  Highs_clearSolver(job.highs.get());
  return run_with_node_limit(job, job.node_limit);
}

void branch_and_bound(MipJob& job) {
  if (!job.start.empty()) complete_start(job);
  if (job.stop || job.deadline.passed()) return;
  const HighsInt status = run_doubting_presolve(job);
  HighsInt iterations = 0;
  Highs_getIntInfoValue(job.highs.get(), "simplex_iteration_count", &iterations);

  SolveStatus verdict = SolveStatus::unknown;
  if (status == kHighsModelStatusOptimal && has_bound(job)) verdict = SolveStatus::optimal;
  if (status == kHighsModelStatusInfeasible) verdict = SolveStatus::infeasible;
  if (status == kHighsModelStatusUnbounded) verdict = SolveStatus::unbounded;
  if (status == kHighsModelStatusUnboundedOrInfeasible) verdict = unbounded_or_infeasible(job);
  const bool limited = status == kHighsModelStatusTimeLimit || status == kHighsModelStatusSolutionLimit ||
                       status == kHighsModelStatusInterrupt;
  if (double bound = kInfinity; limited || verdict == SolveStatus::optimal) {
    Highs_getDoubleInfoValue(job.highs.get(), "mip_dual_bound", &bound);
    job.prove(bound);
  }

  const std::scoped_lock lock(job.mutex);
  job.outcome.iterations = std::max<HighsInt>(0, iterations);
  if (verdict == SolveStatus::infeasible || verdict == SolveStatus::unbounded) job.outcome.bound.reset();
  // A solution in hand outweighs a verdict of infeasible, which can then only be numerical trouble.
  if (verdict == SolveStatus::infeasible && !job.outcome.values.empty()) return;
  if (verdict != SolveStatus::unknown) job.outcome.status = verdict;
}

void work_on_mip(const std::shared_ptr<MipJob>& job) {
  std::exception_ptr failure;
  try {
    branch_and_bound(*job);
  } catch (...) {
    failure = std::current_exception();
  }
  Highs_resetGlobalScheduler(1);  // Despite its name, only this thread's.
  const std::scoped_lock lock(job->mutex);
  job->failure = failure;
  job->finished = true;
  job->changed.notify_one();
}

/// Passes on improvements until the job is finished, or overdue. Returns whether it finished.
bool await_mip(MipJob& job, const MipOptions& options) {
  constexpr double kGraceSeconds = 0.25;
  constexpr std::chrono::milliseconds kPoll{20};
  Deadline patience;
  std::unique_lock lock(job.mutex);
  while (true) {
    job.changed.wait_for(lock, kPoll, [&] { return job.finished || !job.improvements.empty(); });
    const auto improvements = std::exchange(job.improvements, {});
    const bool finished = job.finished;
    lock.unlock();
    for (const auto& [objective, bound] : improvements) {
      if (options.on_improvement) options.on_improvement(objective, bound);
    }
    if (options.deadline.passed() && !job.stop.exchange(true)) patience = Deadline(kGraceSeconds);
    if (finished || patience.passed()) return finished;
    lock.lock();
  }
}

}  // namespace

MipOutcome run_mip(const HighsHandle& relaxation, const std::vector<HighsInt>& integrality, double constant,
                   const MipOptions& options) {
  const auto job = std::make_shared<MipJob>();
  copy_model(relaxation, integrality, *job);
  Highs_changeObjectiveOffset(job->highs.get(), constant);  // The gap is relative to the whole objective.
  job->start = options.start;
  job->node_limit = options.node_limit;
  job->root_limit = options.root_limit;
  job->deadline = Deadline(options.deadline.remaining());
  job->highs.set("threads", std::max(1, options.threads));
  job->highs.set("mip_rel_gap", options.gap);
  job->highs.set("random_seed", static_cast<int>(options.seed % std::numeric_limits<int>::max()));
  if (options.only_counted_steps) {
    for (const char* heuristic :
         {"mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost"}) {
      job->highs.set(heuristic, "false");
    }
    job->highs.set("mip_pscost_minreliable", 0);
  }
  Highs_setCallback(job->highs.get(), on_mip_event, job.get());
  Highs_startCallback(job->highs.get(), kHighsCallbackMipInterrupt);
  Highs_startCallback(job->highs.get(), kHighsCallbackMipImprovingSolution);

  std::thread worker(work_on_mip, job);
  try {
    await_mip(*job, options) ? worker.join() : worker.detach();
  } catch (...) {
    job->stop = true;
    worker.detach();
    throw;
  }
  const std::scoped_lock lock(job->mutex);
  if (job->failure) std::rethrow_exception(job->failure);
  return job->outcome;
}

}  // namespace skyloom::core::lp
