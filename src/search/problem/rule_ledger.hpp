#pragma once

#include <vector>

#include "search/problem/flight_strings.hpp"

namespace skyloom::core::search {

/// The side rows' sums for the strings that are booked, and what their breaches come to.
class RuleLedger {
 public:
  explicit RuleLedger(const FlightStrings& strings);

  /// `sign` is 1 to give the string to the fleet, and -1 to take it away.
  void book(StringId string, FleetId fleet, int sign);
  /// For a hard rule that is counted elsewhere.
  void book_hard_breach(double before, double after);

  double row_sum(int row) const { return row_sums_[row]; }
  double penalties() const { return penalties_; }
  int broken_rules() const { return broken_rules_; }
  double hard_breach() const { return hard_breach_; }
  /// The part of that which dropping strings is sure to mend.
  double overfill() const { return overfill_; }

 private:
  void add_to_row(int row, double amount);
  void book_breach(const SideRow& row, double before, double after);

  const FlightStrings& strings_;
  std::vector<double> row_sums_;
  std::vector<double> part_sums_;
  double penalties_ = 0;
  int broken_rules_ = 0;
  double hard_breach_ = 0;
  double overfill_ = 0;
};

}  // namespace skyloom::core::search
