#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/case.hpp"

namespace skyloom {

/// All that `solve` or `evaluate` found. Copies are cheap.
class Result {
 public:
  /// `optimal`, `feasible`, `evaluated`, `infeasible` (proven) or `no_plan` (none was found within the limits).
  std::string status() const;
  /// Why the run ended: `finished`, `gap`, `time_limit`, `work_limit`, `interrupted` or `evaluator_failed`.
  std::string stop() const;
  bool flyable() const;
  /// Every flight, with an empty fleet where it is not flown. None if there is no plan.
  std::optional<Plan> plan() const;
  /// The judged contribution of a day or a week, at mean demand. None if there is no plan.
  std::optional<double> contribution() const;
  /// Its mean under random demand, from fresh draws. None without a plan or a spread.
  std::optional<double> expected_contribution() const;
  /// Why there is no plan and the least remedy, or what happened on the way.
  const std::vector<std::string>& notes() const;

  /// The case that the plan belongs to: with any forecast, proposals, retimings, and limit on changes.
  Case airline() const;

  /// The text of `summary.json`.
  std::string summary_json() const;
  /// The command line's closing table: the plan beside today's, the rules, the faults and the notes.
  std::string text() const;
  /// The result folder's CSV files, by name (`plan.csv` and so on).
  Files tables() const;
  /// The bytes of `result.xlsx`.
  std::string workbook() const;
  /// The text of `report.html`.
  std::string report() const;

  /// Writes the result folder, `report.html` included. Refuses a folder that holds a case. A solve that retimed or
  /// proposed flights also writes its case, into `retimed_case` or `proposed_case` there.
  void write(const std::filesystem::path& folder) const;

 private:
  friend struct Access;
  struct State;
  explicit Result(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// What `propose` found.
struct Proposals {
  /// A short solve of the case with the proposals, which is its `airline()`. If it has no plan, none were made.
  Result result;

  /// The text of `proposals.csv`.
  std::string table() const;
  /// The command line's closing table.
  std::string text() const;
  /// Writes the new case, with `proposals.csv` and `plan.csv`. Refuses a folder that holds a different case.
  void write(const std::filesystem::path& folder) const;
};

/// Several models' plans for one case. Copies are cheap.
class Comparison {
 public:
  /// Those that ran, in order.
  std::vector<std::string> models() const;
  Result result(const std::string& model) const;
  /// The text of `summary.json`.
  std::string summary_json() const;
  /// The text of `compare.csv`.
  std::string table() const;
  /// The command line's closing table.
  std::string text() const;

  /// Writes `compare.csv`, `report.html` and a result folder for each model.
  void write(const std::filesystem::path& folder) const;

 private:
  friend struct Access;
  struct State;
  explicit Comparison(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// What became of one part of a case's files.
struct Input {
  std::string file;
  std::string kind;     ///< `file`, `sheet`, `column`, `rows` or `comments`.
  std::string name;     ///< A heading, or the numbers of rows; empty for a whole file or sheet.
  std::string read_as;  ///< The table or the column. Empty if it was not read.
  std::string note;
};

/// What `check` found in a case that could be read.
struct Findings {
  std::optional<bool> feasible;    ///< Whether a flyable plan exists; none if that was not settled in the time.
  std::vector<std::string> notes;  ///< Why there is no plan, and the least remedy.
  std::vector<Diagnostic> warnings;
  std::vector<Input> inputs;
};

}  // namespace skyloom
