#include "search/neighbourhoods/change_lp.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "search/neighbourhoods/tie_changes.hpp"

namespace skyloom::core::search {
void ChangeLp::add_options(lp::LinearModel& model) const {
  for (int first = 0, last = 0; first < count_of(options_); first = last) {
    lp::Row cover{.upper = 1};
    for (; last < count_of(options_) && options_[last].string == options_[first].string; ++last) {
      cover.terms.push_back({model.add_column({.upper = 1}), 1});
    }
    if (cover.terms.size() > 1) model.add_row(std::move(cover));
  }
}

/// Ground columns are the change in the aircraft that wait, so the fixed strings are only their lower bounds.
void ChangeLp::add_timelines(lp::LinearModel& model, FleetId fleet) const {
  struct Touching {
    AirportId airport;
    TimelineEvent event;
    lp::Term term;
  };

  std::vector<Touching> touching;
  lp::Row count{.upper = static_cast<double>(schedule_.spare(fleet))};
  const CheckQuota* quota = strings_.quota(fleet);
  lp::Row nights;
  for (const int column : indices(options_)) {
    const Change& option = options_[column];
    if (option.from != fleet && option.to != fleet) continue;
    const double sign = option.to == fleet ? 1 : -1;
    const TimelineArc arc(strings_, option.string, fleet);
    touching.push_back({arc.origin, arc.departure, {column, -sign}});
    touching.push_back({arc.destination, arc.ready, {column, sign}});
    if (arc.periods > 0) count.terms.push_back({column, sign * arc.periods});
    const double surplus = quota == nullptr ? 0 : strings_.surplus_nights(option.string, fleet);
    if (surplus != 0) nights.terms.push_back({column, sign * surplus});
  }
  if (touching.empty()) return;
  std::ranges::stable_sort(touching, [](const Touching& a, const Touching& b) {
    return a.airport != b.airport ? a.airport < b.airport : a.event < b.event;
  });

  for (int first = 0, last = 0; first < count_of(touching); first = last) {
    while (last < count_of(touching) && touching[last].airport == touching[first].airport) ++last;
    const Timeline& timeline = schedule_.timeline(fleet, touching[first].airport);
    const int overnight =
        model.add_column({.lower = -1.0 * timeline.least_level(touching[last - 1].event, touching[first].event)});
    count.terms.push_back({overnight, 1});
    if (quota != nullptr) nights.terms.push_back({overnight, quota->standing[touching[first].airport]});
    lp::Row node{.lower = 0, .upper = 0, .terms = {{overnight, 1}}};
    for (const int index : Range{first, last}) {
      node.terms.push_back(touching[index].term);
      if (index + 1 == last || !(touching[index].event < touching[index + 1].event)) continue;
      const int level = timeline.least_level(touching[index].event, touching[index + 1].event);
      const int waiting = model.add_column({.lower = -1.0 * level});
      node.terms.push_back({waiting, -1});
      model.add_row(std::exchange(node, {.lower = 0, .upper = 0, .terms = {{waiting, 1}}}));
    }
    node.terms.push_back({overnight, -1});
    model.add_row(std::move(node));
  }
  for (const lp::Term& term : count.terms)
    model.columns[term.index].profit -= term.value * strings_.aircraft_cost(fleet);
  model.add_row(std::move(count));
  if (quota == nullptr) return;
  // Spare aircraft may wait at a base that none of these changes touches.
  const int waiting = model.add_column({.profit = -strings_.aircraft_cost(fleet)});
  model.rows.back().terms.push_back({waiting, 1});
  nights.lower = -schedule_.surplus_nights(fleet);
  nights.terms.push_back({waiting, quota->of_spare});
  nights.terms.push_back({model.add_column({.profit = -quota->penalty}), 1});
  model.add_row(std::move(nights));
}

void ChangeLp::add_side_rows(lp::LinearModel& model, double repair_reward) const {
  std::map<int, std::vector<lp::Term>> terms;
  for (const int column : indices(options_)) {
    const Change& option = options_[column];
    for (const RowTerm& term : strings_.terms(option.string, option.to))
      terms[term.row].push_back({column, term.weight});
    for (const RowTerm& term : strings_.terms(option.string, option.from))
      terms[term.row].push_back({column, -term.weight});
  }
  std::map<int, double> replaced;
  for (auto& [budget, count] : add_tie_changes(model, schedule_, options_, repair_reward > 0)) {
    terms[budget] = std::move(count.terms);
    replaced[budget] = count.before;
  }
  // A budget comes before its rows, so going backwards each has its terms by the time that it is reached.
  while (!terms.empty()) {
    auto last = terms.extract(std::prev(terms.end()));
    const int index = last.key();
    std::vector<lp::Term>& sum = last.mapped();
    const SideRow& row = strings_.rows()[index];
    const double fixed = schedule_.row_sum(index) - replaced[index];
    if (row.budget >= 0) replaced[row.budget] += row.breach(fixed);
    if (row.budget >= 0 || row.penalty || repair_reward > 0) {
      for (const double sign : {1.0, -1.0}) {
        const int breach = model.add_column({.profit = row.budget >= 0 ? 0 : -row.penalty.value_or(repair_reward)});
        sum.push_back({breach, sign});
        if (row.budget >= 0) terms[row.budget].push_back({breach, 1});
      }
    }
    model.add_row({row.lower - fixed, row.upper - fixed, std::move(sum)});
  }
}

lp::LinearModel ChangeLp::formulate(std::vector<Change> options, double repair_reward) {
  options_ = std::move(options);
  lp::LinearModel model;
  add_options(model);
  for (const FleetId fleet : strings_.fleet_ids()) add_timelines(model, fleet);
  add_side_rows(model, repair_reward);
  return model;
}

void ChangeLp::load(const lp::LinearModel& model) {
  profits_.clear();
  for (const lp::Column& column : model.columns) profits_.push_back(column.profit);
  if (!options_.empty()) solver_.load(model);
  ticks += 20000 + 500.0 * count_of(profits_);
}

bool ChangeLp::solve() {
  // These LPs take milliseconds, so a count serves for the deadline, and keeps the clock out of the result.
  const lp::SolveStatus status =
      solver_.solve_lp({.presolve = false, .iteration_limit = 1000 + 10 * count_of(profits_)});
  ticks += 50000 + 150.0 * count_of(profits_) + 4000.0 * static_cast<double>(solver_.simplex_iterations());
  return status == lp::SolveStatus::optimal;
}

int ChangeLp::fullest_split_option() const {
  int fullest = -1;
  double most = 1e-4;
  for (const int column : indices(options_)) {
    const double value = values()[column];
    if (value > most && value < 1 - 1e-4) std::tie(fullest, most) = std::pair{column, value};
  }
  return fullest;
}

bool ChangeLp::dive(std::span<const double> profits, int most_roundings) {
  if (options_.empty()) return false;
  solver_.set_profits(profits);
  std::vector<int> rounded;
  const auto fix = [&](int column, double value) {
    solver_.set_column_bounds(column, value, value);
    return solve();
  };
  bool solved = solve();
  while (solved) {
    const int column = fullest_split_option();
    if (column < 0) break;
    const double nearer = std::round(values()[column]);
    rounded.push_back(column);
    solved = count_of(rounded) <= most_roundings && (fix(column, nearer) || fix(column, 1 - nearer));
  }
  for (const int column : rounded) solver_.set_column_bounds(column, 0, 1);
  return solved;
}

}  // namespace skyloom::core::search
