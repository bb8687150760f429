#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

#include "skyloom/case.hpp"

namespace skyloom {

struct CalibrateOptions {
  int threads = 0;         ///< Zero for all. They change no figure.
  std::uint64_t seed = 0;  ///< Of the draws of demand.
};

/// What `calibrate` found. Copies are cheap.
class Calibration {
 public:
  /// The new case. Its warnings name the rows of traffic that were left out, or that no demand explains.
  Case airline() const;

  /// The `fit` and `guesses` that a result's `summary.json` has.
  std::string summary_json() const;
  /// The text of `fit.csv`.
  std::string table() const;
  /// The command line's closing table.
  std::string text() const;
  /// The text of `report.html`.
  std::string report() const;

  /// Writes the new case, with `fit.csv` and `report.html`. Refuses a folder that holds a different case.
  void write(const std::filesystem::path& folder) const;

 private:
  friend struct Access;
  struct State;
  explicit Calibration(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// Fits a case's demand to its `traffic.csv`, so that today's schedule is expected to carry what it really did. The
/// other functions do so themselves for a case that has traffic and no itineraries.
Calibration calibrate(const Case& airline, const CalibrateOptions& options = {});

}  // namespace skyloom
