#pragma once

#include <span>
#include <vector>

#include "domain/case.hpp"
#include "domain/fit.hpp"

namespace skyloom::core::calibration {

/// A departure counts as full from this part of its seats: the last few are seldom sold.
inline constexpr double kFullDeparture = 0.98;

/// What some traffic says of today's schedule: its passengers are a weighted sum of loads, or of journeys.
struct Observation {
  struct Load {
    PoolId pool;
    double seats = 0;  ///< On sale when it was observed.
    double weight = 0;
  };
  struct Journeys {
    PathId path;
    double weight = 0;
  };
  struct Departure {
    int date = 0;
    double passengers = 0;
    double seats = 0;
  };

  FitRow shown;
  std::vector<Load> loads;         ///< Of a flight or a segment.
  std::vector<Journeys> journeys;  ///< Of a market.
  std::vector<MarketId> markets;
  std::vector<Departure> departures;
  std::optional<double> fare;
  std::optional<double> share;
  double days = 1;         ///< That a market's passengers are the sum of.
  bool stands_in = false;  ///< Its flight is not in the schedule, so it speaks only for others like it.
  const char* cause = "";  ///< Groups the notes of rows that are not used.

  bool fitted() const { return shown.used && shown.observed; }
  void leave_out(const char* why, std::string note) {
    shown.used = false;
    shown.full = false;
    shown.note = std::move(note);
    cause = why;
  }
};

using Observations = std::vector<Observation>;

/// The airport of that name, or else those of the city.
std::vector<AirportId> airports_called(const CaseData& data, const std::string& name);

/// Matches traffic to today's schedule, which the case must have. What matches nothing stays, and is not `used`.
Observations observe(const Case& airline, std::span<const TrafficRow> rows);

}  // namespace skyloom::core::calibration
