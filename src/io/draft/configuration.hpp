#pragma once

#include <string_view>
#include <utility>
#include <vector>

namespace skyloom::core::io {

/// Each cabin's letter and seats, in the aircraft's order.
using Configuration = std::vector<std::pair<char, int>>;

/// The cabins with seats in `J14W34Y316VV364`. What follows `VV` names a version, and is no count.
Configuration parse_configuration(std::string_view text);

}  // namespace skyloom::core::io
