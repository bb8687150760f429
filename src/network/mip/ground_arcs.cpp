#include "network/mip/ground_arcs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace skyloom::core::network {

GroundArcs::GroundArcs(lp::LinearModel& model, const FleetColumns& columns, Timeline timeline)
    : timeline_(std::move(timeline)), event_nodes_(timeline_.events.size()) {
  const std::size_t events = timeline_.events.size();
  for (const GroundEvent& event : timeline_.events) {
    event_columns_.push_back(*columns.column_of(event.flight, timeline_.fleet));
  }
  while (first_event_ + 1 < events && !starts_node(first_event_)) ++first_event_;

  std::vector<lp::Row> nodes;
  for (std::size_t n = 0; n < events; ++n) {
    const std::size_t event = (first_event_ + n) % events;
    if (n == 0 || starts_node(event)) {
      arcs_.push_back(model.add_column({.name = fmt::format("y_{}_{}", label(), nodes.size())}));
      nodes.push_back({.lower = 0, .upper = 0, .name = fmt::format("balance_{}_{}", label(), nodes.size())});
    }
    event_nodes_[event] = nodes.size() - 1;
    nodes.back().terms.push_back(flow_of(event));
  }
  // An aircraft on the only arc of a ring would never fly.
  if (nodes.size() == 1) model.columns[arcs_.front()].upper = 0;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (nodes.size() > 1) {
      nodes[node].terms.push_back({arcs_[node], 1});
      nodes[node].terms.push_back({arcs_[(node + 1) % nodes.size()], -1});
    }
    model.add_row(std::move(nodes[node]));
  }
}

bool GroundArcs::starts_node(std::size_t event) const {
  return !timeline_.events[event].leaves() && timeline_.events[before(event)].leaves();
}

std::vector<lp::Term> GroundArcs::waiting_at(PeriodTime minute) const {
  const auto later = std::ranges::upper_bound(timeline_.events, minute, {}, &GroundEvent::time);
  std::size_t event = static_cast<std::size_t>(later - timeline_.events.begin()) % timeline_.events.size();
  std::vector<lp::Term> terms = {{arcs_[event_nodes_[event]], 1}};
  while (event != first_event_ && !starts_node(event)) {
    event = before(event);
    terms.push_back(flow_of(event));
  }
  return terms;
}

std::string GroundArcs::label() const {
  return fmt::format("k{}_a{}", timeline_.fleet.index(), timeline_.airport.index());
}

}  // namespace skyloom::core::network
