#pragma once

#include "domain/case.hpp"

namespace skyloom::core::network {

/// Dated flights that one decision gives the same fleet, or none. For each flight, the first of its unit. Empty where
/// each is a unit of its own.
using FlightUnits = IdVector<FlightId, FlightId>;

/// The units that every flyable plan keeps: the days that hard rules tie, and with them through flights. Empty if no
/// rule ties any.
FlightUnits proven_units(const Case& airline);

/// Those, and each flight's days that have one fleet and one time today. They rule out the plans with new exceptions,
/// so a model of them gives plans but proves nothing.
FlightUnits regular_units(const Case& airline);

int count_units(const Case& airline, const FlightUnits& units);

}  // namespace skyloom::core::network
