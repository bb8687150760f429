#include "search/problem/timeline.hpp"

#include <algorithm>

namespace skyloom::core::search {

void Timeline::insert(const TimelineEvent& event) {
  events_.insert(std::lower_bound(events_.begin(), events_.end(), event), event);
}

void Timeline::erase(const TimelineEvent& event) {
  events_.erase(std::lower_bound(events_.begin(), events_.end(), event));
}

void Timeline::recount() {
  int level = 0;
  int lowest = 0;
  for (TimelineEvent& event : events_) {
    level += event.leaves ? -1 : 1;
    event.level = level;
    lowest = std::min(lowest, level);
  }
  for (TimelineEvent& event : events_) event.level -= lowest;
  standing_ = -lowest;
  balanced_ = level == 0;
}

int Timeline::position(Minutes time) const {
  const TimelineEvent first_departure{time, true, StringId{0}};
  return static_cast<int>(std::lower_bound(events_.begin(), events_.end(), first_departure) - events_.begin());
}

int Timeline::least_level(const TimelineEvent& from, const TimelineEvent& to) const {
  const int first = static_cast<int>(std::upper_bound(events_.begin(), events_.end(), from) - events_.begin());
  int last = static_cast<int>(std::lower_bound(events_.begin(), events_.end(), to) - events_.begin());
  if (!(from < to)) last += count_of(events_);
  int least = level_before(first);
  for (const int index : Range{first, last}) least = std::min(least, events_[index % events_.size()].level);
  return least;
}

}  // namespace skyloom::core::search
