#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <thread>

#include "workbench/offer.hpp"

namespace skyloom::workbench {

/// A solve or a repair of a scenario as it stood, on a thread of its own.
class SolveJob {
 public:
  /// `wanted` is the page's form.
  SolveJob(Scenario scenario, std::string revision, const Json& wanted);
  SolveJob(const SolveJob&) = delete;
  SolveJob& operator=(const SolveJob&) = delete;
  ~SolveJob();

  /// It ends soon, with its best plan so far.
  void stop() { stopping_ = true; }
  bool running() const;
  /// Small, since the page asks often.
  Json status() const;
  /// Refuses if it has no plan.
  std::shared_ptr<const Offer> offer() const;

 private:
  void run(const Scenario& scenario, SolveOptions options, bool repairs);
  void report(const Progress& progress);

  mutable std::mutex mutex_;
  Json status_;
  std::shared_ptr<const Offer> offer_;
  const core::Deadline clock_;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

}  // namespace skyloom::workbench
