#include "domain/time.hpp"

#include <fmt/core.h>

namespace skyloom::core {

std::string clock_text(TimeOfDay time) { return fmt::format("{:02}:{:02}", time.minutes() / 60, time.minutes() % 60); }

}  // namespace skyloom::core
