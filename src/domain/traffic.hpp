#pragma once

#include <optional>
#include <string>
#include <vector>

namespace skyloom::core {

/// A segment is all the flights between two airports, and a market all the journeys.
enum class TrafficLevel { flight, segment, market };

/// One row of `traffic.csv`. It is about the past, so it holds names and not ids: no edit of the case can spoil it.
struct TrafficRow {
  TrafficLevel level = TrafficLevel::flight;
  std::string flight;  ///< Undated, or with its day as in `XX101@3`.
  std::string origin;  ///< May be empty for a flight. For a market it may be a city.
  std::string destination;
  std::string cabin;  ///< Empty for all together.
  /// In days since 1970. With neither, the figures are means for one departure or one day. Equal, they are one date.
  std::optional<int> from;
  std::optional<int> to;
  std::optional<double> passengers;
  std::optional<double> seats;
  std::optional<double> revenue;
  std::optional<double> fare;
  std::optional<double> share;
  int row = 0;  ///< As a spreadsheet numbers it.

  bool of_one_date() const { return from && from == to; }
};

struct Traffic {
  std::vector<TrafficRow> rows;
};

/// From 1 for Monday, of a date in days since 1970, which began on a Thursday.
constexpr int weekday_on(int date) { return ((date + 3) % 7 + 7) % 7 + 1; }

}  // namespace skyloom::core
