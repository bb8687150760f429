#pragma once

#include <string>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// What the necessary tests find, by what could mend it.
struct Obstacles {
  std::vector<std::string> of_timetable;  ///< Neither more aircraft nor fewer rules would help.
  std::vector<std::string> of_aircraft;   ///< Fewer rules would not help.
  std::vector<std::string> of_rules;

  std::vector<std::string> all() const;
};

Obstacles find_obstacles(const Case& airline);

}  // namespace skyloom::core::network
