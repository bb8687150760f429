#include "network/changes/balanced_sets.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

namespace skyloom::core::network {
namespace {

constexpr std::array kSetSizes = {2, 3, 4, 6, 8, 12, 16, 24, 48, 96};

/// Depth-first search from one change: it mends the unbalanced timeline that the fewest changes can mend.
class BalanceSearch {
 public:
  BalanceSearch(const ChangeTrial& trial, const ChangeSet& pool, const std::function<bool(const ChangeSet&)>& accept)
      : changes_(trial.changes()),
        accept_(accept),
        free_(changes_.size()),
        surplus_(trial.timeline_count()),
        menders_(trial.timeline_count()) {
    for (const int change : pool) {
      free_[change] = true;
      widest_ = std::max(widest_, imbalance_with(change));
      for (const TiedChange::Shift& shift : changes_[change].shifts) {
        menders_[shift.timeline][shift.surplus < 0].push_back(change);
      }
    }
  }

  bool is_free(int change) const { return free_[change]; }

  /// An accepted set of at most `size` changes that holds `seed`, which are then no longer free; or an empty one.
  ChangeSet take_set(int seed, int size, long steps) {
    size_ = size;
    steps_ = steps;
    if (!extend_with(seed)) return {};
    for (const int change : set_) {
      for (const TiedChange::Shift& shift : changes_[change].shifts) {
        std::erase(menders_[shift.timeline][shift.surplus < 0], change);
      }
    }
    return std::exchange(set_, {});
  }

 private:
  int imbalance_with(int change) const {
    int imbalance = imbalance_;
    for (const auto& [timeline, surplus] : changes_[change].shifts) {
      imbalance += std::abs(surplus_[timeline] + surplus) - std::abs(surplus_[timeline]);
    }
    return imbalance;
  }

  const ChangeSet& fewest_menders() const {
    const ChangeSet* fewest = nullptr;
    for (const int change : set_) {
      for (const TiedChange::Shift& shift : changes_[change].shifts) {
        if (surplus_[shift.timeline] == 0) continue;
        const ChangeSet& menders = menders_[shift.timeline][surplus_[shift.timeline] > 0];
        if (fewest == nullptr || menders.size() < fewest->size()) fewest = &menders;
      }
    }
    return *fewest;
  }

  bool extend_with(int change) {
    const int imbalance = std::exchange(imbalance_, imbalance_with(change));
    for (const auto& [timeline, surplus] : changes_[change].shifts) surplus_[timeline] += surplus;
    set_.push_back(change);
    free_[change] = false;
    if (complete()) return true;
    free_[change] = true;
    set_.pop_back();
    for (const auto& [timeline, surplus] : changes_[change].shifts) surplus_[timeline] -= surplus;
    imbalance_ = imbalance;
    return false;
  }

  bool complete() {
    constexpr int kStepsToAccept = 40;
    steps_ -= imbalance_ == 0 ? kStepsToAccept : std::ssize(set_);
    if (imbalance_ == 0) return accept_(set_);

    const int mendable = widest_ * (size_ - static_cast<int>(set_.size()) - 1);
    std::vector<std::pair<int, int>> options;
    for (const int change : fewest_menders()) {
      --steps_;
      if (!free_[change]) continue;
      if (const int imbalance = imbalance_with(change); imbalance <= mendable) options.emplace_back(imbalance, change);
    }
    std::ranges::sort(options);
    std::size_t tried = 0;
    bool found = false;
    while (!found && tried < options.size() && steps_ > 0) {
      const int change = options[tried++].second;
      found = extend_with(change);
      free_[change] = false;  // The later branches need not try it again.
    }
    for (std::size_t n = 0; n + (found ? 1 : 0) < tried; ++n) free_[options[n].second] = true;
    return found;
  }

  const std::vector<TiedChange>& changes_;
  const std::function<bool(const ChangeSet&)>& accept_;
  std::vector<char> free_;
  std::vector<int> surplus_;
  std::vector<std::array<ChangeSet, 2>> menders_;  ///< Of each timeline's deficit, then of its surplus.
  int widest_ = 0;                                 ///< The most imbalance that one change can mend.
  int imbalance_ = 0;
  int size_ = 0;
  long steps_ = 0;
  ChangeSet set_;
};

}  // namespace

std::vector<ChangeSet> take_balanced_sets(const ChangeTrial& trial, ChangeSet& pool, long effort,
                                          const std::function<bool(const ChangeSet&)>& accept,
                                          const Deadline& deadline) {
  BalanceSearch search(trial, pool, accept);
  std::vector<ChangeSet> sets;
  for (const int size : kSetSizes) {
    for (const int seed : pool) {
      if (!search.is_free(seed) || deadline.passed()) continue;
      ChangeSet set = search.take_set(seed, size, effort / std::ssize(kSetSizes) / std::ssize(pool));
      if (!set.empty()) sets.push_back(std::move(set));
    }
    std::erase_if(pool, [&](int change) { return !search.is_free(change); });
    if (size >= std::ssize(pool)) break;
  }
  return sets;
}

}  // namespace skyloom::core::network
