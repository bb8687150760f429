#include "network/mip/rule_formulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "network/mip/group_rows.hpp"
#include "network/rules/ground_stay.hpp"
#include "network/rules/rule_sums.hpp"

namespace skyloom::core::network {
namespace {

class RuleRows {
 public:
  RuleRows(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
           const std::vector<GroundArcs>& network)
      : model_(model), airline_(airline), columns_(columns), network_(network), without_spares_(network.size()) {}

  /// Bounds the count on one side, and returns the column of the breach if the rule is soft.
  std::optional<int> add_bound(RuleId id, BoundSide side) {
    const Rule& rule = airline_.rules()[id];
    lp::Row row{.name = fmt::format("rule{}_{}", id.index(), side == BoundSide::min ? "min" : "max")};
    double constant = 0;
    if (rule.count == RuleCount::on_ground) {
      for (const int day : days_of(airline_, rule)) {
        add_staying_aircraft(row.terms, rule, day, side,
                             airline_.weekly() ? fmt::format("{}_day{}", row.name, day) : row.name);
      }
    } else if (is_grouped(rule)) {
      row.terms = add_grouped_count(model_, airline_, columns_, rule, side, row.name);
    } else {
      const LinearCount count = linear_count(airline_, rule);
      constant = count.constant;
      row.terms = in_columns(count);
    }
    if (side == BoundSide::min) row.lower = *rule.min - constant;
    if (side == BoundSide::max) row.upper = *rule.max - constant;

    std::optional<int> breach;
    if (rule.penalty) {
      breach = model_.add_column({.profit = -*rule.penalty, .name = "breach_" + row.name});
      row.terms.push_back({*breach, side == BoundSide::min ? 1.0 : -1.0});
    }
    model_.add_row(std::move(row));
    return breach;
  }

 private:
  std::vector<lp::Term> in_columns(const LinearCount& count) const {
    std::vector<lp::Term> terms;
    for (const AssignmentTerm& term : count.terms) {
      if (const auto column = columns_.column_of(term.flight, term.fleet)) terms.push_back({*column, term.weight});
    }
    return terms;
  }

  /// A column for each timeline, which can equal the true count there and cannot flatter it on this side.
  void add_staying_aircraft(std::vector<lp::Term>& terms, const Rule& rule, int day, BoundSide side,
                            const std::string& rule_name) {
    for (std::size_t n = 0; n < network_.size(); ++n) {
      const GroundArcs& ground = network_[n];
      if (!watches(rule, ground.timeline())) continue;
      const std::string name = fmt::format("stay_{}_{}", rule_name, ground.label());
      const int staying = model_.add_column({.name = name});
      std::vector<lp::Row> margins = margins_at_low_points(rule, day, ground, staying, name);
      if (side == BoundSide::min) {
        keep_all_above_zero(std::move(margins));
        if (!std::exchange(without_spares_[n], true)) forbid_spare_aircraft(ground);
      } else {
        keep_one_below_zero(std::move(margins), ground);
      }
      terms.push_back({staying, 1});
    }
  }

  /// For each low point, the aircraft that can have stayed until then, less `staying`.
  std::vector<lp::Row> margins_at_low_points(const Rule& rule, int day, const GroundArcs& ground, int staying,
                                             const std::string& name) const {
    const std::vector<GroundEvent>& events = ground.timeline().events;
    const GroundStay stay(airline_, rule, ground.timeline(), day);
    std::vector<lp::Row> margins;
    for (const Minutes minute : stay.low_points()) {
      lp::Row row{.terms = ground.waiting_at(PeriodTime(minute, airline_.period())),
                  .name = fmt::format("{}_{}", name, minute)};
      for (std::size_t event = 0; event < events.size(); ++event) {
        const int held = events[event].leaves() ? 0 : stay.held(events[event].flight, minute);
        if (held > 0) row.terms.push_back({ground.column_of_event(event), 1.0 * held});
      }
      row.terms.push_back({staying, -1});
      margins.push_back(std::move(row));
    }
    return margins;
  }

  /// The rest of the model would let idle aircraft circle a ring. There are none if and only if some arc is empty.
  void forbid_spare_aircraft(const GroundArcs& ground) {
    std::vector<lp::Row> arcs;
    for (const int arc : ground.arcs())
      arcs.push_back({.terms = {{arc, 1}}, .name = "empty_" + model_.columns[arc].name});
    keep_one_below_zero(std::move(arcs), ground);
  }

  void keep_all_above_zero(std::vector<lp::Row> sums) {
    for (lp::Row& sum : sums) {
      sum.lower = 0;
      model_.add_row(std::move(sum));
    }
  }

  /// Binaries pick the sum that is at most zero. Each sum is at most a number of aircraft on this timeline.
  void keep_one_below_zero(std::vector<lp::Row> sums, const GroundArcs& ground) {
    if (sums.size() == 1) {
      sums.front().upper = 0;
      model_.add_row(std::move(sums.front()));
      return;
    }
    const double most = most_aircraft_at(ground.timeline());
    lp::Row one{.lower = 1, .upper = 1, .name = "one_" + sums.front().name};
    for (lp::Row& sum : sums) {
      const int picked = model_.add_column({.upper = 1, .integer = true, .name = "pick_" + sum.name});
      one.terms.push_back({picked, 1});
      sum.terms.push_back({picked, most});
      sum.upper = most;
      model_.add_row(std::move(sum));
    }
    model_.add_row(std::move(one));
  }

  /// Without spares, a ready aircraft leaves within a period.
  int most_aircraft_at(const Timeline& timeline) const {
    int most = 0;
    for (const GroundEvent& event : timeline.events) {
      if (event.leaves()) continue;
      const Flight& flight = airline_.flights()[event.flight];
      const Minutes turn = airline_.ready(event.flight, timeline.fleet) - flight.lands();
      most += 2 + turn / airline_.period();
    }
    return std::min(most, airline_.fleets()[timeline.fleet].aircraft);
  }

  lp::LinearModel& model_;
  const Case& airline_;
  const FleetColumns& columns_;
  const std::vector<GroundArcs>& network_;
  std::vector<char> without_spares_;
};

}  // namespace

IdVector<RuleId, std::vector<int>> add_rules(lp::LinearModel& model, const Case& airline, const FleetColumns& columns,
                                             const std::vector<GroundArcs>& network, RulesKept kept) {
  RuleRows rows(model, airline, columns, network);
  IdVector<RuleId, std::vector<int>> breaches(airline.rules().size());
  for (const RuleId id : airline.rules().ids()) {
    const Rule& rule = airline.rules()[id];
    if (kept == RulesKept::none || (kept == RulesKept::linear && rule.count == RuleCount::on_ground)) continue;
    for (const BoundSide side : {BoundSide::min, BoundSide::max}) {
      const bool binds =
          side == BoundSide::min ? rule.min.value_or(0) > 0 : rule.max.has_value();  // No count is negative.
      if (!binds) continue;
      if (const auto breach = rows.add_bound(id, side)) breaches[id].push_back(*breach);
    }
  }
  return breaches;
}

}  // namespace skyloom::core::network
