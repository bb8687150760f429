#include <algorithm>
#include <cmath>

#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {
namespace {

void add_weight(std::vector<RowTerm>& terms, int row, double weight) {
  if (terms.empty() || terms.back().row != row) terms.push_back({row, 0});
  terms.back().weight += weight;
}

}  // namespace

void FlightStrings::add_row(SideRow row, const std::vector<network::AssignmentTerm>& terms, double unit) {
  for (const auto& [flight, fleet, weight] : terms) {
    add_weight(terms_[pair(string_of(flight), fleet)], count_of(rows_), weight / unit);
    row.packing = row.packing && weight >= 0;
  }
  if (row.budget >= 0 && !row.packing) rows_[row.budget].packing = false;
  rows_.push_back(row);
}

SideRow FlightStrings::row_of(const Rule& rule, double constant, double unit) const {
  SideRow row{.tolerance = 5e-8 / unit};
  if (rule.min) row.lower = (*rule.min - constant) / unit;
  if (rule.max) row.upper = (*rule.max - constant) / unit;
  if (rule.penalty) row.penalty = in_fares(*rule.penalty) * unit;
  return row;
}

void FlightStrings::add_rule_rows() {
  for (const Rule& rule : airline_.rules()) {
    if (network::is_grouped(rule) && (rule.min || rule.max)) add_grouped_rule(rule);
    if (!network::is_linear(rule)) continue;
    const network::LinearCount count = network::linear_count(airline_, rule);
    double unit = 0;
    for (const network::AssignmentTerm& term : count.terms) unit = std::max(unit, std::abs(term.weight));
    if (unit == 0) unit = 1;
    add_row(row_of(rule, count.constant, unit), count.terms, unit);
  }
}

void FlightStrings::add_grouped_rule(const Rule& rule) {
  using network::GroupForm;
  const network::GroupedCount count = network::grouped_count(airline_, rule);
  const bool convex = count.form == GroupForm::distance || count.form == GroupForm::excess;
  SideRow budget = row_of(rule, 0, 1);
  budget.is_budget = true;
  budget.packing = count.form != GroupForm::partial;
  // A convex group's count is the breach of one row. Where none is free, those rows need no budget.
  const bool none_free = convex && budget.lower <= 0 && budget.upper == 0;
  const int index = none_free ? -1 : count_of(rows_);
  if (!none_free) rows_.push_back(budget);

  SideRow row{.upper = 1, .penalty = none_free ? budget.penalty : std::nullopt, .tolerance = 1e-7, .budget = index};
  if (count.form == GroupForm::distance) row.lower = row.upper = 0;
  for (const network::CountGroup& group : count.groups) {
    if (convex) {
      add_row(row, group.parts.front(), 1);
      continue;
    }
    parts_.resize(pairs());
    const int first = count_of(group_of_part_);
    for (const std::vector<network::AssignmentTerm>& part : group.parts) {
      for (const auto& [flight, fleet, weight] : part) {
        add_weight(parts_[pair(string_of(flight), fleet)], count_of(group_of_part_), weight);
      }
      group_of_part_.push_back(count_of(groups_));
    }
    groups_.push_back({count.form, {first, count_of(group_of_part_)}, index, group.base});
    if (network::ties_days(count.form) && rule.max.value_or(-1) >= 0) {
      add_tie(network::tied_flight(airline_, count.form, group), index);
    }
  }
}

void FlightStrings::add_tie(const network::TiedFlight& flight, int budget) {
  ties_of_.resize(size());
  TiedStrings tie{.patterns = flight.patterns, .allowed = flight.allowed, .budget = budget};
  for (const network::TiedDay& tied : flight.days) {
    TiedStrings::Day day{tied.pattern, {}, tied.each, tied.beyond, tied.short_of};
    for (const network::AssignmentTerm& term : tied.terms) {
      const StringId string = string_of(term.flight);
      if (allows(string, term.fleet)) day.pairs.emplace_back(string, term.fleet);
      std::vector<int>& own = ties_of_[string];
      if (own.empty() || own.back() != count_of(ties_)) own.push_back(count_of(ties_));
    }
    if (!day.pairs.empty() || day.short_of > 0) tie.days.push_back(std::move(day));
  }
  ties_.push_back(std::move(tie));
}

void FlightStrings::add_choice_rows() {
  for (const ChoiceId choice : airline_.data().choices.ids()) {
    if (airline_.alternatives(choice).size() < 2) continue;
    std::vector<network::AssignmentTerm> terms;
    for (const FlightId flight : airline_.alternatives(choice)) {
      for (const FleetId fleet : fleet_ids()) terms.push_back({flight, fleet, 1});
    }
    SideRow row{.upper = 1, .tolerance = 1e-7};
    if (airline_.must_fly(choice)) row.lower = 1;
    add_row(row, terms, 1);
  }
}

}  // namespace skyloom::core::search
