#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "domain/limits.hpp"

namespace skyloom::core::io {

/// The file that a shell would run for `name`, if there is one.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// Runs a program without a shell and with no input, and sends all that it prints to `log`. At the deadline it is
/// killed, with any process that it started. Returns what went wrong, as in "ended with exit status 3", if anything
/// did.
std::optional<std::string> run_program(const std::vector<std::string>& words, const std::filesystem::path& log,
                                       const Deadline& deadline);

}  // namespace skyloom::core::io
