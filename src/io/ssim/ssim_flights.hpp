#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/ssim/ssim_codes.hpp"
#include "io/ssim/ssim_dates.hpp"
#include "io/ssim/ssim_equipment.hpp"
#include "io/ssim/ssim_numbers.hpp"
#include "io/ssim/ssim_writing.hpp"

// A plan's flights as new leg records.
namespace skyloom::core::io::ssim {

struct FlightFormat {
  std::string airline;
  Codes codes;
  IdVector<FleetId, Equipment> equipment;
  std::vector<Season> seasons{Season{}};  ///< A flight goes under the first that holds its date, or else the nearest.
  std::set<Number> reserved;              ///< The numbers that the file already has.
  /// Whether a through flight also starts before the dates, so that its later legs leave on all of them.
  bool fills_dates = true;
};

/// A flight number without its suffix, under a carrier's record.
struct NumberInSeason {
  int number = 0;
  std::size_t season = 0;  ///< As `Season::record`.

  auto operator<=>(const NumberInSeason&) const = default;
};

struct FlightRecords {
  std::map<NumberInSeason, std::vector<Variation>> variations;
  std::set<Date> starts;  ///< The dates on which any of the flights starts.
};

/// The plan, without its positioning flights unless they are asked for.
Plan exported_flights(const Case& airline, Plan plan, const SsimExportOptions& options, Diagnostics& warnings);

/// Each flight of the plan, on those of the local `dates` that are its days. It keeps its local time of departure and
/// its block time whatever the offsets.
FlightRecords flight_records(const Case& airline, const Plan& plan, const std::set<Date>& dates,
                             const FlightFormat& format, Clocks& clocks, Diagnostics& warnings);

}  // namespace skyloom::core::io::ssim
