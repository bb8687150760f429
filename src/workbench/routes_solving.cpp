#include "workbench/routes.hpp"

namespace skyloom::workbench {
namespace {

std::vector<std::size_t> groups_in(const Json& asked) { return asked.at("groups").get<std::vector<std::size_t>>(); }

}  // namespace

std::shared_ptr<SolveJob> Routes::job_in(const Json& asked) {
  const std::scoped_lock lock(jobs_mutex_);
  const auto found = jobs_.find(job_key(asked));
  return found == jobs_.end() ? nullptr : found->second;
}

std::shared_ptr<const Offer> Routes::offer_in(const Json& asked) {
  const std::shared_ptr<SolveJob> job = job_in(asked);
  // Another tab may have taken it, or solved again.
  if (!job || job->status()["id"] != asked.at("job")) throw Refusal(kNotFound, "This plan is no longer on offer.");
  return job->offer();
}

Json Routes::solve(const Json& asked) {
  return changing(asked, [&](const Document& document) {
    const std::scoped_lock lock(jobs_mutex_);
    const auto earlier = jobs_.find(job_key(asked));
    if (earlier != jobs_.end() && earlier->second->running()) {
      throw Refusal(kUnprocessable, "This scenario is already being optimised. Stop that first.");
    }
    const auto job = std::make_shared<SolveJob>(document.scenario(), document.revision(), asked);
    jobs_[job_key(asked)] = job;
    return job->status();
  });
}

Json Routes::stop(const Json& asked) {
  if (const std::shared_ptr<SolveJob> job = job_in(asked)) job->stop();
  return Json::object();
}

Json Routes::offer(const Json& asked) { return {{"groups", offer_in(asked)->groups()}}; }

Json Routes::price(const Json& asked) {
  Scenario trial = case_in(asked)->scenario(scenario_in(asked));
  const Effect effect = trial.apply_all(offer_in(asked)->edits(trial, groups_in(asked)));
  return {{"change", effect.change}, {"faults", effect.faults.size()}};
}

Json Routes::take(const Json& asked) {
  const std::shared_ptr<const Offer> offered = offer_in(asked);
  Json reply = changing(
      asked, [&](Document& document) { return document.apply(offered->edits(document.scenario(), groups_in(asked))); });
  dismiss(asked);
  return reply;
}

Json Routes::dismiss(const Json& asked) {
  // Whoever holds it last waits for its thread, so that must not be under the lock.
  const std::shared_ptr<SolveJob> job = job_in(asked);
  const std::scoped_lock lock(jobs_mutex_);
  jobs_.erase(job_key(asked));
  return Json::object();
}

}  // namespace skyloom::workbench
