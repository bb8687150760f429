#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/case.hpp"
#include "skyloom/options.hpp"
#include "skyloom/result.hpp"

namespace skyloom {

/// One reason that a plan cannot be flown. A part that does not apply is empty, or zero.
struct Fault {
  std::string message;
  std::string fleet;
  std::string airport;
  std::string time;  ///< `HH:MM`, on that airport's clock.
  int day = 0;       ///< In a week, from 1 for Monday.
  std::string flight;
};

/// A flight that an edit moved or re-fleeted, or whose load it changed. A fleet is empty where it is not flown.
struct FlightEffect {
  std::string flight;
  std::string fleet_before;
  std::string fleet;
  int shift = 0;  ///< Minutes. This and the next two are changes.
  double passengers = 0;
  double contribution = 0;  ///< With fares prorated by block time.
};

/// The change in what a market carries and earns.
struct MarketEffect {
  std::string market;
  double passengers = 0;
  double revenue = 0;
};

/// A connection that an edit made or broke, with the travellers and the revenue that came or went with it.
struct ConnectionEffect {
  std::string market;
  std::vector<std::string> flights;
  bool won = false;
  double passengers = 0;
  double revenue = 0;
};

/// Where a scenario stands at mean demand, and what its last edit or undo moved. The lists put the largest first.
struct Effect {
  double contribution = 0;
  double change = 0;           ///< In contribution: `revenue` less `cost`.
  std::optional<double> gain;  ///< On today's schedule, if the case has one.
  double revenue = 0;          ///< This and the next three are changes too.
  double cost = 0;
  double passengers = 0;
  double spilled = 0;
  std::vector<Fault> faults;
  std::vector<FlightEffect> flights;
  std::vector<MarketEffect> markets;
  std::vector<ConnectionEffect> connections;
  std::vector<Diagnostic> warnings;  ///< What the edit did unasked, such as removing a flight's itineraries.
};

/// A case, a plan and a list of edits, scored exactly after each one. A call that throws changes nothing. A copy is
/// cheap and goes its own way, so give each thread its own.
class Scenario {
 public:
  /// The plan is by default today's schedule.
  explicit Scenario(const Case& airline, const std::optional<Plan>& plan = std::nullopt);
  /// With the edits of a scenario file. If `skipped` is given, an edit that does not apply is left out and named there.
  static Scenario read(const Case& airline, const std::filesystem::path& file,
                       const std::optional<Plan>& plan = std::nullopt, std::vector<Diagnostic>* skipped = nullptr);

  /// Applies one edit, written as in a file (`flights = { flight = "XX101", shift = 40 }`) or as a JSON object.
  Effect apply(const std::string& edit);
  /// Applies several as one step, which one `undo` takes back. The case need be sound only after the last.
  Effect apply_all(const std::vector<std::string>& edits);
  Effect undo();
  /// Where it stands now, with nothing moved.
  Effect effect() const;

  const std::string& name() const;
  void rename(const std::string& name);
  /// Each as it is written in a file.
  std::vector<std::string> edits() const;
  /// The text of its file, which holds the name and the edits, but not the plan that it started from.
  std::string text() const;
  void write(const std::filesystem::path& file) const;

  /// The case as edited, and the plan for it. A result for that case has today's schedule as it was before any move.
  Case airline() const;
  Plan plan() const;

  Result evaluate(const EvaluateOptions& options = {}) const;
  /// These two start from `plan()`, unless the options have a start, and keep the scenario's moves and locks.
  Result solve(SolveOptions options = {}) const;
  Proposals propose(ProposeOptions options = {}) const;

 private:
  friend struct Access;
  struct State;
  explicit Scenario(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

}  // namespace skyloom
