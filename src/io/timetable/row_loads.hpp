#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/tables/table.hpp"

// The seats and the sales that a row of a log gives.
namespace skyloom::core::io {

struct CabinLoad {
  char cabin = 0;  ///< Its letter, or zero for all the cabins together.
  std::optional<double> seats;
  std::optional<double> passengers;
  std::optional<double> revenue;
};

struct RowLoads {
  CabinLoad whole;
  std::vector<CabinLoad> cabins;  ///< From the front of the aircraft.
  bool one_cabin = false;         ///< The row is of one cabin, and others may be of the same departure.

  /// Takes in a row of another cabin. False if it has that cabin already.
  bool add(const RowLoads& other);
  /// As in `J12Y162`. Empty unless the cabins have seats.
  std::string configuration() const;
};

bool has_sales(const Table& table);

/// A faulty figure of sales is left out, with a warning. So is a total that its cabins contradict.
RowLoads row_loads(const TableRow& row);

}  // namespace skyloom::core::io
