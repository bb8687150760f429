#pragma once

#include <map>
#include <span>
#include <vector>

#include "lp/linear_model.hpp"
#include "search/neighbourhoods/schedule.hpp"

namespace skyloom::core::search {

/// What the tied flights that some options touch add to one budget.
struct TiedCount {
  std::vector<lp::Term> terms;  ///< After the options.
  double before = 0;
};

/// Adds the rows that tie a flight's days to a model whose first columns are `options`, and returns the counts by
/// budget. Unless the rules are `soft`, one that allows no exception needs no count.
std::map<int, TiedCount> add_tie_changes(lp::LinearModel& model, const Schedule& schedule,
                                         std::span<const Change> options, bool soft);

/// Whether a change is sure to break a rule that allows no exception, unless other strings that are `free` change too.
bool breaks_tie(const Schedule& schedule, const Change& change, const IdVector<StringId, char>& free);

}  // namespace skyloom::core::search
