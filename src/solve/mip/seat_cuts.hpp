#pragma once

#include <span>
#include <vector>

#include "solve/mip/formulation.hpp"

namespace skyloom::core::solve {

/// Rows that every plan obeys and the relaxed solution `values` does not. A set S of a flight's travellers, who number
/// at most U, take at most the sum over k of min(SEATS_k, U) f_ki seats. So a fraction of a large aircraft can no
/// longer carry all of the best passengers.
std::vector<lp::Row> violated_seat_cuts(const Case& airline, const Formulation& mip, std::span<const double> values);

}  // namespace skyloom::core::solve
