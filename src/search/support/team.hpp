#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace skyloom::core::search {

/// Threads that work through short rounds of tasks together. The caller's thread is one of them.
class Team {
 public:
  explicit Team(int threads);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  int size() const { return static_cast<int>(helpers_.size()) + 1; }
  /// Calls `task` with 0 to `tasks` - 1 and waits for all. Task n < size() runs on thread n, whose cache is warm for
  /// it.
  void run(int tasks, const std::function<void(int)>& task);

 private:
  void serve(int member);
  void work(int member);
  template <class Condition>
  void wait_until(Condition ready);
  void wake_all();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<long> round_ = 0;
  std::atomic<int> busy_ = 0;
  std::atomic<int> next_task_ = 0;
  int tasks_ = 0;
  const std::function<void(int)>* task_ = nullptr;  ///< None tells the helpers to end.
  std::exception_ptr failure_;
  std::vector<std::thread> helpers_;
};

}  // namespace skyloom::core::search
