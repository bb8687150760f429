#pragma once

#include <string>
#include <vector>

namespace skyloom {

/// Runs the `skyloom` command with these arguments (without the program's name), and returns its exit status. Unlike
/// the rest of the library it prints, and it handles SIGINT and SIGTERM until it returns. For `study` it hands over to
/// the Python package, which therefore must not pass that command here.
int run_command_line(const std::vector<std::string>& arguments);

}  // namespace skyloom
