#include "network/mip/group_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "network/rules/tied_flight.hpp"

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

Sum sum_in(const FleetColumns& columns, const std::vector<AssignmentTerm>& terms) {
  Sum sum;
  for (const auto& [flight, fleet, weight] : terms) {
    if (const auto column = columns.column_of(flight, fleet)) sum.push_back({*column, weight});
  }
  return sum;
}

/// Days of a tied flight that have the same columns, as they do where one column decides several.
struct LikeDays {
  const TiedDay* day = nullptr;
  Sum sum;
  int count = 0;
};

std::vector<LikeDays> like_days(const FleetColumns& columns, const TiedFlight& flight) {
  std::vector<LikeDays> found;
  for (const TiedDay& day : flight.days) {
    Sum sum = sum_in(columns, day.terms);
    if (sum.empty() && day.short_of == 0) continue;
    const auto like = std::ranges::find_if(found, [&](const LikeDays& other) {
      return other.day->pattern == day.pattern && other.day->each == day.each &&
             std::ranges::equal(other.sum, sum, {}, &lp::Term::index, &lp::Term::index);
    });
    if (like == found.end()) {
      found.push_back({&day, std::move(sum), 1});
    } else {
      ++like->count;
    }
  }
  return found;
}

class GroupRows {
 public:
  /// With `none_allowed` a maximum needs no column for the count, as every group must be zero.
  GroupRows(lp::LinearModel& model, std::string name, bool none_allowed)
      : model_(model), name_(std::move(name)), none_allowed_(none_allowed) {}

  void add_at_least(GroupForm form, const Sum& sum) {
    const Sum less_count = sum_negated(counted_column());
    if (form == GroupForm::any) {
      for (const lp::Term& term : sum) keep_below(sum_plus({term}, less_count), 0);
      return;
    }
    keep_below(sum_plus(sum, less_count), form == GroupForm::excess ? 1 : 0);
    if (form == GroupForm::distance) keep_below(sum_plus(sum_negated(sum), less_count), 0);
  }

  void add_at_most(GroupForm form, const Sum& sum) {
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

  void add_tied(GroupForm form, GroupBase base, BoundSide side, const TiedFlight& flight,
                const std::vector<LikeDays>& days) {
    if (std::ranges::all_of(days, [&](const LikeDays& like) { return like.count == flight.dates; })) return;
    if (side == BoundSide::max) return add_beyond_own_pattern(flight, days);
    if (form == GroupForm::minority) return add_days_less_commonest(flight, days);
    add_partly_flown(flight, days, base.today);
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

  static void add_times(Sum& total, const Sum& sum, double times) {
    if (times == 0) return;
    for (const lp::Term& term : sum) total.push_back({term.index, times * term.value});
  }

  void add_beyond_own_pattern(const TiedFlight& flight, const std::vector<LikeDays>& days) {
    const bool exact = none_allowed_ && flight.allowed == 0;
    Sum cost;
    const auto charge = [&](Sum excess, int weight) {
      if (weight == 0) return;
      if (!exact) excess.push_back({cost.emplace_back(lp::Term{column({}), 1.0 * weight}).index, -1});
      keep_below(std::move(excess), 0);
    };
    Sum mixture;
    for (int pattern = -1; const auto& [day, sum, count] : days) {
      if (std::exchange(pattern, day->pattern) != day->pattern) mixture.push_back({column({.upper = 1}), 1});
      const Sum beyond = sum_plus(sum, {{mixture.back().index, -1}});
      charge(beyond, count * day->beyond);
      charge(sum_negated(beyond), count * day->short_of);
      add_times(cost, sum, count * day->each);
    }
    if (mixture.size() > 1) keep_below(std::move(mixture), 1);
    if (flight.allowed == 0) return add_times(terms, cost, 1);
    keep_below(sum_plus(std::move(cost), sum_negated(counted_column())), flight.allowed);
  }

  void add_days_less_commonest(const TiedFlight& flight, const std::vector<LikeDays>& days) {
    std::map<int, Sum> patterns;
    for (const auto& [day, sum, count] : days) add_times(patterns[day->pattern], sum, count);
    const int commonest = column({});
    Sum others{{commonest, -1}};
    for (const auto& [pattern, sum] : patterns) {
      add_times(others, sum, 1);
      keep_below(sum_plus(sum, {{commonest, -1}}), 0);
    }
    if (flight.allowed == 0) return add_times(terms, others, 1);
    // A binary says whether the flight is beyond today's at all.
    const int count = terms.emplace_back(lp::Term{column({}), 1}).index;
    const int beyond = column({.upper = 1, .integer = true});
    keep_below(sum_plus(sum_negated(std::move(others)), {{count, 1}, {beyond, 1.0 * flight.allowed}}), 0);
    keep_below({{count, 1}, {beyond, -1.0 * flight.dates}}, 0);
  }

  void add_partly_flown(const TiedFlight& flight, const std::vector<LikeDays>& days, int todays) {
    const bool is_new = todays == 0;
    Sum flown;
    for (const auto& [day, sum, count] : days) {
      const bool is_todays = !is_new && day->each == 0;
      add_times(flown, sum, count);
      add_times(terms, sum, is_todays ? -count : count);
    }
    // This is 1 if a new flight has all its days, or if one of today's has any.
    const int whole = column({.upper = 1});
    terms.push_back({whole, 1.0 * (is_new ? -flight.dates : todays)});
    if (is_new) return keep_below(sum_plus(std::move(flown), {{whole, -1}}), flight.dates - 1);
    keep_below(sum_plus(sum_negated(std::move(flown)), {{whole, 1}}), 0);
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
    if (ties_days(count.form)) {
      const TiedFlight flight = tied_flight(airline, count.form, group);
      rows.add_tied(count.form, group.base, side, flight, like_days(columns, flight));
      continue;
    }
    const Sum sum = sum_in(columns, group.parts.front());
    if (sum.empty()) continue;
    if (side == BoundSide::max) {
      rows.add_at_least(count.form, sum);
    } else {
      rows.add_at_most(count.form, sum);
    }
  }
  return std::move(rows.terms);
}

}  // namespace skyloom::core::network
