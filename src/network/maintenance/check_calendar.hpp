#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// The checks of one stay on the ground: one on each date from the first to the last. A check's date is the local day
/// on which its window ends, counted from the start of the period.
struct CheckDates {
  int first = 0;
  int last = -1;

  bool any() const { return first <= last; }
};

/// A date as one bit of a set. None for a date so late that no stay reaches it.
inline std::uint64_t booking_of(int date) {
  constexpr int kEarliest = -2;
  return date >= kEarliest && date < kEarliest + 64 ? std::uint64_t{1} << static_cast<unsigned>(date - kEarliest) : 0;
}

/// Where and when each fleet can be checked.
class CheckCalendar {
 public:
  /// A base's window on date 0, and how much of it a check takes. With no window, it holds the checks that end that
  /// day.
  struct Slot {
    Minutes opens = 0;
    Minutes closes = 0;
    Minutes length = 0;

    /// When the check of a date begins, for an aircraft that can have it.
    Minutes begins(int date, Minutes lands) const { return std::max(lands, opens + date * kDay); }
  };

  explicit CheckCalendar(const Case& airline);
  CheckCalendar without_capacity() const;

  /// The most days from one check to the next. Zero for a fleet that needs none.
  int every_days(FleetId fleet) const { return every_days_[fleet]; }
  /// None if the airport is not one of the fleet's bases.
  const std::optional<Slot>& slot(FleetId fleet, AirportId airport) const { return slots_[fleet][airport]; }
  CheckDates checks(FleetId fleet, AirportId airport, Minutes lands, Minutes leaves) const {
    const std::optional<Slot>& base = slot(fleet, airport);
    if (!base || leaves - lands < base->length) return {};
    return {-whole_periods(base->closes - base->length - lands, kDay),
            whole_periods(leaves - base->opens - base->length, kDay)};
  }
  bool has_capacity() const { return !capacities_.empty(); }
  /// None where there is room for any number.
  std::optional<int> capacity(AirportId airport) const { return has_capacity() ? capacities_[airport] : std::nullopt; }
  /// Some fleets whose `aircraft` need more checks than all their bases have room for. Empty if counting finds none.
  std::vector<FleetId> crowded_out(const IdVector<FleetId, int>& aircraft) const;

 private:
  int days_;
  IdVector<FleetId, int> every_days_;
  IdVector<FleetId, IdVector<AirportId, std::optional<Slot>>> slots_;
  IdVector<AirportId, std::optional<int>> capacities_;  ///< Empty if no base has one.
};

/// An `on_ground` rule for each of the fleet's windows. Together they count the most checks that a plan can give it.
/// There are none if a check at one of its bases need not fill a window.
std::vector<Rule> rules_counting_checks(const Case& airline, FleetId fleet);

}  // namespace skyloom::core::network
