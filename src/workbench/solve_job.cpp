#include "workbench/solve_job.hpp"

#include "api/convert.hpp"
#include "workbench/effect_json.hpp"
#include "workbench/repair.hpp"
#include "workbench/spare_threads.hpp"

namespace skyloom::workbench {
namespace {

/// Field by field, so that no request can name an evaluator program.
SolveOptions solve_options_in(const Json& wanted) {
  SolveOptions options{.time_limit = wanted.at("seconds").get<double>(), .threads = spare_threads()};
  if (wanted.contains("maxChanges")) options.max_changes = wanted["maxChanges"].get<int>();
  options.min_gain = wanted.value("minGain", 0.0);
  options.propose = wanted.value("propose", 0);
  options.retime = wanted.value("retime", std::vector<int>());
  return options;
}

}  // namespace

SolveJob::SolveJob(Scenario scenario, std::string revision, const Json& wanted) {
  const SolveOptions options = solve_options_in(wanted);
  const bool repairs = wanted.value("repair", false);
  status_ = {{"id", std::chrono::system_clock::now().time_since_epoch() / std::chrono::milliseconds(1)},
             {"revision", std::move(revision)},
             {"repair", repairs},
             {"limit", *options.time_limit},
             {"state", "running"},
             {"stage", "starting"},
             {"objective", nullptr},
             {"bound", nullptr},
             {"notes", Json::array()}};
  thread_ = std::thread(&SolveJob::run, this, std::move(scenario), options, repairs);
}

SolveJob::~SolveJob() {
  stop();
  thread_.join();
}

void SolveJob::report(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  status_["stage"] = progress.stage;
  if (progress.objective) status_["objective"] = *progress.objective;
  if (progress.bound) status_["bound"] = *progress.bound;
}

void SolveJob::run(const Scenario& scenario, SolveOptions options, bool repairs) {
  constexpr double kSecondsForGroups = 3;
  options.interrupt = &stopping_;
  options.on_progress = [this](const Progress& progress) { report(progress); };
  Json outcome = {{"state", "failed"}};
  std::shared_ptr<const Offer> offer;
  try {
    std::vector<std::string> notes;
    const Result result = repairs ? least_repair(scenario, options, notes) : scenario.solve(options);
    notes.insert(notes.end(), result.notes().begin(), result.notes().end());
    if (result.flyable()) {
      report({.stage = "pricing the changes"});
      const core::Deadline deadline(stopping_ ? kSecondsForGroups / 3 : kSecondsForGroups);
      offer = guarded([&] { return std::make_shared<const Offer>(scenario, result, deadline); });
    }
    outcome = {{"state", offer ? "done" : result.status() == "infeasible" ? "infeasible" : "none"}, {"notes", notes}};
  } catch (const InputError& error) {
    outcome["notes"] = diagnostic_lines(error.diagnostics());
  } catch (const std::exception& error) {
    outcome["notes"] = Json::array({std::string("A fault in Skyloom: ") + error.what()});
  }
  const std::scoped_lock lock(mutex_);
  offer_ = std::move(offer);
  status_.update(outcome);
}

bool SolveJob::running() const {
  const std::scoped_lock lock(mutex_);
  return status_["state"] == "running";
}

Json SolveJob::status() const {
  const std::scoped_lock lock(mutex_);
  Json status = status_;
  status["seconds"] = clock_.elapsed();
  status["stopping"] = stopping_.load();
  return status;
}

std::shared_ptr<const Offer> SolveJob::offer() const {
  const std::scoped_lock lock(mutex_);
  if (!offer_) throw Refusal(kNotFound, "There is no plan on offer.");
  return offer_;
}

}  // namespace skyloom::workbench
