#pragma once

#include "lp/linear_model.hpp"
#include "solve/solve.hpp"

namespace skyloom::core::solve {

/// One model's whole MIP, with names that any solver reads. Its optimum is the model's objective less penalties.
/// `Algorithm::paper` gives the printed form, with a column for each pair of itineraries, and `best` the pooled one.
lp::LinearModel export_model(const Case& airline, Model model, Algorithm algorithm = Algorithm::best);

}  // namespace skyloom::core::solve
