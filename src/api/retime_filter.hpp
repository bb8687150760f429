#pragma once

#include <vector>

#include "domain/case.hpp"
#include "skyloom/case.hpp"

namespace skyloom {

/// The flights that match every limit on retiming, or none if there is no limit. It is an error if none matches.
std::vector<core::FlightId> flights_to_retime(const core::Case& airline, const ForecastOptions& options);

}  // namespace skyloom
