#pragma once

#include "search/search.hpp"

namespace skyloom::core::search {

/// `search`, for a case with maintenance: it searches without, and re-fleets what it finds until that can be routed.
/// The bound is that of the case without maintenance.
SearchOutcome search_with_checks(const Case& airline, const demand::PassengerModel& model, const Limits& limits,
                                 const std::optional<Plan>& start, const SearchParams& params,
                                 const Anchor& anchor = {}, const network::Routing& known = {});

}  // namespace skyloom::core::search
