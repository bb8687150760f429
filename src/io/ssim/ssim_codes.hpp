#pragma once

#include <string>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"

// What SSIM calls a case's airports and fleets.
namespace skyloom::core::io::ssim {

/// Three characters each, from the id or else the `iata`. Empty where neither fits.
struct Codes {
  IdVector<AirportId, std::string> stations;
  IdVector<FleetId, std::string> types;
};

/// Throws `InputError` if a flight of `written` lacks a code.
Codes codes_of(const Case& airline, const Plan& written, Diagnostics& warnings);

/// The cabins of a fleet as the case knows them, such as `J12Y162`. Cabins that SSIM cannot name become one, with a
/// warning.
std::string configuration_of(const Case& airline, const Fleet& fleet, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
