#pragma once

#include "solve/mip/pooled_mix.hpp"
#include "solve/problem.hpp"

namespace skyloom::core::solve {

/// A problem's exact MIP.
struct Formulation {
  lp::LinearModel model;
  network::FleetColumns fleets;
  Boardings boardings;  ///< Empty for `fam`, which has no passenger columns.
};

Formulation formulate(const Problem& problem);

/// Whether what a flight earns depends on its own fleet alone: no connections, no recapture, and no demand that moves.
bool has_independent_legs(const Problem& problem);

/// For a problem that has them, the classic fleet assignment with one decision for each unit. It leaves checks out.
Formulation formulate_by_units(const Problem& problem, const network::FlightUnits& units);

}  // namespace skyloom::core::solve
