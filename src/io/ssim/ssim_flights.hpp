#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/ssim/ssim_codes.hpp"
#include "io/ssim/ssim_dates.hpp"
#include "io/ssim/ssim_numbers.hpp"
#include "io/ssim/ssim_writing.hpp"

// A plan's flights as new leg records.
namespace skyloom::core::io::ssim {

struct FlightFormat {
  std::string airline;
  Codes codes;
  IdVector<FleetId, std::string> configurations;
  bool utc = false;
  std::set<Number> reserved;  ///< The numbers that the file already has.
};

struct FlightRecords {
  std::map<Number, std::vector<Variation>> variations;
  std::set<Date> starts;  ///< The dates on which any of the flights starts.
};

/// The plan without its positioning flights, which are never exported.
Plan passenger_flights(const Case& airline, Plan plan, Diagnostics& warnings);

/// Each flight of the plan, on those of the local `dates` that are its days. It keeps its local time of departure and
/// its block time whatever the offsets.
FlightRecords flight_records(const Case& airline, const Plan& plan, const std::set<Date>& dates,
                             const FlightFormat& format, Clocks& clocks, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
