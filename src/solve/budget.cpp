#include "solve/budget.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

namespace skyloom::core::solve {

double scoring_seconds(const Case& airline) {
  const std::size_t columns = airline.itineraries().size() + airline.data().recapture.size();
  return 1e-3 + 4e-6 * static_cast<double>(columns);
}

double thread_seconds(const Limits& limits) {
  return limits.work.value_or(limits.deadline.remaining() * limits.threads);
}

double affordable_reserve(double wanted, const Deadline& deadline) {
  return std::min(wanted, share::kMostReserve * deadline.remaining());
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
