#include "solve/budget.hpp"

#include <algorithm>
#include <chrono>

namespace skyloom::core::solve {

Limits Budget::take(double amount, double reserve) {
  Limits part = limits_;
  part.deadline = limits_.deadline.leaving(reserve);
  if (limits_.work) {
    part.work = std::min(amount, *limits_.work);
    *limits_.work -= *part.work;
  } else {
    part.deadline = part.deadline.within(amount);
  }
  return part;
}

void Budget::refund(const Limits& taken) {
  if (limits_.work) *limits_.work += 0.5 * *taken.work;
}

Stop Budget::limit_reached() const {
  if (limits_.deadline.interrupted()) return Stop::interrupted;
  return limits_.work && !limits_.deadline.passed() ? Stop::work_limit : Stop::time_limit;
}

double scoring_seconds(const Case& airline) {
  const std::size_t columns = airline.itineraries().size() + airline.data().recapture.size();
  return 1e-3 + 4e-6 * static_cast<double>(columns);
}

StoppableDeadline::StoppableDeadline(const Deadline& outer, std::function<bool()> give_up)
    : stopped_(outer.interrupted()),
      deadline_(outer.remaining(), &stopped_),
      watcher_([this, outer, give_up = std::move(give_up)](const std::stop_token& done) {
        while (!done.stop_requested()) {
          if (outer.interrupted() || (give_up && give_up())) stop();
          std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
      }) {}

}  // namespace skyloom::core::solve
