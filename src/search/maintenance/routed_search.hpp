#pragma once

#include <functional>

#include "search/search.hpp"

namespace skyloom::core::search {

struct CheckSettings {
  network::Routing known;
  /// Whether the start comes from a solve of a like problem. A short run then goes on from it, with no dive or bound.
  bool is_solved = false;
  /// Called whenever there is a plan that lacks only its checks.
  std::function<void()> on_unrouted_plan;
};

/// `search`, for a case with maintenance. The first plan and the bound know how many nights each fleet must spend at
/// its bases, and an annealing that carries the lines of flying then brings each aircraft there in time. Its plan is
/// routed.
SearchOutcome search_with_checks(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                                 const std::optional<Plan>& start, const SearchParams& params,
                                 const Anchor& anchor = {}, const CheckSettings& settings = {});

}  // namespace skyloom::core::search
