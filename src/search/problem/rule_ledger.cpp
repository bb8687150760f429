#include "search/problem/rule_ledger.hpp"

#include <algorithm>
#include <span>

namespace skyloom::core::search {

RuleLedger::RuleLedger(const FlightStrings& strings)
    : strings_(strings), row_sums_(strings.rows().size()), part_sums_(strings.parts()) {
  for (const SideRow& row : strings.rows()) book_breach(row, 0, row.breach(0));
}

void RuleLedger::book(StringId string, FleetId fleet, int sign) {
  for (const RowTerm& term : strings_.terms(string, fleet)) add_to_row(term.row, sign * term.weight);
  for (const RowTerm& term : strings_.part_terms(string, fleet)) {
    const ConcaveGroup& group = strings_.group_of_part(term.row);
    const auto sums = std::span<const double>(part_sums_).subspan(group.parts.first, group.parts.size());
    const double before = network::group_value(group.form, sums, group.base);
    part_sums_[term.row] += sign * term.weight;
    add_to_row(group.budget, network::group_value(group.form, sums, group.base) - before);
  }
}

void RuleLedger::add_to_row(int row, double amount) {
  const SideRow& bounds = strings_.rows()[row];
  const double before = row_sums_[row];
  const double after = row_sums_[row] += amount;
  if (bounds.packing && !bounds.penalty && bounds.budget < 0) {
    overfill_ += std::max(0.0, after - bounds.upper) - std::max(0.0, before - bounds.upper);
  }
  book_breach(bounds, bounds.breach(before), bounds.breach(after));
}

void RuleLedger::book_breach(const SideRow& row, double before, double after) {
  if (row.budget >= 0) {
    add_to_row(row.budget, after - before);
  } else if (row.penalty) {
    penalties_ += *row.penalty * (after - before);
  } else {
    book_hard_breach(before, after);
  }
}

void RuleLedger::book_hard_breach(double before, double after) {
  broken_rules_ += static_cast<int>(after > 0) - static_cast<int>(before > 0);
  hard_breach_ += after - before;
}

}  // namespace skyloom::core::search
