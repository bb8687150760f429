#pragma once

#include <string>

#include "lp/linear_model.hpp"

namespace skyloom::core::lp {

// Both forms keep the constant and every digit. Names are made legal and unique, and missing ones made up.

/// The model in free MPS. It minimises minus the profit, since not every reader can be told to maximise.
std::string mps_text(const LinearModel& model);

/// The model in the CPLEX LP format. A row with two different bounds becomes two rows.
std::string lp_text(const LinearModel& model);

}  // namespace skyloom::core::lp
