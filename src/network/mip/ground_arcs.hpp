#pragma once

#include <string>
#include <vector>

#include "network/mip/fleet_formulation.hpp"

namespace skyloom::core::network {

/// One timeline within a model. A run of arrivals and the departures that follow it are one node, since the aircraft
/// on the ground are fewest at the end of such a run. Ground arcs join the nodes in a ring.
class GroundArcs {
 public:
  /// Adds the arcs y and the rows that balance each node (constraint 10).
  GroundArcs(lp::LinearModel& model, const FleetColumns& columns, Timeline timeline);

  const Timeline& timeline() const { return timeline_; }
  /// The column of the arc into each node.
  const std::vector<int>& arcs() const { return arcs_; }
  /// The f_ki of each event.
  int column_of_event(std::size_t event) const { return event_columns_[event]; }
  /// The ready aircraft at the end of a minute of the period.
  std::vector<lp::Term> waiting_at(PeriodTime minute) const;
  /// For the names of columns and rows.
  std::string label() const;

 private:
  std::size_t before(std::size_t event) const { return (event == 0 ? timeline_.events.size() : event) - 1; }
  bool starts_node(std::size_t event) const;
  lp::Term flow_of(std::size_t event) const { return {event_columns_[event], 1.0 * timeline_.events[event].step}; }

  Timeline timeline_;
  std::vector<int> event_columns_;
  std::vector<std::size_t> event_nodes_;
  std::size_t first_event_ = 0;  ///< Of node zero.
  std::vector<int> arcs_;
};

}  // namespace skyloom::core::network
