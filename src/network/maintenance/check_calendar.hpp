#pragma once

#include <optional>

#include "domain/case.hpp"

namespace skyloom::core::network {

/// The checks of one stay on the ground: one on each date from the first to the last. A check's date is the local day
/// on which its window ends, counted from the start of the period.
struct CheckDates {
  int first = 0;
  int last = -1;

  bool any() const { return first <= last; }
};

/// Where and when each fleet can be checked.
class CheckCalendar {
 public:
  /// A base's window on date 0.
  struct Slot {
    Minutes opens = 0;
    Minutes closes = 0;
  };

  explicit CheckCalendar(const Case& airline);

  /// The most days from one check to the next. Zero for a fleet that needs none.
  int every_days(FleetId fleet) const { return every_days_[fleet]; }
  /// None if the airport is not one of the fleet's bases.
  const std::optional<Slot>& slot(FleetId fleet, AirportId airport) const { return slots_[fleet][airport]; }
  CheckDates checks(FleetId fleet, AirportId airport, Minutes lands, Minutes leaves) const {
    const std::optional<Slot>& base = slot(fleet, airport);
    if (!base) return {};
    return {-whole_periods(base->opens - lands, kDay), whole_periods(leaves - base->closes, kDay)};
  }

 private:
  IdVector<FleetId, int> every_days_;
  IdVector<FleetId, IdVector<AirportId, std::optional<Slot>>> slots_;
};

/// An `on_ground` rule for each of the fleet's windows. Together they count the most checks that a plan can give it.
std::vector<Rule> rules_counting_checks(const Case& airline, FleetId fleet);

}  // namespace skyloom::core::network
