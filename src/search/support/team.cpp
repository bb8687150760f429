#include "search/support/team.hpp"

#include <utility>

namespace skyloom::core::search {

Team::Team(int threads) {
  for (int member = 1; member < threads; ++member) helpers_.emplace_back([this, member] { serve(member); });
}

Team::~Team() {
  task_ = nullptr;
  ++round_;
  wake_all();
  for (std::thread& helper : helpers_) helper.join();
}

template <class Condition>
void Team::wait_until(Condition ready) {
  // Rounds last about a millisecond, and waking a sleeping thread costs a tenth of that.
  constexpr int kPolls = 2000;
  for (int poll = 0; poll < kPolls; ++poll) {
    if (ready()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, ready);
}

void Team::wake_all() {
  const std::lock_guard lock(mutex_);
  changed_.notify_all();
}

void Team::run(int tasks, const std::function<void(int)>& task) {
  tasks_ = tasks;
  task_ = &task;
  next_task_ = size();
  busy_ = size() - 1;
  ++round_;
  wake_all();
  work(0);
  wait_until([&] { return busy_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Team::serve(int member) {
  for (long served = 0;; ++served) {
    wait_until([&] { return round_ > served; });
    if (task_ == nullptr) return;
    work(member);
    if (--busy_ == 0) wake_all();
  }
}

void Team::work(int member) {
  try {
    for (int task = member; task < tasks_; task = next_task_++) (*task_)(task);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    failure_ = std::current_exception();
  }
}

}  // namespace skyloom::core::search
