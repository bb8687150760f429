#pragma once

#include "solve/optimise.hpp"

namespace skyloom::core::solve {

/// The samples of demand that `work` can plan for. Zero where it is too little.
int sample_count(const Case& airline, double work);

/// Plans briefly for mean demand, which gives a bound and a start, and then for the samples. The plan is scored at mean
/// demand.
Optimum optimise_on_samples(const Problem& problem, const Start& start, const Limits& limits, Algorithm algorithm,
                            int samples);

/// Says what a plan of the model `direct` is not, where demand is random.
void qualify_for_random_demand(Optimum& found, bool has_evaluator);

}  // namespace skyloom::core::solve
