#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "skyloom/case.hpp"

namespace skyloom {

/// A header of a timetable table, and the column that it is read as. That is empty if it is not read.
struct TimetableColumn {
  std::string header;
  std::string column;
};

/// The draft of a case, which still needs market sizes or itineraries, and true fleet data.
struct Imported {
  Files files;
  std::string text;  ///< How many legs were taken, and how many were skipped and why.
  std::vector<Diagnostic> warnings;
  std::vector<TimetableColumn> columns = {};  ///< None for SSIM.

  /// Refuses a folder that holds a different case.
  void write(const std::filesystem::path& folder) const;
};

struct ImportOptions {
  std::string week;     ///< `YYYY-MM-DD`: takes Monday to Sunday around this date.
  std::string date;     ///< Instead of `week`: takes the legs that leave on this local date.
  std::string airline;  ///< Needed if several carriers fly. The others become competitors.

  std::filesystem::path airports;    ///< A table of the airports' time zones and positions, or `world`.
  bool utc = false;                  ///< A table's times are UTC, not local.
  std::vector<std::string> columns;  ///< Names a table's headers, each as in `origin=DEPSTN`.
  std::string date_order = {};       ///< `dmy` or `mdy`, for a table's dates such as `06/10/2026`.
};

/// What a timetable holds, from which to choose the options of its import.
struct TimetableOutline {
  bool ssim = false;
  std::vector<TimetableColumn> columns;
  std::vector<std::string> known_columns;  ///< The names that `ImportOptions::columns` takes.
  std::map<std::string, int> carriers;     ///< How many rows each has.
  std::string first_date;                  ///< `YYYY-MM-DD`. Both are empty if the file has no dates that can be read.
  std::string last_date;
};

/// Needs no date, and outlines even a table that `import_timetable` refuses.
TimetableOutline outline_timetable(const std::filesystem::path& file, const ImportOptions& options = {});

/// Drafts a case from the passenger legs of a timetable: SSIM, or a table of patterns or of dated flights. A week is
/// closed as by `balance`.
Imported import_timetable(const std::filesystem::path& file, const ImportOptions& options);

/// `import_timetable` for one date.
Imported import_ssim(const std::filesystem::path& file, const std::string& date, const std::string& airline = "");

/// As `Case::read`, for a case that need not have demand yet, such as a draft that is to be exported.
Case read_timetable(const std::filesystem::path& path);

/// Adds the cheapest positioning flights that close today's schedule. Warns if it still cannot be flown.
Case balance(const Case& airline);

struct ExportOptions {
  std::optional<Plan> plan;  ///< For `.ssim` and `.xlsx`. By default, today's schedule.
  std::string from;          ///< For `.ssim`: the first and last dates, `YYYY-MM-DD`. By default, the case's own.
  std::string to;
  std::string airline;             ///< For `.ssim`: the carrier's code. By default, the case's.
  std::string model = "asd";       ///< For `.mps` and `.lp`.
  std::string algorithm = "best";  ///< Likewise: `paper` gives the model as printed, and `best` its pooled form.
  /// For `.ssim`: the airline's own file, which is written anew with just the plan's changes on those dates.
  std::filesystem::path onto = {};
  bool positioning = false;  ///< For `.ssim`: writes the positioning flights that the plan needs, as service type P.
};

/// Writes a schedule (`.ssim`), a workbook (`.xlsx`) or a model (`.mps`, `.lp`), by the file's extension. Returns
/// warnings.
std::vector<Diagnostic> export_case(const Case& airline, const std::filesystem::path& file,
                                    const ExportOptions& options = {});

}  // namespace skyloom
