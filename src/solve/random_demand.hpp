#pragma once

#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// `solve` for a case with a spread. The model `direct` plans briefly for mean demand, which gives a bound and a start,
/// and then for a few samples of demand. The paper's models plan as published. Every plan is scored on fresh draws.
Result solve_for_random_demand(const Case& airline, const SolveSettings& settings);

/// Gives an evaluated plan its expected figures, from as many draws as the case's size allows.
void add_expected(const Case& airline, Result& result, const Limits& limits);

}  // namespace skyloom::core::solve
