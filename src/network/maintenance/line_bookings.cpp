#include <algorithm>
#include <optional>
#include <vector>

#include "network/maintenance/aircraft_lines.hpp"

// The part of `AircraftLines` that shares out the places at bases with a capacity. No base is ever overbooked.
namespace skyloom::core::network {

CheckDates AircraftLines::open_dates(FlightId flight) const {
  const Flight& row = airline_->flights()[flight];
  return calendar_->checks(plan_[flight], row.destination, row.lands(), stays_[flight].leaves);
}

std::vector<FlightId>& AircraftLines::booked_on(FlightId flight, int date) {
  const int days = airline_->data().days();
  return bookings_[airline_->flights()[flight].destination.index() * days + wrap(date, days)];
}

void AircraftLines::cancel_bookings(FlightId flight) {
  const CheckDates& dates = stays_[flight].checks;
  for (int date = dates.first; date <= dates.last; ++date) std::erase(booked_on(flight, date), flight);
}

void AircraftLines::make_bookings(FlightId flight, bool more) {
  const std::optional<int> capacity = calendar_->capacity(airline_->flights()[flight].destination);
  if (!capacity) return;
  Stay& stay = stays_[flight];
  const CheckDates open = open_dates(flight);
  std::uint64_t booked = 0;
  for (const bool own : {true, false}) {
    for (int date = open.first; date <= open.last && (own || more); ++date) {
      const std::uint64_t booking = booking_of(date) & ~booked;
      std::vector<FlightId>& others = booked_on(flight, date);
      if (booking == 0 || (own ? (stay.onward.booked & booking) == 0 : std::ssize(others) >= *capacity)) continue;
      others.push_back(flight);
      booked |= booking;
    }
  }
  stay.onward.booked = booked;
  stay.checks = {};
  stay.gaps = 0;
  for (int date = open.first; date <= open.last; ++date) {
    if ((booked & booking_of(date)) == 0) continue;
    if (stay.checks.any()) stay.gaps += std::max(0, date - stay.checks.last - calendar_->every_days(plan_[flight]));
    stay.checks = {stay.checks.any() ? stay.checks.first : date, date};
  }
}

bool AircraftLines::try_booking(FlightId flight, FleetId fleet, int most_harm) {
  const std::optional<int> capacity = calendar_->capacity(airline_->flights()[flight].destination);
  const CheckDates open = open_dates(flight);
  if (capacity.value_or(0) == 0 || !open.any()) return false;
  const int date = open.first + below(open.last - open.first + 1);
  if ((booking_of(date) & ~onward(flight).booked) == 0) return false;
  std::vector<Relink> edit{{flight, plan_[flight], onward(flight)}};
  if (const std::vector<FlightId>& others = booked_on(flight, date); std::ssize(others) >= *capacity) {
    const FlightId loser = others[below(others.size())];
    if (fleet && plan_[loser] != fleet) return false;
    if (loser != flight) edit.push_back({loser, plan_[loser], onward(loser)});
    int lost = stays_[loser].checks.first;
    while (wrap(lost - date, airline_->data().days()) != 0 || (onward(loser).booked & booking_of(lost)) == 0) ++lost;
    edit.back().onward.booked &= ~booking_of(lost);
  }
  edit.front().onward.booked |= booking_of(date);
  const int change = change_from(edit);
  if (change > most_harm) return false;
  relink(edit);
  overdue_[plan_[flight]] += change;  // Right only in the sum, if the loser is of another fleet.
  return true;
}

}  // namespace skyloom::core::network
