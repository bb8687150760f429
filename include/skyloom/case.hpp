#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/errors.hpp"

namespace skyloom {

/// The bytes of each file by its name, such as `flights.csv` or `case.toml`.
using Files = std::map<std::string, std::string>;

/// The fleet of each flight, by name. A flight that is absent, or has an empty fleet, is not flown. In a weekly case,
/// `XX101@3` is one day's flight, and wins over `XX101`, which is each of its days.
using Plan = std::map<std::string, std::string>;

/// A checked airline that never changes. Copies are cheap, and threads may share one.
class Case {
 public:
  /// Reads a folder or an `.xlsx` workbook. Throws `InputError` with every fault at once.
  static Case read(const std::filesystem::path& path);
  static Case from_files(const Files& files);

  /// Clean tables that read back as the same case.
  Files files() const;
  /// Writes `files()` to a folder. Refuses a folder that holds a different case.
  void write(const std::filesystem::path& folder) const;

  const std::vector<Diagnostic>& warnings() const;
  /// The `fleet` column, if any flight has one.
  std::optional<Plan> today() const;

 private:
  friend struct Access;
  struct State;
  explicit Case(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// Reads a table of `flight` and `fleet`. An unknown flight or fleet is an error; or, if `skipped` is given, it is left
/// out with a warning there, which suits a start that was made before the case was edited.
Plan read_plan(const Case& airline, const std::filesystem::path& path, std::vector<Diagnostic>* skipped = nullptr);

struct ForecastOptions {
  std::vector<int> retime;  ///< Adds copies of each flight, earlier and later by each of these minutes.
  /// Each of these that is given limits the retiming to the flights that it matches.
  std::vector<std::string> retime_flights = {};
  std::vector<std::string> retime_airports = {};  ///< At either end.
  std::vector<std::string> retime_hours = {};     ///< Local times of departure, each as in `06:00-09:00`.
};

/// Builds itineraries, demand and shares by QSI. `solve`, `evaluate` and `compare` do so themselves for a case that has
/// market sizes and no itineraries.
Case forecast(const Case& airline, const ForecastOptions& options = {});

struct GenerateOptions {
  bool cabins = false;  ///< Gives each fleet a business cabin.
  double spread = 0;    ///< These two become the case's own.
  double correlation = 0;
};

/// A synthetic hub airline with this many flights, and a flyable schedule for today. In a `week`, each flight has its
/// days of operation.
Case generate(int flights, std::uint64_t seed = 0, bool week = false, const GenerateOptions& options = {});

}  // namespace skyloom
