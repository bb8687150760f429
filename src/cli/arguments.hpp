#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "skyloom/skyloom.hpp"

namespace skyloom::cli {

/// The command line's promises to scripts.
enum ExitStatus {
  kDone = 0,
  kInternalFault = 1,
  kBadInput = 2,
  kNotFlyable = 3,  ///< Or proven infeasible.
  kNoPlanFound = 4,
  kInterrupted = 130,
};

struct Arguments;
using Command = ExitStatus (*)(const Arguments&);

/// What the user typed. Each command reads its own part.
struct Arguments {
  Command command = nullptr;
  std::string input;  ///< The case, or the timetable.
  std::string out;
  std::string plan;  ///< The file of `--plan` or `--start`.
  std::string scenario;
  bool json = false;
  bool quiet = false;

  SolveOptions solve;
  std::vector<std::string> models;
  ProposeOptions propose;
  EvaluateOptions evaluate;
  CheckOptions check;
  ForecastOptions forecast;
  ExportOptions exported;
  ImportOptions imported;
  int flights = 0;
  std::uint64_t seed = 0;
  bool week = false;
  GenerateOptions generated;
  DiffOptions diff;
  std::string plan_b;
  std::string case_b;
  std::vector<std::string> names;
  CalibrateOptions calibrated;
  int log_days = 0;
  std::optional<int> port;
  bool no_browser = false;
};

/// Gives a status instead where it has printed the help, the version or a fault of usage.
std::variant<Arguments, ExitStatus> parse_arguments(const std::vector<std::string>& words);

}  // namespace skyloom::cli
