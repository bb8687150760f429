#pragma once

#include "skyloom/skyloom.hpp"
#include "workbench/message.hpp"

// From an imported timetable to a case that can be planned.
namespace skyloom::workbench {

Json outline_json(const TimetableOutline& outline);
/// What the user checks before the case is made.
Json draft_json(const Imported& imported);

/// What the user adds to a draft.
struct Completion {
  std::string name;
  Json fleets;                    ///< The cells of `fleets.csv` as they were left, by fleet and column.
  std::filesystem::path markets;  ///< A table of market sizes, if there is one.
  std::optional<double> load;     ///< Or the share of its seats that every flight is assumed to sell.
};

struct CompletedCase {
  Files files;
  std::string fit_report;  ///< Empty unless demand was fitted to real loads.
};

/// Throws `InputError` for a faulty figure, and writes nothing.
CompletedCase completed_case(Files draft, const Completion& completion);

}  // namespace skyloom::workbench
