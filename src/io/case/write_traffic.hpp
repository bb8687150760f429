#pragma once

#include <string>

#include "domain/traffic.hpp"

namespace skyloom::core::io {

/// The text of `traffic.csv`, with only the columns that some row uses.
std::string traffic_table(const Traffic& traffic);

}  // namespace skyloom::core::io
