#include "evaluation/change_gains.hpp"

#include <algorithm>
#include <cmath>
#include <future>
#include <span>

#include "network/changes/change_groups.hpp"

namespace skyloom::core::evaluation {
namespace {

using FlightGroups = std::vector<std::vector<FlightId>>;

/// Joined groups seldom number more than this, so no thought is given to joining while there is room for more.
constexpr double kAmpleRoom = 12;
/// Some schedules take longer to score than the last did.
constexpr double kScoringMargin = 1.5;

/// Joins the groups from `next` on, if after `batch` more of them even the joined rest would not fit in `room`.
bool join_if_late(const Case& airline, const Plan& plan, FlightGroups& groups, std::size_t next, std::size_t batch,
                  double room, const GroupLimits& limits) {
  const auto fits = [&](std::size_t count) { return static_cast<double>(count) <= room; };
  const std::size_t left = groups.size() - next;
  if (left < 2 || fits(left) || room > kAmpleRoom + static_cast<double>(batch)) return false;
  if (fits(batch + network::join_groups(airline, plan, std::span(groups).subspan(next + batch)).size())) return false;
  FlightGroups joined =
      network::join_routable_groups(airline, plan, std::span(groups).subspan(next), limits.deadline, limits.known);
  groups.resize(next);
  groups.insert(groups.end(), joined.begin(), joined.end());
  return true;
}

}  // namespace

std::vector<ChangeGroup> judge_change_groups(const Case& airline, const Evaluation& today, const Evaluation& plan,
                                             const GainOf& gain_of, const GroupLimits& limits) {
  const Deadline& deadline = limits.deadline;
  FlightGroups groups =
      network::split_changes(airline, plan.plan, deadline.within(deadline.remaining() / 2), limits.known);
  // The large groups are likely to gain most, so they get the time first.
  std::ranges::stable_sort(groups, std::greater{}, [](const std::vector<FlightId>& group) { return group.size(); });

  const auto threads = static_cast<std::size_t>(std::max(1, limits.threads));
  const auto gain_alone = [&](std::size_t n) { return gain_of(network::today_with(airline, plan.plan, groups[n])); };
  std::vector<std::optional<double>> gains;
  const auto batch = [&] { return std::min(threads, groups.size() - gains.size()); };
  double seconds = limits.expected_seconds;
  bool joined = false;
  while (gains.size() < groups.size() && std::ranges::count(gains, std::optional<double>()) == 0) {
    const double allowed = std::floor(limits.most) - static_cast<double>(gains.size());
    if (allowed < 1) break;
    const double batches = std::floor(deadline.remaining() / std::max(kScoringMargin * seconds, 1e-6));
    const double room = std::min(allowed, batches * static_cast<double>(threads));
    joined = joined || join_if_late(airline, plan.plan, groups, gains.size(), batch(), room, limits);
    if (groups.size() == 1 || deadline.leaving(seconds).passed()) break;

    const Deadline stopwatch;
    const std::size_t next = gains.size();
    std::vector<std::future<std::optional<double>>> others;
    for (std::size_t n = 1; n < batch() && static_cast<double>(n) < allowed; ++n) {
      others.push_back(std::async(std::launch::async, gain_alone, next + n));
    }
    gains.push_back(gain_alone(next));
    for (auto& other : others) gains.push_back(other.get());
    seconds = stopwatch.elapsed();
  }
  if (groups.size() == 1) gains = {plan.contribution() - today.contribution()};

  gains.resize(groups.size());
  std::vector<ChangeGroup> judged;
  judged.reserve(groups.size());
  for (std::size_t n = 0; n < groups.size(); ++n) judged.push_back({groups[n], gains[n]});
  std::ranges::stable_sort(judged, std::greater{}, &ChangeGroup::gain);
  return judged;
}

}  // namespace skyloom::core::evaluation
