#include "evaluation/change_gains.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "evaluation/evaluate.hpp"
#include "network/changes/change_groups.hpp"

namespace skyloom::core::evaluation {

std::vector<ChangeGroup> judge_change_groups(const Case& airline, const demand::PassengerModel& judged,
                                             const Evaluation& today, const Evaluation& plan,
                                             const Deadline& deadline) {
  std::vector<ChangeGroup> groups;
  for (std::vector<FlightId>& flights :
       network::split_changes(airline, plan.plan, deadline.within(deadline.remaining() / 2))) {
    groups.push_back({.flights = std::move(flights)});
  }
  if (groups.size() == 1) {
    groups.front().gain = plan.contribution() - today.contribution();
    return groups;
  }

  // The large groups are likely to gain most, so they get the time first.
  std::ranges::stable_sort(groups, std::greater{}, [](const ChangeGroup& group) { return group.flights.size(); });
  double latest_seconds = 0;
  for (ChangeGroup& group : groups) {
    if (deadline.leaving(latest_seconds).passed()) break;
    const double start = deadline.elapsed();
    const Plan alone = network::today_with(airline, plan.plan, group.flights);
    group.gain = evaluate(airline, judged, alone, today.mix.seat_prices).contribution() - today.contribution();
    latest_seconds = deadline.elapsed() - start;
  }
  std::ranges::stable_sort(groups, std::greater{}, &ChangeGroup::gain);
  return groups;
}

}  // namespace skyloom::core::evaluation
