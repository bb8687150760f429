#pragma once

#include <vector>

#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

class AircraftLp;

/// One side of an `on_ground` rule, as a row of the aircraft LP that every plan within the rule obeys. The aircraft
/// that stay through a window are at most those on the ground at its start, and at least those less its departures.
struct GroundRow {
  struct ArcTerm {
    int arc = 0;
    float weight = 0;
  };

  SideRow bounds;
  std::vector<ArcTerm> arcs;
  std::vector<NodeId> nodes;  ///< Their waiting aircraft count one each.
};

std::vector<GroundRow> ground_rows(const FlightStrings& strings, const AircraftLp& lp);

}  // namespace skyloom::core::search
