#include "domain/time.hpp"

#include <fmt/core.h>

namespace skyloom::core {

std::string clock_text(Minutes time) { return fmt::format("{:02}:{:02}", wrap(time) / 60, wrap(time) % 60); }

}  // namespace skyloom::core
