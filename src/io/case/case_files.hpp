#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "domain/case.hpp"
#include "domain/diagnostics.hpp"
#include "io/tables/inputs.hpp"

namespace skyloom::core::io {

/// A case's files in memory: the bytes of each by its name, such as `flights.csv` or `case.toml`.
using CaseFiles = std::map<std::string, std::string>;

/// What the caller needs of a case. A timetable, as `import_ssim` leaves it, has no demand yet.
enum class CaseUse { planning, timetable };

/// Reads a folder or an `.xlsx` workbook. Throws `InputError` with every fault at once, and appends warnings.
/// A case may lack itineraries if its markets have sizes: the caller then forecasts them.
/// `inputs` gets what became of every file, sheet and column.
CaseData read_case(const std::filesystem::path& path, Diagnostics& warnings, CaseUse use = CaseUse::planning,
                   Inputs* inputs = nullptr);
CaseData read_case(const CaseFiles& files, Diagnostics& warnings, CaseUse use = CaseUse::planning,
                   Inputs* inputs = nullptr);

/// Clean tables that read back as the same case.
CaseFiles case_files(const CaseData& data);

/// Reads a table of `flight` and `fleet`. A flight that it omits is not flown. An unknown flight or fleet is an error,
/// or if `lenient` a warning, for a start that was made before the case was edited.
Plan read_plan(const Case& airline, const std::filesystem::path& path, Diagnostics& warnings, bool lenient = false);
/// The same from a table in memory. `name` is what messages call it.
Plan read_plan(const Case& airline, const std::string& name, std::string_view bytes, Diagnostics& warnings,
               bool lenient = false);

}  // namespace skyloom::core::io
