#pragma once

#include <vector>

#include "domain/case.hpp"

namespace skyloom::core::proposal {

/// Two flights that a planner asks for. Their times are local.
struct RoundTrip {
  AirportId origin;
  AirportId destination;
  TimeOfDay departure;
  TimeOfDay return_departure;
  Days days = Days::every();  ///< Of the flight out, in a week.
};

/// Adds the trip to `timetable`, which starts with the flights of `airline`: as candidates with fresh names, and with
/// the block times and costs that a proposal gets, but with no itineraries. Returns the new flights.
std::vector<FlightId> add_round_trip(const Case& airline, const RoundTrip& trip, CaseData& timetable);

}  // namespace skyloom::core::proposal
