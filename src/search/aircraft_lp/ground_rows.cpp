#include "search/aircraft_lp/ground_rows.hpp"

#include <algorithm>
#include <map>

#include "network/rules/ground_stay.hpp"
#include "network/rules/rule_sums.hpp"
#include "search/aircraft_lp/aircraft_lp.hpp"
#include "search/problem/timeline.hpp"

namespace skyloom::core::search {
namespace {

class GroundRowBuilder {
 public:
  GroundRowBuilder(const FlightStrings& strings, const AircraftLp& lp, const Rule& rule)
      : strings_(strings), airline_(strings.airline()), rule_(rule), window_(rule.window.value_or(Window{})) {
    for (const int day : network::days_of(airline_, rule)) {
      day_ = day;
      timelines_.clear();
      for (const int index : indices(lp.arcs())) {
        if (passes_filter(rule.fleets, FleetId{lp.arcs()[index].fleet})) add_arc(index, lp.arcs()[index]);
      }
      for (const auto& [station, events] : timelines_) add_ready_aircraft(events);
    }
  }

  GroundRow row(SideRow bounds, bool less_departures) const {
    if (rule_.penalty) bounds.penalty = strings_.in_fares(*rule_.penalty);
    GroundRow row{.bounds = bounds, .nodes = nodes_};
    for (const auto& [arc, counts] : counts_) {
      const int weight = counts.present - (less_departures ? counts.departures : 0);
      if (weight != 0) row.arcs.push_back({arc, static_cast<float>(weight)});
    }
    return row;
  }

 private:
  struct Counts {
    int present = 0;
    int departures = 0;
  };
  struct NodeEvent {
    NodeId node;
    int arc = 0;
    int step = 0;
    bool by_start = false;  ///< It comes no later in the period than the window's first minute.
  };

  Minutes start_at(AirportId airport) const { return network::stay_start(airline_, rule_, airport, day_).minutes(); }

  void add_arc(int index, const AircraftLp::Arc& arc) {
    const Minutes period = airline_.period();
    const FlightString& string = strings_[arc.string];
    const auto add_event = [&](AirportId airport, const TimelineEvent& event, NodeId node) {
      if (!passes_filter(rule_.airports, airport)) return;
      timelines_[{arc.fleet, airport}].push_back({node, index, event.leaves ? -1 : 1, event.time <= start_at(airport)});
    };
    const TimelineArc ends(strings_, arc.string, arc.fleet);
    add_event(ends.origin, ends.departure, arc.tail);
    add_event(ends.destination, ends.ready, arc.head);

    for (const FlightId leg : string.flights) {
      const Flight& flight = airline_.flights()[leg];
      const Minutes leaves_after = flight.departure.since(start_at(flight.origin), period);
      if (passes_filter(rule_.airports, flight.origin) && leaves_after > 0 && leaves_after < window_.length()) {
        ++counts_[index].departures;
      }
      if (!passes_filter(rule_.airports, flight.destination)) continue;
      const Minutes lands = flight.lands();
      const Minutes ready = airline_.ready(leg, arc.fleet);
      for (Minutes start = lands + wrap(start_at(flight.destination) - lands, period); start < ready; start += period) {
        ++counts_[index].present;
      }
    }
  }

  /// Those that leave the last whole node before the start, and the events since.
  void add_ready_aircraft(const std::vector<NodeEvent>& events) {
    const auto [first, last] = std::ranges::minmax(events, {}, &NodeEvent::node);
    NodeId open{last.node.index() + 1};
    for (const NodeEvent& event : events) {
      if (!event.by_start) open = std::min(open, event.node);
    }
    nodes_.push_back({open == first.node ? last.node : NodeId{open.index() - 1}});
    for (const NodeEvent& event : events) {
      if (event.node == open && event.by_start) counts_[event.arc].present += event.step;
    }
  }

  const FlightStrings& strings_;
  const Case& airline_;
  const Rule& rule_;
  Window window_;
  int day_ = 1;  ///< Whose window is being added.
  std::map<std::pair<FleetId, AirportId>, std::vector<NodeEvent>> timelines_;
  std::map<int, Counts> counts_;  ///< By arc.
  std::vector<GroundRow::NodeTerm> nodes_;
};

/// The nights at the bases, less what each aircraft needs: those in the air at the count time, and those that wait.
GroundRow quota_row(const FlightStrings& strings, const AircraftLp& lp, FleetId fleet) {
  const CheckQuota& quota = *strings.quota(fleet);
  GroundRow row{.bounds = {.lower = 0, .penalty = quota.penalty}, .quota_of = fleet};
  for (const Rule& minute : quota.minutes) {
    const GroundRow base = GroundRowBuilder(strings, lp, minute).row({}, false);
    row.arcs.insert(row.arcs.end(), base.arcs.begin(), base.arcs.end());
    row.nodes.insert(row.nodes.end(), base.nodes.begin(), base.nodes.end());
  }
  const auto needed = static_cast<float>(quota.needed);
  for (const int index : indices(lp.arcs())) {
    const AircraftLp::Arc& arc = lp.arcs()[index];
    if (arc.fleet == fleet && arc.periods > 0) row.arcs.push_back({index, -needed * arc.periods});
  }
  for (const int node : lp.nodes_of(fleet)) {
    if (lp.next_node(NodeId{node}).index() <= node) row.nodes.push_back({NodeId{node}, -needed});
  }
  return row;
}

}  // namespace

std::vector<GroundRow> ground_rows(const FlightStrings& strings, const AircraftLp& lp) {
  std::vector<GroundRow> rows;
  for (const Rule& rule : strings.airline().rules()) {
    if (rule.count != RuleCount::on_ground) continue;
    const GroundRowBuilder builder(strings, lp, rule);
    if (rule.min) rows.push_back(builder.row({.lower = *rule.min}, false));
    if (rule.max) rows.push_back(builder.row({.upper = *rule.max}, true));
  }
  for (const FleetId fleet : strings.fleet_ids()) {
    if (strings.quota(fleet) != nullptr) rows.push_back(quota_row(strings, lp, fleet));
  }
  return rows;
}

}  // namespace skyloom::core::search
