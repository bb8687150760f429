#pragma once

#include "solve/mip/root.hpp"

namespace skyloom::core::solve {

/// What the relaxation of a model with no passenger columns is expected to take, in seconds.
double relaxation_seconds(const lp::LinearModel& model);

/// Solves a MIP whose relaxation is nearly whole. It branches on the columns of least reduced profit, with the others
/// fixed at the root's values, and on ever more of them, until no plan that moves another can be better. So a good plan
/// comes long before the proof. The bound is the whole model's.
Branching branch_ever_wider(const Formulation& mip, const Limits& limits);

}  // namespace skyloom::core::solve
