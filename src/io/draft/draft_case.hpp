#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "domain/case_data.hpp"
#include "domain/diagnostics.hpp"
#include "io/case/case_files.hpp"
#include "io/draft/dated_leg.hpp"

// From a timetable's dated legs to the draft of a case. Faults throw `InputError`; warnings are appended.
namespace skyloom::core::io {

/// The dates of `--date` or of `--week`, of which exactly one is given.
DateRange dates_to_import(std::string_view date, std::string_view week);

/// `on 2026-06-10`, or `in the week of 2026-06-08`.
std::string dates_text(DateRange dates);

/// A date that the user gave, which `what` names.
Date date_option(std::string_view what, std::string_view text);

/// `asked` if it has a leg, or the only carrier if none was asked for.
std::string chosen_airline(const std::string& file, const std::vector<DatedLeg>& legs, std::string_view asked,
                           DateRange dates);

struct DraftOptions {
  std::string file;     ///< What messages call the timetable.
  std::string airline;  ///< From `chosen_airline`. The other carriers become competitors.
  DateRange dates;      ///< One day, or Monday to Sunday.
  /// Zones and positions, by name. The offsets are always the legs' own.
  std::vector<Airport> airports;
  /// Each type's longest block on the file's other dates, which its fleet may fly too.
  std::map<std::string, Minutes> longest_blocks;
};

enum class LegUse { flight, competitor, repeated };

struct Draft {
  CaseData data;             ///< It has no demand yet, and may not balance.
  std::vector<LegUse> uses;  ///< What became of each leg.
  /// Each flight's cabins as the file gives them, such as `J14W34Y316`, or nothing. One type may have several.
  IdVector<FlightId, std::string> configurations;
};

/// `legs` are the passenger legs that leave on `options.dates`, in the file's order. A repeated one counts once.
Draft draft_case(const std::vector<DatedLeg>& legs, const DraftOptions& options, Diagnostics& warnings);

/// The tables of a draft, for `write_case`.
CaseFiles draft_files(const CaseData& data);

}  // namespace skyloom::core::io
