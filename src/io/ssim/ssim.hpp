#pragma once

#include <string>
#include <string_view>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"
#include "io/draft/stations.hpp"

// IATA SSIM Chapter 7 files. Faults throw `InputError`; warnings are appended.
namespace skyloom::core::io {

struct SsimImportOptions {
  std::string date;       ///< `YYYY-MM-DD`: the legs that leave on this local date are taken.
  std::string airline;    ///< May be empty if one carrier alone flies passengers on those dates.
  std::string week;       ///< Instead of `date`: Monday to Sunday around this one.
  AirportsFile airports;  ///< Zones and positions, by name.
};

/// What became of the file's leg records. The other counts add up to `legs`.
struct SsimCounts {
  int legs = 0;
  int flights = 0;
  int competitor_flights = 0;
  int other_dates = 0;
  int not_passenger = 0;  ///< Cargo, positioning and the like.
  int codeshares = 0;     ///< Marketing duplicates of another airline's flight.
  int repeated = 0;
  int surface = 0;        ///< Trains, buses and boats.
  int not_competing = 0;  ///< Other carriers' charters, and their legs without local traffic.
};

struct SsimImport {
  CaseData data;  ///< It has no demand yet, and may not balance.
  SsimCounts counts;
  IdVector<FlightId, std::string> configurations;  ///< See `Draft`.
};

/// Whether a file starts with an SSIM record, and so is no table.
bool looks_like_ssim(std::string_view bytes);

SsimImport import_ssim(const std::string& name, std::string_view bytes, const SsimImportOptions& options,
                       Diagnostics& warnings);

/// The counts in a few lines for the user, without a final line end.
std::string describe(const SsimCounts& counts);

struct SsimExportOptions {
  std::string from;          ///< `YYYY-MM-DD`; by default the case's date, or the Monday of its week.
  std::string to;            ///< By default one day, or one week, is written.
  std::string airline;       ///< By default the case's, else what the flight numbers start with.
  bool positioning = false;  ///< Whether the plan's positioning flights are written.
};

/// The bytes of a file in which the plan's flights operate on their days, in local time.
std::string export_ssim(const Case& airline, const Plan& plan, const SsimExportOptions& options, Diagnostics& warnings);

/// The bytes of the file `original`, which messages call `name`, with the plan's changes from today's schedule.
std::string export_onto_ssim(const Case& airline, const Plan& plan, const std::string& name, std::string_view original,
                             const SsimExportOptions& options, Diagnostics& warnings);

}  // namespace skyloom::core::io
