#include "search/neighbourhoods/tie_changes.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

namespace skyloom::core::search {
namespace {

bool allows_no_exception(const FlightStrings& strings, const TiedStrings& tie) {
  const SideRow& budget = strings.rows()[tie.budget];
  return !budget.penalty && budget.upper + budget.tolerance < 1 && tie.allowed == 0;
}

/// One tied flight in a model of changes.
class TieChangeRows {
 public:
  using TermsByPair = std::unordered_map<int, std::vector<lp::Term>>;

  TieChangeRows(lp::LinearModel& model, const Schedule& schedule, const TiedStrings& tie, bool exact)
      : model_(model), schedule_(schedule), tie_(tie), exact_(exact), own_(tie.patterns, -1), costs_(tie.patterns) {}

  void add_day(const TiedStrings::Day& day, const TermsByPair& changes) {
    int flown = 0;
    std::vector<lp::Term> change;
    for (const auto& [string, fleet] : day.pairs) {
      flown += static_cast<int>(schedule_.fleet_of(string) == fleet);
      const auto found = changes.find(schedule_.strings().pair(string, fleet));
      if (found != changes.end()) change.insert(change.end(), found->second.begin(), found->second.end());
    }
    // What the day costs now with no pattern, and how much more with its own.
    const int more = flown > 0 ? -day.beyond : day.short_of;
    cost_of_none_ += flown * (day.each + day.beyond);
    costs_[day.pattern] += more;
    if (change.empty()) return add_fixed_day(day, flown, more);

    constant_ += day.each * flown;
    for (const lp::Term& term : change) {
      if (day.each > 0) cost_.push_back({term.index, term.value * day.each});
    }
    change.push_back({own(day), -1});
    if (exact_) {
      model_.add_row({day.short_of > 0 ? -flown : -lp::kInfinity, day.beyond > 0 ? -flown : lp::kInfinity, change});
      return;
    }
    change.push_back({cost_.emplace_back(lp::Term{model_.add_column({}), 1.0 * day.beyond}).index, -1});
    if (day.short_of > 0) {
      change.push_back({cost_.emplace_back(lp::Term{model_.add_column({}), 1.0 * day.short_of}).index, 1});
    }
    model_.add_row({day.short_of > 0 ? -flown : -lp::kInfinity, -1.0 * flown, std::move(change)});
  }

  void finish(std::map<int, TiedCount>& counts) {
    lp::Row mixture{.upper = 1};
    for (const int column : own_) {
      if (column >= 0) mixture.terms.push_back({column, 1});
    }
    if (mixture.terms.size() > 1) model_.add_row(std::move(mixture));
    if (exact_ && cost_.empty()) return;
    if (!exact_) {
      TiedCount& count = counts[tie_.budget];
      count.before += std::max(0, cost_of_none_ + std::min(0, std::ranges::min(costs_)) - tie_.allowed);
      cost_.push_back({count.terms.emplace_back(lp::Term{model_.add_column({}), 1}).index, -1});
    }
    model_.add_row({.upper = tie_.allowed - constant_, .terms = std::move(cost_)});
  }

 private:
  int own(const TiedStrings::Day& day) {
    if (own_[day.pattern] < 0) own_[day.pattern] = model_.add_column({.upper = 1});
    return own_[day.pattern];
  }

  /// Its cost is linear in the flight's own pattern.
  void add_fixed_day(const TiedStrings::Day& day, int flown, int more) {
    if (!exact_) constant_ += flown * (day.each + day.beyond);
    if (more == 0) return;
    const int column = own(day);
    if (!exact_) {
      cost_.push_back({column, 1.0 * more});
    } else if (more < 0) {
      model_.columns[column].lower = model_.columns[column].upper;
    } else {
      model_.columns[column].upper = model_.columns[column].lower;
    }
  }

  lp::LinearModel& model_;
  const Schedule& schedule_;
  const TiedStrings& tie_;
  bool exact_;
  std::vector<int> own_;    ///< Each pattern's column, if it has one.
  std::vector<int> costs_;  ///< What each would add to `cost_of_none_`.
  int cost_of_none_ = 0;
  std::vector<lp::Term> cost_;
  double constant_ = 0;
};

}  // namespace

std::map<int, TiedCount> add_tie_changes(lp::LinearModel& model, const Schedule& schedule,
                                         std::span<const Change> options, bool soft) {
  const FlightStrings& strings = schedule.strings();
  std::map<int, TiedCount> counts;
  if (strings.ties().empty()) return counts;
  TieChangeRows::TermsByPair changes;
  std::set<int> touched;
  for (const int column : indices(options)) {
    const Change& option = options[column];
    changes[strings.pair(option.string, option.to)].push_back({column, 1});
    changes[strings.pair(option.string, option.from)].push_back({column, -1});
    for (const int tie : strings.ties_of(option.string)) touched.insert(tie);
  }
  for (const int index : touched) {
    const TiedStrings& tie = strings.ties()[index];
    TieChangeRows rows(model, schedule, tie, !soft && allows_no_exception(strings, tie));
    for (const TiedStrings::Day& day : tie.days) rows.add_day(day, changes);
    rows.finish(counts);
  }
  return counts;
}

bool breaks_tie(const Schedule& schedule, const Change& change, const IdVector<StringId, char>& free) {
  const FlightStrings& strings = schedule.strings();
  return std::ranges::any_of(strings.ties_of(change.string), [&](int index) {
    const TiedStrings& tie = strings.ties()[index];
    if (!allows_no_exception(strings, tie)) return false;
    int kept = -1;
    int taken = -1;
    for (const TiedStrings::Day& day : tie.days) {
      for (const auto& [string, fleet] : day.pairs) {
        if (string == change.string && fleet == change.to) taken = day.pattern;
        if (free[string] == 0 && schedule.fleet_of(string) == fleet) kept = day.pattern;
      }
    }
    return kept >= 0 && taken >= 0 && kept != taken;
  });
}

}  // namespace skyloom::core::search
