#pragma once

#include <span>

#include "domain/case_data.hpp"

namespace skyloom::core::demand {

/// The part of a lone departure's pull that flight `id` has among `route`, its airline's flights on its route.
///
/// Each departure draws on `close` minutes of the day, and those that draw on one minute share it equally. But a
/// candidate gets only minutes that no other kind of flight draws on, since it must take nothing while it is not flown.
double departure_pull(const IdVector<FlightId, Flight>& flights, std::span<const FlightId> route, FlightId id,
                      Minutes close, Minutes period);

}  // namespace skyloom::core::demand
