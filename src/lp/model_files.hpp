#pragma once

#include <string>

#include "lp/linear_model.hpp"

namespace skyloom::core::lp {

// Both forms keep the sense, the constant and every digit. Names are made legal and unique, and missing ones made up.

/// The model in free MPS.
std::string mps_text(const LinearModel& model);

/// The model in the CPLEX LP format. A row with two different bounds becomes two rows.
std::string lp_text(const LinearModel& model);

}  // namespace skyloom::core::lp
