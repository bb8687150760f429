#include "network/changes/change_groups.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <random>
#include <utility>

#include "network/changes/balanced_sets.hpp"
#include "network/changes/change_cut.hpp"
#include "network/flyability.hpp"
#include "network/maintenance/routing.hpp"

namespace skyloom::core::network {
namespace {

/// Every way to halve a group of up to this many changes is tried.
constexpr std::size_t kExactSize = 16;
/// Well beyond this many, the MIP takes seconds.
constexpr std::size_t kMipSize = 200;
constexpr long kStepsPerChange = 2000;
constexpr std::size_t kPartners = 100;

std::vector<FlightId> flights_in(const ChangeTrial& trial, const ChangeSet& group) {
  std::vector<FlightId> flights;
  for (const int change : group) std::ranges::copy(trial.changes()[change].flights, std::back_inserter(flights));
  std::ranges::sort(flights);
  return flights;
}

class ChangeSplitter {
 public:
  ChangeSplitter(const Case& airline, const Plan& plan, const Deadline& deadline)
      : airline_(airline), plan_(plan), trial_(airline, plan), deadline_(deadline), weights_(trial_.timeline_count()) {
    std::ranges::generate(weights_, std::mt19937_64());
  }

  std::vector<std::vector<FlightId>> groups() {
    ChangeSet all(trial_.changes().size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<ChangeSet> open = {all};
    std::vector<std::vector<FlightId>> groups;
    while (!open.empty()) {
      const ChangeSet group = std::move(open.back());
      open.pop_back();
      if (std::vector<ChangeSet> parts = parts_of(group); parts.size() > 1) {
        std::ranges::move(parts, std::back_inserter(open));
      } else {
        groups.push_back(flights_in(trial_, group));
      }
    }
    std::ranges::sort(groups);
    return groups;
  }

 private:
  bool flyable(const ChangeSet& changes) { return trial_.excess_with(changes) == 0; }

  /// The sum of these over a set is zero if the set balances, and seldom otherwise.
  std::uint64_t signature(int change) const {
    std::uint64_t sum = 0;
    for (const auto& [timeline, surplus] : trial_.changes()[change].shifts) {
      sum += static_cast<std::uint64_t>(surplus) * weights_[timeline];
    }
    return sum;
  }

  /// Two flyable parts, if there are any.
  std::vector<ChangeSet> halves_of(const ChangeSet& group) {
    std::vector<std::uint64_t> sums = {0};  // By subset. The last change is always in the first part.
    for (std::size_t n = 0; n + 1 < group.size(); ++n) {
      const std::uint64_t added = signature(group[n]);
      for (std::size_t subset = 0, known = sums.size(); subset < known; ++subset) sums.push_back(sums[subset] + added);
    }
    for (std::size_t subset = 1; subset < sums.size(); ++subset) {
      if (sums[subset] != 0) continue;
      std::vector<ChangeSet> parts(2);
      for (std::size_t n = 0; n < group.size(); ++n) parts[(subset >> n) & 1U].push_back(group[n]);
      if (flyable(parts[0]) && flyable(parts[1])) return parts;
    }
    return {};
  }

  /// Takes off small sets that are flyable and leave a flyable rest: those that balance by themselves, then pairs of
  /// them.
  std::vector<ChangeSet> peeled(const ChangeSet& group) {
    ChangeTrial others = trial_;
    others.toggle(group);
    const auto take_off = [&](const ChangeSet& set) {
      if (!flyable(set) || others.excess_with(set) > 0) return false;
      others.toggle(set);
      return true;
    };
    const long effort = kStepsPerChange * std::ssize(group);
    ChangeSet rest = group;
    std::vector<ChangeSet> parts = take_balanced_sets(trial_, rest, effort, take_off, deadline_);
    std::vector<ChangeSet> sets =
        take_balanced_sets(trial_, rest, effort, [](const ChangeSet&) { return true; }, deadline_);
    for (std::size_t n = 0; n < sets.size() && !deadline_.passed(); ++n) {
      for (std::size_t other = n + 1; other < std::min(sets.size(), n + kPartners) && !sets[n].empty(); ++other) {
        ChangeSet both = sets[n];
        std::ranges::copy(sets[other], std::back_inserter(both));
        if (sets[other].empty() || !take_off(both)) continue;
        parts.push_back(std::move(both));
        sets[n].clear();
        sets[other].clear();
      }
    }
    for (const ChangeSet& set : sets) std::ranges::copy(set, std::back_inserter(rest));
    if (!rest.empty()) parts.push_back(std::move(rest));
    return parts;
  }

  std::vector<ChangeSet> halves_by_mip(const ChangeSet& group) {
    const std::vector<FlightId> cut = cut_by_mip(airline_, plan_, flights_in(trial_, group), deadline_);
    std::vector<ChangeSet> parts(2);
    for (const int change : group) {
      parts[std::ranges::binary_search(cut, trial_.changes()[change].flights.front()) ? 1 : 0].push_back(change);
    }
    if (cut.empty() || !flyable(parts[0]) || !flyable(parts[1])) return {};
    return parts;
  }

  /// Flyable parts; fewer than two if it finds no cut.
  std::vector<ChangeSet> parts_of(const ChangeSet& group) {
    if (deadline_.passed()) return {};
    if (group.size() <= kExactSize) return halves_of(group);
    // Taking off small parts first tends to leave one large part that nothing can cut.
    std::vector<ChangeSet> parts = group.size() <= kMipSize ? halves_by_mip(group) : std::vector<ChangeSet>{};
    return parts.empty() ? peeled(group) : parts;
  }

  const Case& airline_;
  const Plan& plan_;
  ChangeTrial trial_;
  const Deadline& deadline_;
  std::vector<std::uint64_t> weights_;  ///< A random number for each timeline.
};

/// The splitter knows nothing of maintenance, so the groups that cannot be routed alone are joined. None if even
/// that group cannot be.
std::vector<std::vector<FlightId>> routable_groups(const Case& airline, const Plan& plan, const Routing& today,
                                                   const Deadline& deadline) {
  if (!airline.has_maintenance()) return ChangeSplitter(airline, plan, deadline).groups();
  const auto routable = [&](const auto& group) {
    return is_easily_routed(airline, today_with(airline, plan, group), {&today, deadline});
  };
  std::vector<std::vector<FlightId>> groups;
  std::vector<FlightId> rest;
  for (auto& group : ChangeSplitter(airline, plan, deadline.within(deadline.remaining() / 2)).groups()) {
    if (!deadline.passed() && routable(group)) {
      groups.push_back(std::move(group));
    } else {
      std::ranges::copy(group, std::back_inserter(rest));
    }
  }
  if (rest.empty()) return groups;
  if (groups.empty() || deadline.passed() || !routable(rest)) return {};
  if (!check_flyability(airline, today_with(airline, plan, rest), {}).flyable()) return {};
  std::ranges::sort(rest);
  groups.push_back(std::move(rest));
  return groups;
}

}  // namespace

std::vector<std::vector<FlightId>> split_changes(const Case& airline, const Plan& plan, const Deadline& deadline,
                                                 const Routing* known) {
  const std::optional<Plan>& today = airline.today();
  if (!today || plan == *today) return {};
  if (!check_flyability(airline, plan, route_aircraft(airline, plan, {known, with_grace(deadline)})).flyable())
    return {};
  const Routing routing = route_aircraft(airline, *today, {known, with_grace(deadline)});
  if (check_flyability(airline, *today, routing).flyable()) {
    if (auto groups = routable_groups(airline, plan, routing, deadline); !groups.empty()) return groups;
  }

  std::vector<FlightId> changed;
  for (const FlightId flight : plan.ids()) {
    if (plan[flight] != (*today)[flight]) changed.push_back(flight);
  }
  return {changed};
}

std::vector<std::vector<FlightId>> join_groups(const Case& airline, const Plan& plan,
                                               std::span<const std::vector<FlightId>> groups) {
  ChangeTrial trial(airline, plan);
  IdVector<FlightId, int> change_led_by(plan.size(), -1);
  for (int n = 0; n < std::ssize(trial.changes()); ++n) change_led_by[trial.changes()[n].flights.front()] = n;
  std::vector<ChangeSet> open;
  for (const std::vector<FlightId>& flights : groups) {
    ChangeSet& set = open.emplace_back();
    for (const FlightId flight : flights) {
      if (change_led_by[flight] >= 0) set.push_back(change_led_by[flight]);
    }
  }

  std::vector<std::vector<FlightId>> joined;
  while (!open.empty()) {
    ChangeSet made;
    const auto take = [&](const ChangeSet& set) {
      if (!made.empty() && trial.excess_with(set) > 0) return false;
      trial.toggle(set);
      std::ranges::copy(set, std::back_inserter(made));
      return true;
    };
    // A group that frees an aircraft may make room for one that was passed over.
    for (bool grew = true; grew;) grew = std::erase_if(open, take) > 0;
    trial.toggle(made);
    joined.push_back(flights_in(trial, made));
  }
  return joined;
}

std::vector<std::vector<FlightId>> join_routable_groups(const Case& airline, const Plan& plan,
                                                        std::span<const std::vector<FlightId>> groups,
                                                        const Deadline& deadline, const Routing* known) {
  std::vector<std::vector<FlightId>> routable;
  for (std::vector<FlightId>& joined : join_groups(airline, plan, groups)) {
    if (!airline.has_maintenance() || is_easily_routed(airline, today_with(airline, plan, joined), {known, deadline})) {
      routable.push_back(std::move(joined));
      continue;
    }
    const auto is_part = [&](const auto& group) { return std::ranges::binary_search(joined, group.front()); };
    std::ranges::copy_if(groups, std::back_inserter(routable), is_part);
  }
  return routable;
}

Plan today_with(const Case& airline, const Plan& plan, const std::vector<FlightId>& flights) {
  Plan result = airline.today().value_or(airline.empty_plan());
  for (const FlightId flight : flights) result[flight] = plan[flight];
  return result;
}

}  // namespace skyloom::core::network
