#pragma once

#include "cli/arguments.hpp"

namespace skyloom::cli {

ExitStatus run_open(const Arguments& arguments);

ExitStatus run_solve(const Arguments& arguments);
ExitStatus run_propose(const Arguments& arguments);
ExitStatus run_evaluate(const Arguments& arguments);
ExitStatus run_compare(const Arguments& arguments);
ExitStatus run_diff(const Arguments& arguments);
ExitStatus run_check(const Arguments& arguments);

ExitStatus run_forecast(const Arguments& arguments);
ExitStatus run_calibrate(const Arguments& arguments);
ExitStatus run_import(const Arguments& arguments);
ExitStatus run_balance(const Arguments& arguments);
ExitStatus run_export(const Arguments& arguments);
ExitStatus run_generate(const Arguments& arguments);

/// Replaces this process with the Python package's `study`, and returns only if there is no Python.
ExitStatus hand_over_study(const std::vector<std::string>& words);

}  // namespace skyloom::cli
