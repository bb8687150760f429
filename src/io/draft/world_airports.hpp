#pragma once

#include <string_view>

namespace skyloom::core::io {

inline constexpr std::string_view kWorldAirportsHeader = "airport,iata,timezone,latitude,longitude,city\n";

/// The lines under that header, each with its line end. `airport` is the ICAO code. See cmake/world_airports.py.
std::string_view world_airports();

}  // namespace skyloom::core::io
