#pragma once

#include "domain/evaluation.hpp"
#include "evaluation/mix/mix_problem.hpp"

namespace skyloom::core::evaluation {

/// An exact optimum within the seats. `hint` is empty, or has a price for every seat pool.
MixSolution optimise_mix(const Case& airline, const MixProblem& problem, const IdVector<PoolId, double>& seats,
                         const IdVector<PoolId, double>& hint);
/// The same, from the optimum of a problem that may differ from this one in a few places.
MixSolution optimise_mix(const Case& airline, const MixProblem& problem, const IdVector<PoolId, double>& seats,
                         const Mix& last);

}  // namespace skyloom::core::evaluation
