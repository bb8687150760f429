#pragma once

#include <vector>

#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

class AircraftLp;

/// One side of an `on_ground` rule, as a row of the aircraft LP that every plan within the rule obeys. The aircraft
/// that stay through a window are at most those on the ground at its start, and at least those less its departures.
/// A fleet's `CheckQuota` is such a row too.
struct GroundRow {
  struct ArcTerm {
    int arc = 0;
    float weight = 0;
  };
  struct NodeTerm {
    NodeId node;
    float weight = 1;  ///< Of each aircraft that waits there.
  };

  SideRow bounds;
  std::vector<ArcTerm> arcs;
  std::vector<NodeTerm> nodes;
  FleetId quota_of;  ///< None for a rule.
};

std::vector<GroundRow> ground_rows(const FlightStrings& strings, const AircraftLp& lp);

}  // namespace skyloom::core::search
