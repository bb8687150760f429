#include "network/mip/group_rows.hpp"

#include <fmt/core.h>

#include <utility>

namespace skyloom::core::network {
namespace {

using Sum = std::vector<lp::Term>;

Sum sum_plus(Sum sum, const Sum& more) {
  sum.insert(sum.end(), more.begin(), more.end());
  return sum;
}

Sum sum_negated(Sum sum) {
  for (lp::Term& term : sum) term.value = -term.value;
  return sum;
}

class GroupRows {
 public:
  /// With `none_allowed` a maximum needs no column for the count, as every group must be zero.
  GroupRows(lp::LinearModel& model, std::string name, bool none_allowed)
      : model_(model), name_(std::move(name)), none_allowed_(none_allowed) {}

  void add_at_least(GroupForm form, const std::vector<Sum>& parts) {
    if (form == GroupForm::minority) return add_beyond_own_fleet(parts);
    const Sum& sum = parts.front();
    const Sum less_count = sum_negated(counted_column());
    if (form == GroupForm::any) {
      for (const lp::Term& term : sum) keep_below(sum_plus({term}, less_count), 0);
      return;
    }
    keep_below(sum_plus(sum, less_count), form == GroupForm::excess ? 1 : 0);
    if (form == GroupForm::distance) keep_below(sum_plus(sum_negated(sum), less_count), 0);
  }

  void add_at_most(GroupForm form, const std::vector<Sum>& parts) {
    if (form == GroupForm::minority) return add_days_less_commonest(parts);
    const Sum& sum = parts.front();
    const int count = column(form == GroupForm::distance ? lp::Column{} : lp::Column{.upper = 1, .integer = true});
    terms.push_back({count, 1});
    if (form != GroupForm::distance) {
      return keep_below(sum_plus(sum_negated(sum), {{count, form == GroupForm::excess ? 2.0 : 1.0}}), 0);
    }
    // A binary picks the sum's sign.
    const int negative = column({.upper = 1, .integer = true});
    const double span = 2 * static_cast<double>(sum.size());
    keep_below(sum_plus(sum_negated(sum), {{count, 1}, {negative, -span}}), 0);
    keep_below(sum_plus(sum, {{count, 1}, {negative, span}}), span);
  }

  Sum terms;

 private:
  int column(lp::Column column) {
    column.name = fmt::format("{}_c{}", name_, model_.columns.size());
    return model_.add_column(std::move(column));
  }
  void keep_below(Sum sum, double upper) {
    model_.add_row({.upper = upper, .terms = std::move(sum), .name = fmt::format("{}_r{}", name_, model_.rows.size())});
  }
  Sum counted_column() { return none_allowed_ ? Sum{} : Sum{terms.emplace_back(lp::Term{column({}), 1})}; }

  /// The flight's own fleet is a mixture, and each day counts what it has beyond that. With whole assignments the
  /// count is linear in the mixture, so one fleet is best, and no binary is needed.
  void add_beyond_own_fleet(const std::vector<Sum>& fleets) {
    Sum mixture;
    for (const Sum& days : fleets) {
      const int own = column({.upper = 1});
      mixture.push_back({own, 1});
      for (const lp::Term& day : days) keep_below(sum_plus({day, {own, -1}}, sum_negated(counted_column())), 0);
    }
    keep_below(std::move(mixture), 1);
  }

  void add_days_less_commonest(const std::vector<Sum>& fleets) {
    const int commonest = column({});
    terms.push_back({commonest, -1});
    for (const Sum& days : fleets) {
      terms = sum_plus(std::move(terms), days);
      keep_below(sum_plus(days, {{commonest, -1}}), 0);
    }
  }

  lp::LinearModel& model_;
  std::string name_;
  bool none_allowed_;
};

}  // namespace

std::vector<lp::Term> add_grouped_count(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
                                        const Rule& rule, BoundSide side, const std::string& name) {
  const GroupedCount count = grouped_count(airline, rule);
  GroupRows rows(model, name, side == BoundSide::max && !rule.penalty && *rule.max < 1);
  for (const CountGroup& group : count.groups) {
    std::vector<Sum> parts;
    for (const std::vector<AssignmentTerm>& part : group.parts) {
      Sum sum;
      for (const auto& [flight, fleet, weight] : part) {
        if (const auto column = columns.column_of(flight, fleet)) sum.push_back({*column, weight});
      }
      if (!sum.empty()) parts.push_back(std::move(sum));
    }
    if (parts.size() < (count.form == GroupForm::minority ? 2U : 1U)) continue;
    if (side == BoundSide::max) {
      rows.add_at_least(count.form, parts);
    } else {
      rows.add_at_most(count.form, parts);
    }
  }
  return std::move(rows.terms);
}

}  // namespace skyloom::core::network
