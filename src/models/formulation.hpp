#pragma once

#include "models/pooled_mix.hpp"
#include "models/problem.hpp"

namespace skyloom::core {

/// A problem's exact MIP.
struct Formulation {
  LinearModel model;
  FleetColumns fleets;
  Boardings boardings;  ///< Empty for `fam`, which has no passenger columns.
};

Formulation formulate(const Problem& problem);

}  // namespace skyloom::core
