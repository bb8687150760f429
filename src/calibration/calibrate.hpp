#pragma once

#include <cstdint>

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"
#include "domain/fit.hpp"
#include "domain/limits.hpp"

namespace skyloom::core::calibration {

struct CalibrationSettings {
  int threads = 1;  ///< They change no digit.
  std::uint64_t seed = 0;
  bool holds_out = true;  ///< Whether to fit a second time, without the latest dates, for the error on those.
  Deadline deadline;      ///< Of a run that has more to do. It drops only that second fit, which changes no demand.
};

struct Calibrated {
  CaseData data;
  Fit fit;
};

/// Whether the case has traffic and no itineraries, so that it must be calibrated before it is solved.
bool needs_calibration(const CaseData& data);

/// The case with a demand on which today's schedule is expected to carry its traffic. It forecasts any market sizes
/// first. Throws `InputError` if there is nothing to fit, and appends a warning for each row that it cannot explain.
/// See docs/method/calibration.md.
Calibrated calibrate(CaseData data, const CalibrationSettings& settings, Diagnostics& warnings);

}  // namespace skyloom::core::calibration
