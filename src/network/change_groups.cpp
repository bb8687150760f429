#include "network/change_groups.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <random>
#include <utility>

#include "network/balanced_sets.hpp"
#include "network/flyability.hpp"

namespace skyloom::core {
namespace {

/// Every way to halve a group of up to this many changes is tried.
constexpr std::size_t kExactSize = 16;
constexpr long kStepsPerChange = 3000;

class ChangeSplitter {
 public:
  ChangeSplitter(const Case& airline, const Plan& plan, const Deadline& deadline)
      : trial_(airline, plan), deadline_(deadline), weights_(trial_.timeline_count()) {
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
      std::vector<ChangeSet> parts;
      if (!deadline_.passed()) parts = group.size() <= kExactSize ? halves_of(group) : pieces_of(group);
      if (parts.size() < 2) groups.push_back(flights_of(group));
      if (parts.size() >= 2) std::ranges::move(parts, std::back_inserter(open));
    }
    std::ranges::sort(groups);
    return groups;
  }

 private:
  std::vector<FlightId> flights_of(const ChangeSet& group) const {
    std::vector<FlightId> flights;
    for (const int change : group) std::ranges::copy(trial_.changes()[change].flights, std::back_inserter(flights));
    std::ranges::sort(flights);
    return flights;
  }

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

  /// Cuts a group into small balanced sets, and joins those again that cannot be flown alone.
  std::vector<ChangeSet> pieces_of(const ChangeSet& group) {
    const long effort = kStepsPerChange * std::ssize(group);
    ChangeSet rest = group;
    std::vector<ChangeSet> pieces =
        take_balanced_sets(trial_, rest, effort, [&](const ChangeSet& set) { return flyable(set); }, deadline_);
    for (ChangeSet& set : take_balanced_sets(trial_, rest, effort, [](const ChangeSet&) { return true; }, deadline_)) {
      pieces.push_back(std::move(set));
    }
    if (!rest.empty()) pieces.push_back(std::move(rest));
    pieces = joined_until_flyable(std::move(pieces));
    return pieces.size() > 1 ? pieces : peeled(group, effort);
  }

  /// Takes off sets that are flyable and leave a flyable rest.
  std::vector<ChangeSet> peeled(const ChangeSet& group, long effort) {
    ChangeTrial others = trial_;
    others.toggle(group);
    const auto parts_cleanly = [&](const ChangeSet& set) {
      if (!flyable(set) || others.excess_with(set) > 0) return false;
      others.toggle(set);
      return true;
    };
    ChangeSet rest = group;
    std::vector<ChangeSet> pieces = take_balanced_sets(trial_, rest, effort, parts_cleanly, deadline_);
    if (!rest.empty()) pieces.push_back(std::move(rest));
    return pieces;
  }

  /// Empty if time runs out.
  std::vector<ChangeSet> joined_until_flyable(std::vector<ChangeSet> sets) {
    std::ranges::stable_sort(sets, {}, &ChangeSet::size);
    std::vector<double> excesses;
    for (const ChangeSet& set : sets) excesses.push_back(trial_.excess_with(set));
    for (std::size_t n = 0; n < sets.size(); ++n) {
      trial_.toggle(sets[n]);
      while (excesses[n] > 0 && !deadline_.passed()) {
        const std::size_t partner = best_partner(sets, excesses, n);
        trial_.toggle(sets[partner]);
        std::ranges::copy(std::exchange(sets[partner], {}), std::back_inserter(sets[n]));
        excesses[partner] = 0;
        excesses[n] = trial_.excess();
      }
      trial_.toggle(sets[n]);
      if (excesses[n] > 0) return {};
    }
    std::erase(sets, ChangeSet{});
    return sets;
  }

  /// The set that takes the most off the excess of set `n`, which is made, for each change that it brings.
  std::size_t best_partner(const std::vector<ChangeSet>& sets, const std::vector<double>& excesses, std::size_t n) {
    std::size_t best = n;
    std::pair<bool, double> best_score;
    for (std::size_t other = 0; other < sets.size(); ++other) {
      if (other == n || sets[other].empty()) continue;
      const double joint = trial_.excess_with(sets[other]);
      const double relief = excesses[n] + excesses[other] - joint;
      const std::pair score(joint < excesses[n], relief / static_cast<double>(sets[other].size()));
      if (best == n || score > best_score) {
        best = other;
        best_score = score;
      }
    }
    return best;
  }

  ChangeTrial trial_;
  const Deadline& deadline_;
  std::vector<std::uint64_t> weights_;  ///< A random number for each timeline.
};

}  // namespace

std::vector<std::vector<FlightId>> split_changes(const Case& airline, const Plan& plan, const Deadline& deadline) {
  const std::optional<Plan>& today = airline.today();
  if (!today || plan == *today || !check_flyability(airline, plan).flyable()) return {};
  if (check_flyability(airline, *today).flyable()) return ChangeSplitter(airline, plan, deadline).groups();

  std::vector<FlightId> changed;
  for (const FlightId flight : plan.ids()) {
    if (plan[flight] != (*today)[flight]) changed.push_back(flight);
  }
  return {changed};
}

Plan today_with(const Case& airline, const Plan& plan, const std::vector<FlightId>& flights) {
  Plan result = airline.today().value_or(airline.empty_plan());
  for (const FlightId flight : flights) result[flight] = plan[flight];
  return result;
}

}  // namespace skyloom::core
