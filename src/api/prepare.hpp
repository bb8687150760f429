#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "domain/diagnostics.hpp"
#include "domain/limits.hpp"
#include "domain/result.hpp"
#include "skyloom/case.hpp"

namespace skyloom {

/// A case as the optimisers need it.
struct Prepared {
  Case airline;
  std::vector<std::string> notes;        ///< What was done to it unasked, for the result.
  core::Diagnostics warnings;            ///< The forecast's, which follow those notes.
  std::shared_ptr<const core::Fit> fit;  ///< If it was calibrated.
};

/// What a command's options change in its case.
struct Overrides {
  std::optional<int> max_changes;
  std::optional<double> spread;  ///< Zero also clears the markets' own.
  std::optional<double> correlation;
};

/// Forecasts or calibrates a case that has no itineraries, and turns a limit on changes into a hard rule. The
/// overrides hold in the baseline too, which a case gets here if its locks forbid today's schedule. The limits
/// give the calibration its threads and its deadline.
Prepared prepare(const Case& airline, const Overrides& overrides = {}, const core::Limits& limits = {});

/// Adds what every result has, however it came about: those notes, the fit, the accounts and the review.
void complete(const Prepared& prepared, core::Result& result);

}  // namespace skyloom
