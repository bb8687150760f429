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

}  // namespace skyloom::core::solve
