#pragma once

#include <functional>
#include <vector>

#include "domain/limits.hpp"
#include "network/changes/change_trial.hpp"

namespace skyloom::core::network {

/// Takes from `pool` disjoint sets of changes that balance and that `accept` takes, the smaller first. The search is
/// limited to about `effort` steps, so it may miss some.
std::vector<ChangeSet> take_balanced_sets(const ChangeTrial& trial, ChangeSet& pool, long effort,
                                          const std::function<bool(const ChangeSet&)>& accept,
                                          const Deadline& deadline);

}  // namespace skyloom::core::network
