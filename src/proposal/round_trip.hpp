#pragma once

#include <span>
#include <vector>

#include "domain/case.hpp"
#include "proposal/trip.hpp"

namespace skyloom::core::proposal {

/// For each trip, its flights out and back on each of its days.
using TripFlights = std::vector<ByDay<std::array<FlightId, 2>>>;

/// Proposal `NEW7` is flights `NEW7A`, out, and `NEW7B`, back.
TripFlights add_trip_flights(CaseData& data, std::span<const Trip> trips);

/// Two flights that a planner asks for. Their times are local.
struct RoundTrip {
  AirportId origin;
  AirportId destination;
  TimeOfDay departure;
  TimeOfDay return_departure;
  Days days = Days::every();  ///< Of the flight out, in a week.
};

/// Adds the trip to `timetable`, which starts with the flights of `airline`: as candidates with fresh names, and with
/// the block times and costs that a proposal gets, but with no itineraries. Returns the new flights, out and
/// back for each day. Throws `InputError` if the route has no block time.
std::vector<FlightId> add_round_trip(const Case& airline, const RoundTrip& trip, CaseData& timetable);

}  // namespace skyloom::core::proposal
