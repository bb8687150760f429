#include "evaluation/positioning/spare_aircraft.hpp"

#include <algorithm>

namespace skyloom::core::evaluation {

std::vector<PeriodTime> spare_times(const Timeline& timeline) {
  std::vector<PeriodTime> times;
  int level = timeline.surplus();
  int lowest_later = level - timeline.waiting_at_start();  // In the next period.
  for (std::size_t n = timeline.events.size(); n-- > 0;) {
    const GroundEvent& event = timeline.events[n];
    if (!event.leaves() && level <= lowest_later) times.push_back(event.time);
    lowest_later = std::min(lowest_later, level);
    level -= event.step;
  }
  std::ranges::reverse(times);
  return times;
}

std::vector<PeriodTime> wanting_times(const Timeline& timeline) {
  std::vector<PeriodTime> times;
  int level = 0;
  int lowest_earlier = -timeline.surplus() - timeline.waiting_at_start();  // In the period before.
  for (const GroundEvent& event : timeline.events) {
    level += event.step;
    if (level < lowest_earlier) times.push_back(event.time);
    lowest_earlier = std::min(lowest_earlier, level);
  }
  return times;
}

}  // namespace skyloom::core::evaluation
