#include "search/annealing/reheating.hpp"

#include <algorithm>
#include <utility>

#include "search/support/rng.hpp"

namespace skyloom::core::search {
namespace {

std::uint64_t hash_of(const Assignment& plan) {
  std::uint64_t hash = 0;
  for (const FleetId fleet : plan) hash = SearchRng(hash + fleet.index()).next();
  return hash;
}

}  // namespace

double Reheating::temperature(const Assignment& plan, Ticks work, double progress, double usual) {
  // After a hot round the chain descends before it is looked at again.
  if (std::exchange(is_hot_, false)) next_look_ = work + interval_;
  if (work < next_look_ || progress >= params_.end) return usual;
  next_look_ = work + interval_;
  if (seen_.insert(hash_of(plan)).second) {
    last_reheat_ = 0;
    return usual;
  }
  is_hot_ = has_reheated_ = true;
  last_reheat_ = std::min(params_.growth * std::max(last_reheat_, usual), hottest_);
  return std::max(last_reheat_, usual);
}

}  // namespace skyloom::core::search
