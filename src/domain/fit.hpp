#pragma once

#include <optional>
#include <string>
#include <vector>

#include "domain/traffic.hpp"
#include "domain/week.hpp"

namespace skyloom::core {

/// One row of `traffic.csv` beside the model, or the mean of the dated rows that one departure of the period stands
/// for.
struct FitRow {
  TrafficLevel level = TrafficLevel::flight;
  std::string flight;
  std::string origin;
  std::string destination;
  std::string cabin;
  int day = 0;    ///< In a week, the weekday of its dates.
  int row = 0;    ///< The first in `traffic.csv`.
  int dates = 0;  ///< None for a mean or a total.
  std::optional<double> seats;
  std::optional<double> observed;
  std::optional<double> before;  ///< The expected passengers on the demand as it was given.
  std::optional<double> after;   ///< None if the row is not used.
  std::optional<double> demand;
  bool full = false;  ///< So often that its demand is a guess.
  bool used = true;
  std::string note;  ///< Why it is not used, or what to know of it.
};

/// Sums of absolute misses, over the passengers observed.
struct FitError {
  double by_row = 0;
  double by_route = 0;  ///< With the rows of each direction of a route added up first.
  double bias = 0;      ///< Above zero if the model carries too many.
};

/// How well today's schedule reproduces a case's traffic.
struct Fit {
  std::vector<FitRow> rows;
  std::optional<FitError> error;  ///< None if no row could be used.
  bool calibrated = false;        ///< Whether this very run fitted the demand. Only then can the rest be known.
  std::optional<FitError> before;
  std::optional<FitError> held_out;  ///< Of a fit to the earlier dates, on the latest.
  int held_out_dates = 0;
  std::optional<double> spread;  ///< These three are given only if they were estimated.
  std::optional<double> correlation;
  std::optional<DayFactors> day_factors;

  int unused() const {
    int count = 0;
    for (const FitRow& row : rows) count += row.used ? 0 : 1;
    return count;
  }
  int full() const {
    int count = 0;
    for (const FitRow& row : rows) count += row.full ? 1 : 0;
    return count;
  }
};

}  // namespace skyloom::core
