#pragma once

#include <optional>
#include <vector>

#include "domain/limits.hpp"
#include "solve/mip/branching.hpp"
#include "solve/mip/formulation.hpp"

namespace skyloom::core::solve {

/// The linear relaxation of an exact MIP.
struct Root {
  bool infeasible = false;
  std::optional<double> bound;  ///< None if the limits ended the first LP.
  std::vector<double> values;
  std::vector<double> reduced_profits;
};

/// The plain relaxation of a model that is mostly flows of aircraft.
Root relax(const lp::LinearModel& model, const Deadline& deadline);

/// Solves the relaxation, adds seat cuts and solves it again while that pays. The cuts that bind stay in the model.
Root tighten(const Case& airline, Formulation& mip, const Limits& limits);

/// A plan from the pairs of a flight and a fleet that the root uses. It proves nothing of the whole model.
Branching branch_on_support(const Formulation& mip, const Root& root, Limits limits);

/// Fixes each integer column that no plan worth at least `objective` can move from its value at the root.
void fix_by_reduced_profit(lp::LinearModel& model, const Root& root, double objective);

}  // namespace skyloom::core::solve
